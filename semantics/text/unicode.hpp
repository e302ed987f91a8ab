// UTF-8, the encoding of all text outside the store.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace denote {

inline constexpr char32_t replacement_character = U'\uFFFD';
inline constexpr std::string_view utf8_byte_order_mark = "\xEF\xBB\xBF";

// Both put the replacement character for whatever is ill-formed.
[[nodiscard]] std::string to_utf8(std::u32string_view text);
[[nodiscard]] std::u32string from_utf8(std::string_view bytes);

void append_utf8(std::string& bytes, char32_t code);

struct Decoded {
  enum class Status : std::uint8_t { valid, invalid, cut_short };
  char32_t code;     // the replacement character, unless valid
  std::size_t size;  // in bytes, at least 1
  Status status;
};

// The first character of `bytes`, which must not be empty.
[[nodiscard]] Decoded decode_utf8(std::string_view bytes);

// As `string-foldcase` would.
[[nodiscard]] std::string folded(std::string_view text);

[[nodiscard]] std::size_t count_characters(std::string_view bytes);
// The bytes of the first `count` characters, or all of them if there are fewer.
[[nodiscard]] std::string_view first_characters(std::string_view bytes, std::size_t count);

}  // namespace denote
