#include "semantics/text/scanner.hpp"

#include <fmt/core.h>
#include <unicase.h>
#include <unictype.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <memory>

#include "domains/error.hpp"
#include "semantics/base/monitor.hpp"
#include "semantics/numbers/notation.hpp"
#include "semantics/text/lexicon.hpp"
#include "semantics/text/unicode.hpp"

namespace denote {

namespace {

using Kind = Token::Kind;

bool is_digit(char32_t code) { return code >= U'0' && code <= U'9'; }

std::string excerpt(std::string_view text) {
  const std::string_view kept = first_characters(text, 40);
  return std::string(kept) + (kept.size() < text.size() ? "..." : "");
}

template <class Number>
std::optional<Number> parse_digits(std::string_view digits, int radix) {
  Number number = 0;
  const auto [end, problem] = std::from_chars(digits.begin(), digits.end(), number, radix);
  return problem == std::errc() && end == digits.end() ? std::optional(number) : std::nullopt;
}

std::optional<char32_t> scalar_value(std::string_view hex_digits) {
  const std::optional<std::uint32_t> code = parse_digits<std::uint32_t>(hex_digits, 16);
  if (!code || *code > 0x10FFFF || (*code >= 0xD800 && *code <= 0xDFFF)) return std::nullopt;
  return *code;
}

std::string why_not_constituent(char32_t code) {
  const auto number = static_cast<std::uint32_t>(code);
  if (is_curly_quote(code)) {
    return fmt::format("curly quote {} (U+{:04X}): use a straight \" or '", to_utf8({&code, 1}), number);
  }
  if (code == U'\\') return "a backslash belongs in a string, in a |symbol| or after #";
  if (is_visible(code)) return fmt::format("the character {} is reserved", to_utf8({&code, 1}));
  return fmt::format("invisible character U+{:04X} outside a string or comment", number);
}

bool is_standard_whitespace(char32_t code) { return code == U' ' || code == U'\t' || code == U'\n' || code == U'\r'; }

}  // namespace

Origin Scanner::origin_at(std::size_t offset) const {
  return start_.known() ? Origin::at(start_.offset() + static_cast<std::uint32_t>(offset)) : Origin();
}

void Scanner::fail(std::size_t offset, std::string message) const {
  cursor_.is_standard = false;
  fail_unfinished(offset, std::move(message));
}

void Scanner::fail_unfinished(std::size_t offset, std::string message) const {
  throw Error{
      .kind = ErrorKind::read_error, .message = std::move(message), .origin = origin_at(offset), .section = "7.1.2"};
}

void Scanner::note_extension(std::size_t start, std::string_view complaint) {
  cursor_.is_standard = false;
  if (Monitor* monitor = start_.known() ? monitor_of(heap_) : nullptr) {
    monitor->tolerated(origin_at(start), "7.1.1", fmt::format("{} {}", excerpt(since(start)), complaint));
  }
}

void Scanner::note_label(const Token& label, bool is_defined_already) {
  if (Monitor* monitor = monitor_of(heap_)) monitor->has_read_a_label();
  if (is_defined_already) note_extension(label.offset, "is defined twice");
}

void Scanner::note_label_of_a_byte(const Token& label) { note_extension(label.offset, "is no byte"); }

void Scanner::note_latitude(std::size_t start, std::string_view section, std::string_view doubt) {
  cursor_.is_standard = false;
  if (Monitor* monitor = start_.known() ? monitor_of(heap_) : nullptr)
    monitor->depended_from_the_start(origin_at(start), section,
                                     fmt::format("{} {}", doubt, excerpt(since(start))) + " is unspecified");
}

// Every line of a source has been given one ending, though only a string must ignore which it had.
void Scanner::note_line_ending(std::size_t start) {
  if (start_.known() && since(start).find('\n') != std::string_view::npos)
    note_latitude(start, "7.1.1", "the line ending in");
}

bool Scanner::at_end() const {
  if (cursor_.offset < text_.size()) return false;
  if (extent_ == Extent::so_far) throw Starved{};
  return true;
}

char32_t Scanner::peek() const {
  if (at_end()) return U'\0';
  if (const auto byte = static_cast<unsigned char>(text_[cursor_.offset]); byte < 0x80) return byte;
  const Decoded next = decode_utf8(text_.substr(cursor_.offset));
  if (next.status == Decoded::Status::cut_short && extent_ == Extent::so_far) throw Starved{};
  return next.code;
}

char32_t Scanner::take() {
  const char32_t code = peek();
  const std::size_t start = cursor_.offset;
  const Decoded next = decode_utf8(text_.substr(start));
  cursor_.offset += next.size;
  if (next.status != Decoded::Status::valid && !skims_) {
    fail(start,
         fmt::format("invalid UTF-8 (byte 0x{:02X}): the text is damaged or in another encoding; save it as UTF-8",
                     static_cast<std::uint8_t>(text_[start])));
  }
  return code;
}

bool Scanner::take_if(char32_t code) { return peek() == code && take() == code; }

Token Scanner::next() {
  for (;;) {
    skip_whitespace_and_line_comments();
    const std::size_t start = cursor_.offset;
    if (at_end()) return token(Kind::end, start);
    if (!take_if(U'#')) return token_at(start);
    if (take_if(U'|')) {
      skip_block_comment(start);
    } else if (take_if(U'!')) {
      if (skip_script_header(start)) continue;
      take_constituents();
      if (skims_) return token(Kind::atom, start);
      obey_directive(start);
    } else {
      return after_sharp(start);
    }
  }
}

std::vector<std::string_view> Scanner::skim(std::string_view text) {
  Store unused;
  Cursor cursor;
  Scanner scanner(text, cursor, unused);
  std::vector<std::string_view> spellings;
  for (Token each = scanner.next(); each.kind != Kind::end; each = scanner.next()) spellings.push_back(each.text);
  return spellings;
}

void Scanner::skip_whitespace_and_line_comments() {
  for (char32_t code = peek(); code == U';' || is_whitespace(code); code = peek()) {
    if (code != U';' && !is_standard_whitespace(code)) cursor_.is_standard = false;
    if (take() == U';') skip_line();
  }
}

// Comments are skipped by the byte, so their encoding does not matter.
void Scanner::skip_line() { cursor_.offset = std::min(text_.find_first_of("\n\r", cursor_.offset), text_.size()); }

void Scanner::skip_block_comment(std::size_t start) {
  for (std::size_t depth = 1; depth > 0;) {
    if (at_end() && skims_) return;
    if (at_end()) fail(start, "this #| comment is never closed");
    const std::string_view two = text_.substr(cursor_.offset, 2);
    if (two == "#|") ++depth;
    if (two == "|#") --depth;
    cursor_.offset += two == "#|" || two == "|#" ? 2 : 1;
  }
}

bool Scanner::skip_script_header(std::size_t start) {
  if (start != 0 || (peek() != U'/' && peek() != U' ')) return false;
  cursor_.is_standard = false;
  skip_line();
  constexpr std::string_view header_end = "\n!#";  // of a script written for Guile
  if (text_.substr(cursor_.offset).starts_with(header_end)) cursor_.offset += header_end.size();
  return true;
}

void Scanner::obey_directive(std::size_t start) {
  const std::string directive = folded(since(start));
  if (directive != "#!fold-case" && directive != "#!no-fold-case") {
    fail(start, "unknown directive " + excerpt(since(start)));
  }
  cursor_.fold_case = directive == "#!fold-case";
}

void Scanner::take_constituents() {
  const auto is_common = [](char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= '*' && byte <= ':'); };
  while (cursor_.offset < text_.size() && is_common(text_[cursor_.offset])) ++cursor_.offset;
  while (!at_end() && !is_delimiter(peek())) {
    const std::size_t place = cursor_.offset;
    if (const char32_t code = take(); !skims_ && !is_constituent(code)) fail(place, why_not_constituent(code));
  }
  if (!at_end() && is_whitespace(peek()) && !is_standard_whitespace(peek())) cursor_.is_standard = false;
}

