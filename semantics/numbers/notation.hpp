// Numbers as text (R7RS §6.2.5 and §7.1.1). The radix is 2, 8, 10 or 16.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "domains/value.hpp"

namespace denote {

// The number that all of `text` denotes, if any. A prefix in the text overrides `radix`.
// Throws memory::Exhausted if the number is exact and too large to hold.
[[nodiscard]] std::optional<Value> parse_number(std::string_view text, int radix = 10);

// Text that parse_number reads back in the same radix; in radix 10, with as few digits as will do.
[[nodiscard]] std::string format_number(const Value& number, int radix = 10);

// Whether the numeral that gave this number is polar, has parts of mixed exactness, or is beyond the range of doubles.
[[nodiscard]] bool is_approximate(std::string_view numeral, const Value& number);

// Whether implementations differ in how they write it: .5 or 0.5, 2. or 2.0, 12345678.5 or 1.23456785e7.
[[nodiscard]] bool has_several_decimal_spellings(double real);

}  // namespace denote
