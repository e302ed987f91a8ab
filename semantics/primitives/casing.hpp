// Unicode's case conversions, without regard to language.
#pragma once

#include <string>
#include <string_view>

namespace denote::casing {

// The full conversions, which can change the length of a text.
[[nodiscard]] std::u32string upper(std::u32string_view text);
[[nodiscard]] std::u32string lower(std::u32string_view text);
[[nodiscard]] std::u32string folded(std::u32string_view text);

// The simple folding, of one character to one.
[[nodiscard]] char32_t simply_folded(char32_t code);

}  // namespace denote::casing