Token Scanner::token(Kind kind, std::size_t start, Value value) const {
  if (Monitor* monitor = kind == Kind::atom ? monitor_of(heap_) : nullptr)
    monitor->has_read(value, origin_at(start), heap_);
  return {kind, start, since(start), std::move(value)};
}

Token Scanner::abbreviation(std::size_t start) const {
  const auto* found = std::find_if(quotation_marks.begin(), quotation_marks.end(),
                                   [&](const QuotationMark& each) { return each.mark == since(start); });
  return token(Kind::abbreviation, start, Symbol{Id(found->keyword), origin_at(start)});
}

Token Scanner::syntax_mark(std::size_t start, std::string_view keyword) {
  if (!skims_) note_extension(start, "is a notation of R6RS");
  return token(Kind::abbreviation, start, Symbol{Id(keyword), origin_at(start)});
}

Token Scanner::token_at(std::size_t start) {
  if (take_if(U'(')) return token(Kind::open_list, start);
  if (take_if(U'[')) {
    cursor_.is_standard = false;  // reserved, but no error: a program is judged as if it had parentheses
    if (Monitor* monitor = monitor_of(heap_)) monitor->has_read_a_bracket(origin_at(start));
    return token(Kind::open_list, start);
  }
  if (take_if(U')') || take_if(U']')) return token(Kind::close, start);
  if (take_if(U'\'') || take_if(U'`')) return abbreviation(start);
  if (take_if(U',')) {
    take_if(U'@');
    return abbreviation(start);
  }
  if (peek() == U'"' || peek() == U'|') return string_or_symbol(start);
  return word(start);
}

