#include "semantics/differential/spelling.hpp"

#include <algorithm>
#include <cmath>

#include "semantics/base/strings.hpp"
#include "semantics/differential/dialects.hpp"
#include "semantics/differential/numerals.hpp"
#include "semantics/numbers/notation.hpp"
#include "semantics/numbers/number.hpp"
#include "semantics/primitives/equivalence.hpp"
#include "semantics/text/lexicon.hpp"
#include "semantics/text/reader.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::differential {

namespace {

using Sizes = std::vector<std::size_t>;

// Two doubles, each written without an exponent.
constexpr std::size_t longest_numeral = 700;
constexpr std::size_t longest_character = 12;
// Of a hole for a number near another. Single precision is well within it.
constexpr double tolerance = 1e-4;

template <class Test>
Sizes starts_that(const Test& test, std::string_view printed, std::size_t longest) {
  Sizes sizes;
  for (std::size_t size = 1; size <= std::min(longest, printed.size()); ++size) {
    if (test(printed.substr(0, size))) sizes.push_back(size);
  }
  return sizes;
}

template <class Test>
Sizes numerals_that(const Test& test, std::string_view printed, std::string_view expected) {
  printed = printed.substr(0, expected.size() + longest_numeral);
  return starts_that(test, printed, printed.find_first_not_of("0123456789+-./eEinfa"));
}

Sizes among(std::initializer_list<std::string_view> spellings, std::string_view printed) {
  Sizes sizes;
  for (const std::string_view each : spellings) {
    if (printed.starts_with(each)) sizes.push_back(each.size());
  }
  return sizes;
}

// Where the escapes and the characters that start at `from` have spelled `plain`.
std::optional<std::size_t> end_of_spelling(std::string_view printed, std::size_t from, std::string_view plain) {
  std::string_view rest = printed.substr(from);
  while (!plain.empty()) {
    if (rest.empty()) return std::nullopt;
    std::string next(1, rest.front());
    rest.remove_prefix(1);
    if (next == "\\") {
      const std::optional<char32_t> code = rest.empty() ? std::nullopt : take_escape(rest);
      if (!code) return std::nullopt;
      next = to_utf8({&*code, 1});
    }
    if (!plain.starts_with(next)) return std::nullopt;
    plain.remove_prefix(next.size());
  }
  return printed.size() - rest.size();
}

// Whether the closer stands in `text` with no backslash before it.
bool closes_early(std::string_view text, std::string_view closer) {
  for (std::size_t at = 0; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text.substr(at).starts_with(closer)) return true;
  }
  return false;
}

Sizes enclosed(std::string_view printed, std::string_view opener, std::string_view plain, std::string_view closer) {
  const auto end = printed.starts_with(opener) ? end_of_spelling(printed, opener.size(), plain) : std::nullopt;
  if (!end || !printed.substr(*end).starts_with(closer)) return {};
  return closes_early(printed.substr(opener.size(), *end - opener.size()), closer) ? Sizes{}
                                                                                   : Sizes{*end + closer.size()};
}

std::string contents_of(std::string_view quoted) { return unescaped(quoted.substr(1, quoted.size() - 2)).value_or(""); }

Sizes symbols(std::string_view printed, std::string_view expected) {
  const std::string name = expected.starts_with('|') ? contents_of(expected) : std::string(expected);
  Sizes sizes = enclosed(printed, "|", name, "|");
  if (sizes.empty()) sizes = enclosed(printed, "#{", name, "}#");
  const std::optional<std::size_t> end = name.empty() ? std::nullopt : end_of_spelling(printed, 0, name);
  if (end && (name == expected || needs_no_bars(name) || printed.substr(0, *end).find("\\x") != std::string_view::npos))
    sizes.push_back(*end);
  return sizes;
}

Sizes cycles(std::string_view printed, std::string_view expected) {
  constexpr std::size_t most_unrolled = 16;
  Store sigma;
  Cursor ours;
  Cursor theirs;
  try {
    const auto wanted = read_datum(*make<Bytes>(std::string(expected)), ours, sigma);
    const auto got =
        read_datum(*make<Bytes>(std::string(printed.substr(0, most_unrolled * expected.size()))), theirs, sigma);
    if (wanted && got && equal(*wanted, *got, sigma)) return {theirs.offset};
  } catch (const Error&) {              // NOLINT(bugprone-empty-catch): what cannot be read is no spelling
  } catch (const memory::Exhausted&) {  // NOLINT(bugprone-empty-catch)
  }
  return among({expected}, printed);
}

