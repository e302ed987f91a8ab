#include "semantics/differential/dialects.hpp"

#include <algorithm>
#include <charconv>

#include "semantics/text/lexicon.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::differential {

namespace {

constexpr std::string_view hex_digits = "0123456789abcdefABCDEF";

constexpr std::array<std::string_view, 32> ascii_names{
    "nul", "soh", "stx", "etx", "eot", "enq", "ack", "bel", "bs",  "ht", "lf",  "vt",  "ff", "cr", "so", "si",
    "dle", "dc1", "dc2", "dc3", "dc4", "nak", "syn", "etb", "can", "em", "sub", "esc", "fs", "gs", "rs", "us"};
constexpr std::array<CharacterName, 6> other_names{
    {{"vtab", U'\v'}, {"page", U'\f'}, {"del", U'\x7F'}, {"nel", U'\x85'}, {"nbsp", U'\xA0'}, {"ls", U'\u2028'}}};

std::optional<char32_t> code_of(std::string_view digits, int radix) {
  std::uint32_t code = 0;
  const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), code, radix);
  if (fault != std::errc() || end != digits.data() + digits.size() || code > 0x10FFFF) return std::nullopt;
  return code;
}

}  // namespace

std::optional<char32_t> character_named(std::string_view name) {
  if (const Decoded first = decode_utf8(name); first.size == name.size()) {
    return first.status == Decoded::Status::valid ? std::optional(first.code) : std::nullopt;
  }
  for (const CharacterName& each : character_names) {
    if (each.name == name) return each.code;
  }
  for (const CharacterName& each : other_names) {
    if (each.name == name) return each.code;
  }
  const auto* ascii = std::find(ascii_names.begin(), ascii_names.end(), name);
  if (ascii != ascii_names.end()) return static_cast<char32_t>(ascii - ascii_names.begin());
  return name.find_first_of("xuU") == 0 ? code_of(name.substr(1), 16) : code_of(name, 8);
}

std::optional<char32_t> take_escape(std::string_view& text) {
  const char letter = text.front();
  text.remove_prefix(1);
  if (const std::size_t at = std::string_view("abtnrvf0\\\"|").find(letter); at != std::string_view::npos) {
    return std::u32string_view(U"\a\b\t\n\r\v\f\0\\\"|", 11)[at];
  }
  if (letter != 'x' && letter != 'u' && letter != 'U') return std::nullopt;
  const std::size_t digits = std::min(text.find_first_not_of(hex_digits), text.size());
  const bool terminated = letter == 'x' && text.substr(digits).starts_with(';');
  const std::size_t fixed = letter == 'x' ? 2 : letter == 'u' ? 4 : text.starts_with("00") ? 8 : 6;
  const std::size_t size = terminated ? digits : std::min(digits, fixed);
  const std::optional<char32_t> code = code_of(text.substr(0, size), 16);
  text.remove_prefix(size + (terminated ? 1 : 0));
  return code;
}

std::optional<std::string> unescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const char next = text.front();
    text.remove_prefix(1);
    if (next != '\\') {
      plain += next;
      continue;
    }
    const std::optional<char32_t> code = text.empty() ? std::nullopt : take_escape(text);
    if (!code) return std::nullopt;
    append_utf8(plain, *code);
  }
  return plain;
}

bool needs_no_bars(std::string_view name) {
  const std::size_t lead = name.find_first_not_of("+-.");
  const bool numeric = (lead != std::string_view::npos && name[lead] >= '0' && name[lead] <= '9' &&
                        name.find_first_not_of("0123456789+-./ei@") == std::string_view::npos &&
                        name.find_last_of("+-") != name.size() - 1) ||
                       name == "+i" || name == "-i" || name.ends_with("inf.0") || name.ends_with("nan.0");
  return !name.empty() && name != "." && name.front() != '#' && !numeric &&
         name.find_first_of(" \t\r\n()\"|;'`,") == std::string_view::npos;
}

}  // namespace denote::differential
