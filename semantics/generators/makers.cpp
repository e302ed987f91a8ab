#include "semantics/generators/makers.hpp"

#include <stdexcept>

#include "semantics/generators/edges.hpp"
#include "semantics/generators/random_macro.hpp"
#include "semantics/generators/respelling.hpp"

namespace denote::generation {

namespace {

std::string as_string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\' || byte == '\n' || byte == '\r' || byte == '\t') literal += '\\';
    literal += byte == '\n' ? 'n' : byte == '\r' ? 'r' : byte == '\t' ? 't' : byte;
  }
  return literal + '"';
}

// One slip of the pen. It brings in none of the characters whose reading R7RS leaves open.
std::string with_a_slip(std::string numeral, Random& random) {
  constexpr std::string_view strays = "+-/eix9 ";
  const std::size_t at = random.one_in(2) ? numeral.size() - 1 : random.below(numeral.size());
  const std::size_t kind = random.below(4);
  if (kind == 0) return numeral.erase(at, 1);
  return kind == 1 ? numeral.insert(at, 1, numeral[at]) : numeral.insert(at + kind - 2, 1, random.among(strays));
}

// Where it stops inside a list or a string, if it has one.
std::string cut_short(const std::string& text, Random& random) { return text.substr(0, 1 + random.below(text.size())); }

}  // namespace

std::string made_text(std::string_view type, int depth, const Steering& steering) {
  Random& random = steering.random;
  const Standard standard = steering.rules.standard();
  if (type == "random-macro") return random_macro(standard, random);
  if (type == "edge-natural") return edge_natural(random);
  if (type == "huge-natural") return huge_natural(random);
  if (type == "edge-float") return edge_float(random);
  if (type == "long-float") return long_decimal(random);

  // The rest are made from an expansion that sees no variable.
  Steering apart = steering;
  apart.depth = depth;
  const auto text_after = [&](std::string_view prefix) { return expansion_of(type.substr(prefix.size()), apart); };
  const auto spelled_after = [&](std::string_view prefix) {
    return respelled(text_after(prefix), {standard, 2}, random);
  };
  if (type.starts_with("closed-")) return text_after("closed-");
  if (type.starts_with("spelled-")) return spelled_after("spelled-");
  if (type.starts_with("text-of-")) return as_string_literal(spelled_after("text-of-"));
  if (type.starts_with("slip-of-")) return as_string_literal(with_a_slip(text_after("slip-of-"), random));
  if (type.starts_with("start-of-")) return as_string_literal(cut_short(text_after("start-of-"), random));
  throw std::logic_error("no rule has the type " + std::string(type));
}

}  // namespace denote::generation
