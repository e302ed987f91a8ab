#include "semantics/generators/dealing.hpp"

#include <algorithm>
#include <numeric>

#include "semantics/base/embedded.hpp"
#include "semantics/generators/moving.hpp"
#include "semantics/generators/respelling.hpp"
#include "semantics/generators/writer.hpp"
#include "semantics/libraries/standard_libraries.hpp"

namespace denote::generation {

namespace {

constexpr auto rule_files = std::to_array<std::string_view>(
    {"data", "nesting", "numbers", "lists", "text", "sweeps", "forms", "control", "macros", "r7rs-data", "r7rs-forms",
     "programs", "edges", "notation", "sizes", "outside", "temptations"});

constexpr auto optional_libraries = std::to_array<std::string_view>(
    {"case-lambda", "char", "complex", "cxr", "eval", "inexact", "lazy", "read", "write"});
// Only the groups that reach outside the program need these.
constexpr auto outside_libraries = std::to_array<std::string_view>({"file", "process-context", "time"});

// How a card becomes a group.
enum class Layout : std::uint8_t {
  forms,       // it is top-level forms that print
  expression,  // its value is written
  wrapped,     // likewise, perhaps inside forms that should not matter
  several,     // likewise for a list of four expansions, which have no effects
};

// The rules of one type are cards.
struct Suit {
  std::string_view type;
  Layout layout = Layout::wrapped;
  int depth = 0;  // if it is not 0, deep rules are preferred to about that depth
};

// A program has `count` cards of a deck, or one in every `rarity` programs has.
struct Deck {
  std::array<Suit, 3> suits;
  std::size_t count;
  std::size_t rarity = 1;
};

constexpr Deck macro_deck{{{{"macro"}, {"top-macro", Layout::forms}}}, 1};
constexpr auto scheme_decks = std::to_array<Deck>({
    {{{{"call", Layout::several}, {"probe"}, {"top", Layout::forms}}}, 5},
    macro_deck,
    {{{{"boundary"}}}, 6},
    {{{{"notation"}}}, 1},
    {{{{"temptation", Layout::expression}, {"temptation-top", Layout::forms}}}, 2},
    {{{{"mixture", Layout::expression, 3}}}, 1},
    {{{{"extent", Layout::expression, 3}}}, 1, 2},
    {{{{"program", Layout::forms, 2}}}, 1, 3},
    {{{{"sizable"}, {"sizable-top", Layout::forms}}}, 1, 2},
    {{{{"endless", Layout::expression, 4}}}, 1, 40},
});
constexpr auto macro_decks = std::to_array<Deck>({
    {macro_deck.suits, 18},
    {{{{"macro-mixture", Layout::expression, 3}}}, 1},
    {{{{"sizable-macro"}}}, 1, 3},
});
// A program that cannot share a process with others has a single group.
constexpr Deck library_deck{{{{"library", Layout::forms, 2}}}, 1, 12};
constexpr Deck outside_deck{{{{"outside", Layout::forms}}}, 1, 64};

class Dealer {
 public:
  Dealer(const Recipe& recipe, Random& random, std::optional<Turn> turn)
      : recipe_(recipe),
        rules_(rules_of(recipe.profile == Profile::r5rs ? Standard::r5rs : Standard::r7rs)),
        random_(random),
        turn_(turn),
        allowed_(recipe.without),
        swarm_(allowed_.thinned(turn ? random.next() : 0, turn ? static_cast<unsigned>(random.below(3)) : 0)),
        respells_(random.one_in(5)) {}

  std::string program() && {
    if (recipe_.profile != Profile::r5rs && is_due(library_deck, 7)) return library_program();
    if (recipe_.profile == Profile::r7rs && turn_ && is_due(outside_deck, 37))
      return "(import " + imports() + imports_of(outside_libraries) + ")\n" + group(outside_deck, 0) + " (newline)\n";
    std::string text = recipe_.profile == Profile::r5rs ? "" : "(import " + imports() + ")\n";
    const std::span<const Deck> decks =
        recipe_.profile == Profile::macros ? std::span<const Deck>(macro_decks) : scheme_decks;
    if (!turn_) {
      for (std::size_t count = 0; count == 0 || (count < most_chosen_groups && !random_.is_spent()); ++count) {
        const Deck& deck = random_.among(decks);
        text += line(is_due(deck, 0) ? deck : decks.front(), 0);
      }
      return text;
    }
    for (std::uint64_t phase = 0; const Deck& deck : decks) {
      ++phase;
      for (std::size_t place = 0; place < deck.count && is_due(deck, phase); ++place) text += line(deck, place);
    }
    return text;
  }

