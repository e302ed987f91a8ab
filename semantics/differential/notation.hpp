// Comparing outputs whose pieces have no known types, by guessing the tokens from the bytes.
#pragma once

#include <string>
#include <string_view>

namespace denote::differential {

// One spelling for each quotation, inexact number, boolean, character, string, symbol, bytevector and datum label.
// Everything else, white space included, stays as it is.
[[nodiscard]] std::string canonical(std::string_view printed);

[[nodiscard]] bool same_output(std::string_view one, std::string_view other);

}  // namespace denote::differential