// Some Schemes write the bytes in hexadecimal.
Sizes bytevectors(std::string_view printed, std::string_view expected) {
  const Sizes opener = among({"#u8(", "#vu8("}, printed);
  const std::size_t closer = opener.empty() ? std::string_view::npos : printed.find(')');
  if (closer == std::string_view::npos) return {};
  const auto is_same_byte = [](std::string_view theirs, std::string_view ours) {
    constexpr std::size_t longest = 10;
    return theirs.size() <= longest && !theirs.starts_with("#e") &&
           eqv(parse_number(theirs).value_or(Nil{}), parse_number(ours).value_or(Eof{}));
  };
  const std::string_view bytes = expected.substr(4, expected.size() - 5);
  const bool is_same = std::ranges::equal(strings::split(printed.substr(opener[0], closer - opener[0]), ' '),
                                          strings::split(bytes, ' '), is_same_byte);
  return is_same ? Sizes{closer + 1} : Sizes{};
}

// Two decimals of the same length may be equally near a double.
bool spells_the_same(std::string_view numeral, std::string_view expected, const std::string& wanted) {
  const std::string got = canonical_numerals(numeral);
  return got == wanted || (got.size() == wanted.size() && expected.find('n') == std::string_view::npos &&
                           eqv(parse_number(numeral).value_or(Nil{}), parse_number(expected).value_or(Eof{})));
}

bool is_near(std::string_view numeral, std::string_view expected) {
  const std::optional<Value> got = parse_number(numeral);
  const double wanted = to_double(parse_number(expected).value_or(Fixnum{0}));
  return got && is_real(*got) && std::abs(to_double(*got) - wanted) <= tolerance * std::max(1.0, std::abs(wanted));
}

bool is_same_but_for_case(std::string_view one, std::string_view other) {
  return std::ranges::equal(
      one, other, [](unsigned char left, unsigned char right) { return std::tolower(left) == std::tolower(right); });
}

}  // namespace

std::vector<std::size_t> spellings_at(std::string_view printed, OutputPiece::Kind kind, std::string_view expected) {
  using Kind = OutputPiece::Kind;
  switch (kind) {
    case Kind::number: {
      const std::string wanted = canonical_numerals(expected);
      return numerals_that([&](std::string_view each) { return spells_the_same(each, expected, wanted); }, printed,
                           expected);
    }
    case Kind::near_number:
      return numerals_that([&](std::string_view each) { return is_near(each, expected); }, printed, expected);
    case Kind::any_number:
      return numerals_that([](std::string_view each) { return parse_number(each).has_value(); }, printed, expected);
    case Kind::digits:
      return is_same_but_for_case(printed.substr(0, expected.size()), expected) ? Sizes{expected.size()} : Sizes{};
    case Kind::boolean:
      return among({expected, expected == "#t" ? "#true" : "#false"}, printed);
    case Kind::any_boolean:
      return among({"#t", "#f", "#true", "#false"}, printed);
    case Kind::character: {
      const auto is_same = [wanted = character_named(expected.substr(2))](std::string_view each) {
        return each.size() > 2 && each.starts_with("#\\") && character_named(each.substr(2)) == wanted;
      };
      return starts_that(is_same, printed, longest_character);
    }
    case Kind::string:
      return enclosed(printed, "\"", contents_of(expected), "\"");
    case Kind::symbol:
      return symbols(printed, expected);
    case Kind::bytevector:
      return bytevectors(printed, expected);
    case Kind::cycle:
      return cycles(printed, expected);
    case Kind::tail_quotation:
      return among({expected, ". " + std::string(mark_of(expected))}, printed);
    default:
      return among({expected}, printed);
  }
}

std::string_view mark_of(std::string_view opening) {
  const std::string_view keyword = opening.substr(opening.starts_with('(') ? 1 : 0);
  return std::ranges::find(quotation_marks, keyword.substr(0, keyword.size() - 1), &QuotationMark::keyword)->mark;
}

}  // namespace denote::differential
