#include "semantics/text/lexicon.hpp"

#include <unicase.h>
#include <unictype.h>

#include <algorithm>

#include "semantics/text/unicode.hpp"

namespace denote {

namespace {

constexpr char32_t ascii_delete = 0x7F;

bool is_among(std::u32string_view set, char32_t code) { return std::ranges::find(set, code) != set.end(); }

bool starts_with_a_number(std::string_view word) {
  if (!word.starts_with('+') && !word.starts_with('-')) return false;
  std::string start(word.substr(0, 6));
  for (char& byte : start) byte = static_cast<char>(uc_tolower(static_cast<unsigned char>(byte)));
  return start == "+inf.0" || start == "-inf.0" || start == "+nan.0" || start == "-nan.0";
}

// §7.1.1 lists the categories that an implementation may allow.
bool has_standard_categories(std::u32string_view word) {
  constexpr auto never_first = UC_CATEGORY_MASK_Nd | UC_CATEGORY_MASK_Mc | UC_CATEGORY_MASK_Me;
  constexpr auto never =
      UC_CATEGORY_MASK_Ps | UC_CATEGORY_MASK_Pe | UC_CATEGORY_MASK_Pi | UC_CATEGORY_MASK_Pf | UC_CATEGORY_MASK_Cn;
  const auto is_excluded = [](char32_t code) {
    return code > ascii_delete && uc_is_general_category_withtable(code, never);
  };
  return std::ranges::none_of(word, is_excluded) &&
         (word.empty() || !uc_is_general_category_withtable(word.front(), never_first));
}

}  // namespace

bool is_whitespace(char32_t code) {
  // Control-Z ends some DOS files, and byte-order marks turn up inside files that were joined.
  if (code <= ascii_delete) return code <= U' ' && is_among(U" \n\t\r\f\v\x1A", code);
  return code == U'\uFEFF' || uc_is_property_white_space(code);
}

bool is_delimiter(char32_t code) { return is_whitespace(code) || is_among(U"()[]\";|", code); }

bool is_visible(char32_t code) {
  if (code <= ascii_delete) return code > U' ' && code != ascii_delete;
  return !uc_is_general_category_withtable(code, UC_CATEGORY_MASK_C | UC_CATEGORY_MASK_Z);
}

bool is_curly_quote(char32_t code) { return code >= U'\u2018' && code <= U'\u201F'; }

bool is_constituent(char32_t code) {
  if (code <= ascii_delete) return is_visible(code) && !is_delimiter(code) && !is_among(U"{}\\", code);
  const bool is_joiner = code == U'\u200C' || code == U'\u200D';
  constexpr auto excluded = UC_CATEGORY_MASK_Cc | UC_CATEGORY_MASK_Cf | UC_CATEGORY_MASK_Z;
  return is_joiner || !(is_curly_quote(code) || uc_is_general_category_withtable(code, excluded));
}

bool is_standard_identifier(std::string_view word) {
  if (word.find_first_of("#'`,") != std::string_view::npos) return false;
  const bool is_ascii = std::ranges::all_of(word, [](unsigned char byte) { return byte <= ascii_delete; });
  if (starts_with_a_number(word) || (!is_ascii && !has_standard_categories(from_utf8(word)))) return false;
  if (word.starts_with('+') || word.starts_with('-')) word.remove_prefix(1);
  if (word == ".") return false;
  if (word.starts_with('.')) word.remove_prefix(1);
  return word.empty() || word.front() < '0' || word.front() > '9';
}

bool may_start_number(char byte) { return (byte >= '0' && byte <= '9') || byte == '+' || byte == '-' || byte == '.'; }

}  // namespace denote