Token Scanner::string_or_symbol(std::size_t start) {
  const char32_t quote = take();
  const std::u32string text = quoted(quote, start);
  if (skims_) return token(Kind::atom, start);
  if (quote == U'"') return token(Kind::atom, start, heap_.string(text));
  note_line_ending(start);
  if (cursor_.fold_case && folded(to_utf8(text)) != to_utf8(text)) note_latitude(start, "2.1", "the case of");
  return token(Kind::atom, start, Symbol{Id(to_utf8(text)), origin_at(start)});
}

std::optional<Token> Scanner::number(std::size_t start) {
  const std::string_view text = since(start);
  std::optional<Value> value = parse_number(text);
  if (!value) return std::nullopt;
  // R5RS also had # for a digit, and a marker for each precision.
  const std::string_view others = text.find_first_of("xX") == std::string_view::npos ? "#sSfFdDlL" : "#";
  const auto is_older = [&](char left, char right) {
    return (left == '.' || is_digit(static_cast<char32_t>(left))) && others.find(right) != std::string_view::npos;
  };
  if (std::adjacent_find(text.begin(), text.end(), is_older) != text.end())
    note_extension(start, "is not in the syntax of numbers that every implementation reads");
  if (is_approximate(text, *value)) note_latitude(start, "6.2.4", "the value of");
  if (Monitor* monitor = value->is<Fixnum>() && text.find_first_not_of("0123456789-") != std::string_view::npos
                             ? monitor_of(heap_)
                             : nullptr)
    monitor->has_read_a_numeral(text, origin_at(start));
  return token(Kind::atom, start, std::move(*value));
}

// Any word that is neither a dot nor a number is a symbol, which admits 1+ and -1+.
Token Scanner::word(std::size_t start) {
  take_constituents();
  const std::string_view text = since(start);
  if (text == ".") return token(Kind::dot, start);
  if (skims_) return token(Kind::atom, start);
  if (may_start_number(text.front())) {
    if (std::optional<Token> found = number(start)) return std::move(*found);
  }
  if (!is_standard_identifier(text)) note_extension(start, "is neither an identifier nor a number");
  if (Monitor* monitor = cursor_.fold_case ? monitor_of(heap_) : nullptr)
    monitor->has_read(Symbol{Id(text)}, origin_at(start), heap_);
  return token(Kind::atom, start, Symbol{cursor_.fold_case ? Id(folded(text)) : Id(text), origin_at(start)});
}

Token Scanner::after_sharp(std::size_t start) {
  if (take_if(U'(')) return token(Kind::open_vector, start);
  if (take_if(U';')) return token(Kind::datum_comment, start);
  if (take_if(U'\\')) return token(Kind::atom, start, character(start));
  if (is_digit(peek())) return label(start);
  if (take_if(U'\'')) return syntax_mark(start, "syntax");
  if (take_if(U'`')) return syntax_mark(start, "quasisyntax");
  if (take_if(U',')) return syntax_mark(start, take_if(U'@') ? "unsyntax-splicing" : "unsyntax");
  take_constituents();
  const std::string text = folded(since(start));
  if (text == "#u8" && take_if(U'(')) return token(Kind::open_bytevector, start);
  if (skims_) return token(Kind::atom, start);
  if (text == "#t" || text == "#true") return token(Kind::atom, start, Boolean{true});
  if (text == "#f" || text == "#false") return token(Kind::atom, start, Boolean{false});
  if (std::optional<Token> found = number(start)) return std::move(*found);
  fail(start, "unknown syntax " + excerpt(since(start)));
}

