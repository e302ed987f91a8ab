// The text of values that are neither pairs nor vectors.
#pragma once

#include <limits>
#include <string>

#include "domains/heap.hpp"

namespace denote {

enum class Quoting : std::uint8_t {
  none,      // as `display`
  needed,    // whatever the reader needs
  standard,  // as `write`, which also escapes a symbol that is not ASCII or no identifier of R7RS
};

// Of a string or a bytevector, only the first `longest` elements are shown.
void append_atom(std::string& text, const Value& atom, View view, Quoting quoting,
                 std::size_t longest = std::numeric_limits<std::size_t>::max());

// `\n` and its kin where there is one, otherwise `\xHH;`.
void append_escape(std::string& text, char32_t code);

}  // namespace denote
