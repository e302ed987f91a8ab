#include "semantics/text/lexicon.hpp"

#include <unictype.h>

namespace denote {

namespace {

constexpr char32_t ascii_delete = 0x7F;

bool is_among(std::u32string_view set, char32_t code) { return set.find(code) != std::u32string_view::npos; }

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
  if (word.starts_with('+') || word.starts_with('-')) word.remove_prefix(1);
  if (word == ".") return false;
  if (word.starts_with('.')) word.remove_prefix(1);
  return word.empty() || word.front() < '0' || word.front() > '9';
}

bool may_start_number(char byte) { return (byte >= '0' && byte <= '9') || byte == '+' || byte == '-' || byte == '.'; }

}  // namespace denote
