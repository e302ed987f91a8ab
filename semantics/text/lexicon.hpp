// What the reader and the printer must agree on: classes of characters, their names and escapes.
#pragma once

#include <array>
#include <string_view>

namespace denote {

struct CharacterName {
  std::string_view name;
  char32_t code;
};

// R7RS §6.6, then some traditional names. The first name of a character is the one written.
inline constexpr std::array<CharacterName, 13> character_names{{
    {"alarm", U'\a'},
    {"backspace", U'\b'},
    {"delete", U'\x7F'},
    {"escape", U'\x1B'},
    {"newline", U'\n'},
    {"null", U'\0'},
    {"return", U'\r'},
    {"space", U' '},
    {"tab", U'\t'},
    {"nul", U'\0'},
    {"linefeed", U'\n'},
    {"rubout", U'\x7F'},
    {"altmode", U'\x1B'},
}};
inline constexpr std::size_t standard_character_names = 9;

// A mark before a datum abbreviates a list of the keyword and the datum.
struct QuotationMark {
  std::string_view mark;
  std::string_view keyword;
};

// No mark comes after one that it starts with.
inline constexpr std::array<QuotationMark, 4> quotation_marks{
    {{"'", "quote"}, {"`", "quasiquote"}, {",@", "unquote-splicing"}, {",", "unquote"}}};

// After a backslash, each of the letters stands for the character at the same index.
inline constexpr std::u32string_view escape_letters = U"abtnr";
inline constexpr std::u32string_view escaped_characters = U"\a\b\t\n\r";

[[nodiscard]] bool is_whitespace(char32_t code);
[[nodiscard]] bool is_delimiter(char32_t code);
// Whether it shows as itself when written.
[[nodiscard]] bool is_visible(char32_t code);
[[nodiscard]] bool is_curly_quote(char32_t code);
// Whether it may be part of a symbol that has no vertical lines.
[[nodiscard]] bool is_constituent(char32_t code);
// Whether R7RS takes this word, which is no number, for an identifier.
[[nodiscard]] bool is_standard_identifier(std::string_view word);
// Whether a token that starts with this byte can be a number.
[[nodiscard]] bool may_start_number(char byte);

}  // namespace denote
