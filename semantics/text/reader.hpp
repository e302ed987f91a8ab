// From text to data: R7RS §2 and §7.1.2.
#pragma once

#include <optional>
#include <vector>

#include "domains/heap.hpp"
#include "domains/request.hpp"

namespace denote {

struct Cursor {
  static constexpr bool inert = true;
  std::size_t offset = 0;  // in bytes
  bool fold_case = false;
  // False once the text has had an extension of R7RS, or any fault but that of ending inside a datum.
  bool is_standard = true;
};

// The next datum, newly allocated and mutable, or nothing at the end of the text. Throws an Error
// of kind read_error, and then leaves the cursor after the offending token.
[[nodiscard]] std::optional<Value> read_datum(const Bytes& text, Cursor& cursor, Heap heap);

// Likewise for a text that may go on, such as a console's. If the datum could depend on what
// follows, gives nothing and leaves the cursor alone.
[[nodiscard]] std::optional<Value> read_datum_so_far(const Bytes& text, Cursor& cursor, Heap heap);

// Every datum of the text. Throws as `read_datum` does.
[[nodiscard]] std::vector<Value> read_forms(const Bytes& text, bool fold_case, Heap heap);

}  // namespace denote
