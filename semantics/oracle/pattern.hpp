// What an implementation may print in place of an outcome's output. This header needs nothing but the standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace denote {

// A stretch of output that need not be printed byte for byte.
struct OutputPiece {
  enum class Kind : std::uint8_t {
    // Parts of a datum, which may have any of their spellings.
    number,
    digits,  // of a radix above 10, in either case
    boolean,
    character,
    string,
    symbol,
    bytevector,
    label,           // `#0=` or `#0#`
    cycle,           // a whole cyclic datum, whose labels may stand elsewhere
    quotation,       // `(quote ` and its kin
    tail_quotation,  // the `quote ` of (a quote b)
    quotation_end,   // the bracket that closes a `quotation`
    // Holes, where an open value is printed.
    near_number,
    any_number,
    any_boolean,
    anything,
  };

  Kind kind;
  std::size_t begin;  // in bytes
  std::size_t end;

  [[nodiscard]] bool is_hole() const { return kind >= Kind::near_number; }
  bool operator==(const OutputPiece&) const = default;
};

// In order, and without overlap. Whatever lies between them is plain text.
using OutputPattern = std::vector<OutputPiece>;

// As `check --json` prints it, such as "any-number".
[[nodiscard]] std::string_view name_of(OutputPiece::Kind kind);

}  // namespace denote