 private:
  static constexpr std::size_t most_chosen_groups = 8;

  bool is_due(const Deck& deck, std::uint64_t phase) {
    return turn_ ? turn_->index % deck.rarity == phase % deck.rarity : random_.one_in(deck.rarity);
  }

  [[nodiscard]] std::string imports() const { return "(scheme base)" + imports_of(optional_libraries); }

  // An implementation need not have a library none of whose names it has.
  [[nodiscard]] std::string imports_of(std::span<const std::string_view> libraries) const {
    std::string sets;
    for (const std::string_view library : libraries) {
      const std::string name = "(scheme " + std::string(library) + ")";
      const auto is_there = [&, id = Id(name)](Id each) {
        return is_exported_by(id, each) && allowed_.has(each.spelling());
      };
      if (recipe_.without.empty() || std::ranges::any_of(standard_names(), is_there)) sets += " " + name;
    }
    return sets;
  }

  std::string line(const Deck& deck, std::size_t place) {
    std::string text = group(deck, place);
    if (respells_ && random_.one_in(2)) text = respelled(text, {rules_.standard(), 1 + random_.below(8)}, random_);
    return text + " (newline)\n";
  }

  std::string library_program() {
    const bool has_library =
        allowed_.has("libraries") && (recipe_.has_inline_libraries || recipe_.has_library_files) && !random_.one_in(4);
    const std::string text = behind_imports(imports(), group(library_deck, 0), has_library, random_);
    return pack(spread_over({recipe_.has_library_files, recipe_.has_included_files && allowed_.has("include"),
                             !recipe_.has_inline_libraries},
                            text, random_));
  }

  // Each round of a deck steps through it by another stride, which costs less than shuffling.
  std::size_t position_in(const Deck& deck, std::size_t size, std::size_t place) {
    if (!turn_) return random_.below(size);
    const std::uint64_t dealt = turn_->index / deck.rarity * deck.count + place;
    Random round(~turn_->seed, dealt / size * size + size);
    std::uint64_t stride = size / 4 + round.below(size / 2 + 1);
    while (std::gcd(stride, size) != 1) ++stride;
    return (round.below(size) + dealt % size * stride) % size;
  }

  std::string group(const Deck& deck, std::size_t place) {
    const auto size_of = [&](const Suit& suit) { return rules_.has(suit.type) ? rules_.of(suit.type).size() : 0; };
    std::size_t size = 0;
    for (const Suit& suit : deck.suits) size += size_of(suit);
    std::size_t position = position_in(deck, size, place);
    for (std::size_t attempt = 0;; ++attempt) {
      const Suit* suit = deck.suits.data();
      for (; position >= size_of(*suit); ++suit) position -= size_of(*suit);
      const Rule& card = *rules_.of(suit->type)[position];
      if (attempt < most_redraws && !suits(card.phrase, allowed_)) {
        position = random_.below(size);
        continue;
      }
      return laid_out(card, *suit);
    }
  }

  std::string laid_out(const Rule& card, const Suit& suit) {
    const bool is_bold = suit.depth > 0;
    const int depth =
        is_bold ? suit.depth + static_cast<int>(random_.below(2)) : 1 + static_cast<int>(random_.below(2));
    const Steering steering{rules_, random_, swarm_, ++groups_,
                            depth,  is_bold, &card,  suit.layout == Layout::several ? 4 : 1};
    if (suit.layout == Layout::forms) return expansion_of(card, steering);
    if (suit.layout == Layout::expression) return "(write " + expansion_of(card, steering) + ")";
    return expansion_of(suit.layout == Layout::several ? "several-written" : "written", steering);
  }

  static constexpr std::size_t most_redraws = 50;

  const Recipe& recipe_;
  const Rules& rules_;
  Random& random_;
  std::optional<Turn> turn_;
  Swarm allowed_;
  Swarm swarm_;
  bool respells_;
  std::size_t groups_ = 0;
};

}  // namespace

const Rules& rules_of(Standard standard) {
  const auto texts = [] {
    std::vector<std::string_view> all;
    all.reserve(rule_files.size());
    for (const std::string_view name : rule_files)
      all.push_back(embedded("rules/" + std::string(name) + ".rules").value_or(""));
    return all;
  };
  if (standard == Standard::r5rs) {
    static const Rules r5rs(texts(), standard);
    return r5rs;
  }
  static const Rules r7rs(texts(), standard);
  return r7rs;
}

std::string dealt_program(const Recipe& recipe, Random& random, std::optional<Turn> turn) {
  return Dealer(recipe, random, turn).program();
}

}  // namespace denote::generation