Token Scanner::label(std::size_t start) {
  while (is_digit(peek())) take();
  const std::optional<std::int64_t> number = parse_digits<std::int64_t>(since(start + 1), 10);
  if (!number && !skims_) fail(start, "the datum label " + excerpt(since(start)) + " is too large");
  if (take_if(U'=')) return token(Kind::label, start, Fixnum{number.value_or(0)});
  if (take_if(U'#')) return token(Kind::reference, start, Fixnum{number.value_or(0)});
  if (!skims_) fail(start, "expected = or # after the datum label " + excerpt(since(start)));
  return word(start);
}

Character Scanner::character(std::size_t start) {
  if (at_end() && skims_) return {};
  if (at_end()) fail_unfinished(start, "expected a character after #\\");
  const std::size_t name_start = cursor_.offset;
  const char32_t first = take();
  if (is_delimiter(first) || at_end() || is_delimiter(peek())) {
    const bool runs_on = cursor_.offset < text_.size() && !is_delimiter(decode_utf8(text_.substr(cursor_.offset)).code);
    note_line_ending(start);
    if (runs_on) note_extension(start, "needs a delimiter after it");
    return {first};
  }
  take_constituents();
  if (skims_) return {};
  const std::string name = folded(since(name_start));
  for (std::size_t index = 0; index < character_names.size(); ++index) {
    if (character_names.at(index).name != name) continue;
    if (index >= standard_character_names || (!cursor_.fold_case && name != since(name_start)))
      note_extension(start, "is no standard name of a character");
    return {character_names.at(index).code};
  }
  if (name.starts_with('x')) {
    if (const std::optional<char32_t> code = scalar_value(std::string_view(name).substr(1))) return {*code};
  }
  fail(start, "unknown character " + excerpt(since(start)));
}

std::u32string Scanner::quoted(char32_t quote, std::size_t start) {
  std::u32string text;
  while (!take_if(quote)) {
    if (at_end()) {
      if (skims_) break;
      const bool curly = std::any_of(text.begin(), text.end(), is_curly_quote);
      fail_unfinished(start, fmt::format("this {} is never closed{}", quote == U'"' ? "string" : "|symbol|",
                                         curly ? "; a curly quote does not close it" : ""));
    }
    if (take_if(U'\\')) {
      if (!at_end()) take_escape(text);
    } else if (quote == U'"' && take_if(U'\r')) {
      take_if(U'\n');
      text.push_back(U'\n');
    } else {
      text.push_back(take());
    }
  }
  return text;
}

void Scanner::take_escape(std::u32string& text) {
  if (skims_) return text.push_back(take());
  const std::size_t start = cursor_.offset - 1;
  if (is_whitespace(peek())) return skip_line_continuation(start);
  const char32_t letter = take();
  if (letter == U'"' || letter == U'\\' || letter == U'|') return text.push_back(letter);
  if (const std::size_t index = escape_letters.find(letter); index != std::u32string_view::npos) {
    return text.push_back(escaped_characters[index]);
  }
  if (letter != U'x' && letter != U'X') fail(start, "unknown escape " + excerpt(since(start)));
  while (uc_is_xdigit(peek())) take();
  const std::optional<char32_t> code = scalar_value(since(start + 2));
  if (!take_if(U';')) fail(start, "expected ; after the escape " + excerpt(since(start)));
  if (!code) fail(start, "the escape " + excerpt(since(start)) + " is no Unicode character");
  text.push_back(*code);
}

void Scanner::skip_line_continuation(std::size_t start) {
  const auto skip_blanks = [this] {
    while (peek() == U' ' || peek() == U'\t') take();
  };
  skip_blanks();
  const bool had_return = take_if(U'\r');
  if (!take_if(U'\n') && !had_return) fail(start, "a backslash before whitespace must end its line");
  skip_blanks();
}

}  // namespace denote
