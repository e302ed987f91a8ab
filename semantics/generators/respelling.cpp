#include "semantics/generators/respelling.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/numbers/notation.hpp"
#include "semantics/numbers/number.hpp"
#include "semantics/text/lexicon.hpp"
#include "semantics/text/reader.hpp"
#include "semantics/text/tokens.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::generation {

namespace {

using namespace textual;

// Each kind of gap is rare enough that one which an implementation misreads does not hide the others.
constexpr auto r5rs_gaps = std::to_array<std::string_view>({"  ", "\n", " ; (a \"\n", ";\n", " ;; #| '\n "});
constexpr auto r7rs_gaps = std::to_array<std::string_view>(
    {"\t", "\r\n", " ;x\r\n", " #|a|# ", " #||# ", " #| ( \" ; |#", " #| #| a |# b |# ", " #|| # |a ##| || |#|# ",
     " #|\n|#", " #;a ", " #; (a (b . c)) ", " #;#;a b ", " #;'a ", " #;\"(\" ", " #;#(1 #;2) ", " #; #|a|# b ",
     " #;#\\) ", " #;;a\nb ", " #!no-fold-case "});

class Respeller {
 public:
  Respeller(std::string_view text, Respelling how, Random& random)
      : tokens_(tokenise(text)),
        ends_(datum_ends(tokens_)),
        how_(how),
        is_r7rs_(how.standard == Standard::r7rs),
        random_(random),
        favourite_gap_(any_gap()),
        favourite_kind_(tokens_.size() > 3 ? random.below(kinds + 1) : std::size_t{kinds}) {}

  std::string all() && {
    for (std::size_t at = 0; at < tokens_.size(); at = ends_[at]) {
      if (at > 0) gap();
      datum(at);
    }
    return std::move(text_);
  }

 private:
  // A text changes only one kind of thing, or else every kind.
  enum Kind : std::uint8_t { gaps, lists, numbers, texts, symbols, kinds };
  bool changes(Kind kind, std::size_t rarity = 1) {
    if (favourite_kind_ < kinds) return favourite_kind_ == kind && random_.one_in(how_.odds);
    return random_.one_in(how_.odds * rarity);
  }

  std::string_view any_gap() {
    return is_r7rs_ && !random_.one_in(5) ? random_.among(r7rs_gaps) : random_.among(r5rs_gaps);
  }
  void gap(std::string_view usual = " ") { text_ += changes(gaps, 4) ? favourite_gap_ : usual; }

  void datum(std::size_t at) {
    const std::string& token = tokens_[at];
    if (opens_list(token) && ends_[at] > at + 1) return list(at);
    if (!is_prefix(token) || at + 1 == tokens_.size()) return atom(token);
    const auto* mark = std::ranges::find(quotation_marks, token, &QuotationMark::mark);
    const bool is_spelled_out = mark != quotation_marks.end() && changes(lists);
    text_ += is_spelled_out ? fmt::format("({} ", mark->keyword) : token;
    if (mark != quotation_marks.end()) gap("");
    datum(at + 1);
    if (is_spelled_out) text_ += ')';
  }

  void list(std::size_t start) {
    text_ += tokens_[start];
    std::size_t tails = 0;
    for (std::size_t at = start + 1; at + 1 < ends_[start]; at = ends_[at]) {
      const bool is_first = at == start + 1;
      const bool may_be_a_tail = !is_first && tokens_[start] == "(" && tokens_[at] != "." && tokens_[at - 1] != ".";
      if (may_be_a_tail && changes(lists, 6)) {
        text_ += " . (";
        ++tails;
      }
      const bool needs_no_space =
          is_first ||
          ((closes_list(tokens_[at - 1]) || tokens_[at] == "(" || tokens_[at].starts_with('"')) && changes(gaps, 2));
      gap(needs_no_space ? "" : " ");
      datum(at);
    }
    gap("");
    text_.append(tails + 1, ')');
  }

  void atom(const std::string& token) {
    Store sigma;
    Cursor cursor;
    std::optional<Value> value;
    try {
      if (token != ".") value = read_datum(*make<Bytes>(token), cursor, sigma);
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): a label's reference, or a token of a corpus that is wrong
    }
    const Value atom = value.value_or(Nil{});
    if (is_number(atom) && changes(numbers)) {
      text_ += in_any_case(numeral(atom, token));
    } else if (atom.is<Boolean>() && changes(texts)) {
      text_ += in_any_case(is_r7rs_ && random_.one_in(2) ? (atom.is_true() ? "#true" : "#false") : token);
    } else if (is_r7rs_ && atom.is<Character>() && changes(texts)) {
      text_ += "#\\x" + hexadecimal(atom.as<Character>().code);
    } else if (is_r7rs_ && atom.is<String>() && changes(texts)) {
      text_ += enclosed(View(sigma).text(atom.as<String>()), '"');
    } else if (is_r7rs_ && atom.is<Symbol>() && changes(symbols, 6)) {
      text_ += enclosed(from_utf8(atom.as<Symbol>().id.spelling()), '|');
    } else {
      text_ += token;
    }
  }

