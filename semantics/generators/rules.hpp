// The grammar of the Scheme profiles, read from rules/*.rules. docs/contributing/generators.md has the notation.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/generators/swarm.hpp"

namespace denote::generation {

enum class Standard : bool { r5rs, r7rs };

// The most that an expression may do with the mutable state that is in scope. Each includes those before it.
enum class Effect : std::uint8_t { none, reads, acts };

struct Piece;
using Phrase = std::vector<Piece>;

// A variable of the rule, as a hole sees it.
struct Offer {
  std::string_view variable;
  std::string_view type;
};

struct Piece {
  enum class Kind : std::uint8_t {
    text,        // a word, or what lies between words
    variable,    // $x
    reference,   // &type
    hole,        // %type, %type[x:type,…]
    choice,      // {a|b}, which ?, * or + may follow
    repetition,  // {a|b}#
  };
  // Which effects a hole may have.
  enum class Place : std::uint8_t {
    operand,    // %type: one operand of a rule may act if the others do nothing, or all may read
    sequenced,  // %!type: those of the rule itself
    inert,      // %.type
    active,     // %*type: any, since it is the body of something that only actions call
  };

  Kind kind = Kind::text;
  std::string_view text = {};  // or the name of the variable or the type
  char label = 0;              // holes with the same label get the same text, and choices the same branch
  std::vector<Offer> offers = {};
  std::vector<Phrase> branches = {};
  std::uint8_t least = 1;
  std::uint8_t most = 1;
  Place place = Place::operand;
  Trait trait = Trait::none;  // of a word
};

struct Rule {
  Phrase phrase;
  std::vector<std::string_view> needs;  // the types of its references
  bool is_deep = false;                 // it is passed over at the depth limit
  Effect effect = Effect::none;
};

// The rules of each type that one standard allows.
class Rules {
 public:
  // Throws std::logic_error if a text is not in the notation.
  Rules(const std::vector<std::string_view>& texts, Standard standard);
  Rules(const Rules&) = delete;
  Rules& operator=(const Rules&) = delete;

  // A rule appears as often as its weight. Throws std::logic_error if the type has none.
  [[nodiscard]] const std::vector<const Rule*>& of(std::string_view type) const;
  [[nodiscard]] bool has(std::string_view type) const { return by_type_.contains(type); }
  [[nodiscard]] Standard standard() const { return standard_; }

 private:
  struct Section;
  void read(std::string_view line, Section& section);
  [[nodiscard]] std::vector<std::string> meaning_of(std::string_view word) const;
  void read_heading(std::string_view line, Section& section) const;
  void add(const std::string& text, unsigned weight, const Section& section);

  Standard standard_;
  std::deque<std::string> texts_;  // which the pieces view
  std::deque<Rule> rules_;
  std::map<std::string, std::vector<std::string>, std::less<>> lists_;
  std::map<std::string, std::vector<const Rule*>, std::less<>> by_type_;
};

}  // namespace denote::generation
