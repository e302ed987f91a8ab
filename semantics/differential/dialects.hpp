// The ways in which Schemes spell characters, escapes and symbols, besides R7RS's.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace denote::differential {

// `name` follows the `#\`.
[[nodiscard]] std::optional<char32_t> character_named(std::string_view name);

// `text` follows a backslash, and is not empty. Besides R7RS's escapes there are \v, \f, \0, \xHH, \uHHHH and \UHHHHHH.
[[nodiscard]] std::optional<char32_t> take_escape(std::string_view& text);
[[nodiscard]] std::optional<std::string> unescaped(std::string_view text);

// False where the name would be something else without them.
[[nodiscard]] bool needs_no_bars(std::string_view name);

}  // namespace denote::differential