  std::string in_any_case(std::string text) {
    if (!random_.one_in(3)) return text;
    for (char& byte : text) byte = static_cast<char>(std::toupper(static_cast<unsigned char>(byte)));
    return text;
  }

  std::string hexadecimal(char32_t code) {
    const std::string zeros(random_.one_in(4) ? 1 + random_.below(4) : 0, '0');
    return zeros + in_any_case(fmt::format("{:x}", static_cast<std::uint32_t>(code)));
  }

  std::string enclosed(std::u32string_view characters, char mark) {
    std::string text(1, mark);
    for (const char32_t code : characters) {
      if (mark == '"' && code != U' ' && code != U'\t' && random_.one_in(6))
        text += random_.among(std::array{"\\\n", "\\\n  ", "\\ \t\n\t", "\\\r\n "});
      const std::size_t mnemonic = escaped_characters.find(code);
      const bool is_special = code == static_cast<char32_t>(mark) || code == U'\\';
      if (random_.one_in(3) || (mnemonic == std::u32string_view::npos && code != U' ' && !is_visible(code))) {
        text += "\\x" + hexadecimal(code) + ";";
      } else if (mnemonic != std::u32string_view::npos) {
        text += {'\\', static_cast<char>(escape_letters[mnemonic])};
      } else {
        if (is_special) text += '\\';
        append_utf8(text, code);
      }
    }
    return text + mark;
  }

  std::string numeral(const Value& number, const std::string& token) {
    if (token.starts_with('#')) return token;
    if (!is_real(number) || !is_finite(number)) return random_.one_in(2) ? "#d" + token : token;
    const bool is_negative = token.starts_with('-');
    const std::string sign = is_negative ? "-" : random_.one_in(4) ? "+" : "";
    const std::string zeros(random_.one_in(4) ? 1 + random_.below(20) : 0, '0');
    if (!is_exact(number)) {
      const std::string prefix(random_.among(std::array{"", "", "#i", "#d", "#d#i"}));
      return prefix + sign + zeros + decimal(token.substr(token.find_first_not_of("+-")));
    }
    struct Radix {
      int base;
      std::string_view prefix;
    };
    const Radix radix = random_.among(std::array<Radix, 10>{{{10, ""},
                                                             {10, "#d"},
                                                             {10, "#e"},
                                                             {16, "#x"},
                                                             {16, "#x"},
                                                             {2, "#b"},
                                                             {8, "#o"},
                                                             {16, "#e#x"},
                                                             {16, "#x#e"},
                                                             {2, "#b#e"}}});
    std::string digits = format_number(number, radix.base).substr(is_negative ? 1 : 0);
    if (radix.prefix == "#e" && is_integer(number)) digits = decimal(digits + ".");
    return std::string(radix.prefix) + sign + zeros + digits;
  }

  // The same digits, with the point somewhere else.
  std::string decimal(const std::string& plain) {
    const std::size_t marker = std::min(plain.find('e'), plain.size());
    std::string digits = plain.substr(0, marker);
    const std::size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1);
    const std::size_t moved = random_.below(digits.size() + 1);
    const long exponent = (marker < plain.size() ? std::stol(plain.substr(marker + 1)) : 0) + static_cast<long>(point) -
                          static_cast<long>(moved);
    digits.insert(moved, ".").append(random_.one_in(4) ? random_.below(25) : 0, '0');
    if (digits.ends_with('.') && exponent != 0 && random_.one_in(2)) digits.pop_back();
    if (exponent == 0 && random_.one_in(2)) return digits;
    return digits + (random_.one_in(3) ? fmt::format("e{:+03}", exponent) : fmt::format("e{}", exponent));
  }

  Tokens tokens_;
  std::vector<std::size_t> ends_;
  Respelling how_;
  bool is_r7rs_;
  Random& random_;
  std::string_view favourite_gap_;
  std::size_t favourite_kind_;
  std::string text_;
};

}  // namespace

std::string respelled(std::string_view text, Respelling how, Random& random) {
  return Respeller(text, how, random).all();
}

}  // namespace denote::generation
