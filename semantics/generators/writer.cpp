// A variable is named after its rule is expanded, so it can safely take any name that the expansion does not mention:
// a keyword, a standard procedure, or a name that an unhygienic macro would use for a temporary.
#include "semantics/generators/writer.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <stdexcept>

#include "semantics/generators/makers.hpp"

namespace denote::generation {

namespace {

constexpr auto provocative_names = std::to_array<std::string_view>(
    {"if",   "let",  "lambda", "begin", "letrec", "cond", "or",    "and",  "set!",   "else", "=>",   "not",
     "list", "cons", "memv",   "eqv?",  "append", "t",    "tmp",   "temp", "x",      "loop", "key",  "result",
     "v",    "k",    "value",  "test",  "args",   "lp",   "apply", "car",  "values", "r",    "thunk"});

// How often a repetition repeats: mostly just past the sizes at which representations change.
constexpr auto repetition_counts =
    std::to_array<std::size_t>({5, 9, 17, 33, 40, 65, 70, 101, 129, 140, 201, 256, 257, 260, 300, 513});

class Writer {
 public:
  explicit Writer(const Steering& steering) : steering_(steering), random_(steering.random) { words_.reserve(256); }

  std::string text_of(const Rule& rule, int copies) && {
    expand_copies(rule, copies, steering_.depth);
    return text();
  }
  std::string text_of(std::string_view type) && {
    Frame frame{steering_.depth, Effect::none};
    fill({.kind = Piece::Kind::hole, .text = type}, frame);
    return text();
  }

 private:
  struct Word {
    std::string_view text;
    const std::string* variable = nullptr;  // whose name is empty until it is chosen
  };
  struct Visible {
    std::string_view type;
    const std::string* variable;
  };
  // What a label stands for: the words from `first` to `last`, or the branch `first`.
  struct Labelled {
    char label;
    std::size_t first;
    std::size_t last;
  };
  // One use of a rule.
  struct Frame {
    int depth;
    Effect effect;
    Effect of_operands = effect;  // what the next one may have
    std::size_t count = 0;        // of its repetitions, once one is met
    std::size_t index = 0;
    std::vector<std::pair<std::string_view, std::string*>> variables = {};
    std::vector<Labelled> labels = {};

    [[nodiscard]] const Labelled* find(char label) const {
      const auto found = std::find_if(labels.begin(), labels.end(), [&](auto each) { return each.label == label; });
      return found == labels.end() ? nullptr : &*found;
    }
  };

  static std::string_view spelling(const Word& word) { return word.variable ? *word.variable : word.text; }

  [[nodiscard]] std::string text() const {
    std::string all;
    for (const Word& word : words_) all += spelling(word);
    return all;
  }

  void expand(const Rule& rule, int depth, Effect effect) {
    const std::size_t start = words_.size();
    Frame frame{depth, effect};
    if (effect == Effect::acts && random_.one_in(3)) frame.of_operands = Effect::reads;
    write(rule.phrase, frame);
    for (const auto& [stem, name] : frame.variables) *name = name_for(stem, std::span(words_).subspan(start));
  }

  void expand_copies(const Rule& rule, int copies, int depth) {
    for (int copy = 0; copy < copies; ++copy) {
      if (copy > 0) words_.push_back({" "});
      expand(rule, depth, Effect::none);
    }
  }

  std::string name_for(std::string_view stem, std::span<const Word> scope) {
    std::string name(stem);
    if (name.front() >= 'A' && name.front() <= 'Z') {
      name.front() = static_cast<char>(name.front() - 'A' + 'a');
      const auto earlier = std::ranges::count(globals_, stem);
      globals_.push_back(stem);
      return name + (earlier > 0 ? std::to_string(earlier) : "") + "-" + std::to_string(steering_.suffix);
    }
    if (random_.one_in(3)) name = random_.among(provocative_names);
    const auto is_name = [&](const Word& word) { return spelling(word) == name; };
    for (int count = 1; std::any_of(scope.begin(), scope.end(), is_name); ++count) {
      name = std::string(stem) + std::to_string(count);
    }
    return name;
  }

  const std::string* variable(std::string_view stem, Frame& frame) {
    for (const auto& [known, name] : frame.variables) {
      if (known == stem) return name;
    }
    return frame.variables.emplace_back(stem, &strings_.emplace_back()).second;
  }

  [[nodiscard]] std::size_t count_visible(std::string_view type) const {
    return static_cast<std::size_t>(std::ranges::count(scope_, type, &Visible::type));
  }

  // The latest is likelier, so that data flows from each part to the next.
  const std::string* any_visible(std::string_view type) {
    std::size_t skipped = random_.one_in(2) ? random_.below(count_visible(type)) : 0;
    return std::find_if(scope_.rbegin(), scope_.rend(), [&](auto each) { return each.type == type && skipped-- == 0; })
        ->variable;
  }

  // Draws without replacement, for each piece by itself.
  std::size_t draw(const Piece& piece, std::size_t count) {
    if (count < 2 || count >= 64) return random_.below(count);
    auto drawn = std::find_if(drawn_.begin(), drawn_.end(), [&](auto each) { return each.first == &piece; });
    std::uint64_t& taken = (drawn == drawn_.end() ? drawn_.emplace_back(&piece, 0) : *drawn).second;
    if (taken == (std::uint64_t{1} << count) - 1) taken = 0;
    std::size_t skipped = random_.below(count - static_cast<std::size_t>(std::popcount(taken)));
    std::size_t index = 0;
    while (((taken >> index) & 1U) != 0 || skipped-- > 0) ++index;
    taken |= std::uint64_t{1} << index;
    return index;
  }

  // The index of one that `is_wanted`, or failing that of one that `will_do`.
  template <class Wanted, class Test>
  std::optional<std::size_t> draw_from(const Piece& piece, std::size_t count, const Wanted& is_wanted,
                                       const Test& will_do) {
    constexpr int most_draws = 12;
    std::size_t index = 0;
    for (int attempt = 0; attempt < most_draws; ++attempt) {
      index = draw(piece, count);
      if (will_do(index) && is_wanted(index)) return index;
    }
    std::optional<std::size_t> second_best;
    for (std::size_t step = 0; step < count; ++step) {
      const std::size_t next = (index + step) % count;
      if (!will_do(next)) continue;
      if (is_wanted(next)) return next;
      second_best = second_best.value_or(next);
    }
    return second_best;
  }

  const Rule& any_rule(const Piece& hole, int depth, Effect effect) {
    const std::vector<const Rule*>& all = steering_.rules.of(hole.text);
    const bool may_be_deep = depth > 0 && !random_.is_spent();
    const auto applies = [&](const Rule& rule) {
      return (may_be_deep || !rule.is_deep) && rule.effect <= effect &&
             std::ranges::all_of(rule.needs, [&](auto need) { return count_visible(need) > 0; });
    };
    // One kind of code crowds a group, as it must for many optimisations to fire.
    const auto latest = std::ranges::find(latest_, &all, &Latest::among);
    if (steering_.is_bold && latest != latest_.end() && random_.one_in(6) && applies(*latest->rule))
      return *latest->rule;
    int refusals = steering_.is_bold && may_be_deep ? 2 : 0;
    const auto is_wanted = [&](std::size_t index) {
      return (all[index]->is_deep || refusals-- <= 0) && suits(all[index]->phrase, steering_.swarm);
    };
    const auto index = draw_from(hole, all.size(), is_wanted, [&](std::size_t each) { return applies(*all[each]); });
    if (!index) throw std::logic_error("no rule of the type " + std::string(hole.text) + " applies");
    (latest != latest_.end() ? *latest : latest_.emplace_back()) = {&all, all[*index]};
    return *all[*index];
  }

  void write(const Phrase& phrase, Frame& frame) {
    for (const Piece& piece : phrase) {
      const Labelled* earlier =
          piece.label != 0 && piece.kind != Piece::Kind::choice ? frame.find(piece.label) : nullptr;
      if (earlier != nullptr) {
        for (std::size_t at = earlier->first; at < earlier->last; ++at) words_.push_back(words_[at]);
        continue;
      }
      const std::size_t start = words_.size();
      write(piece, frame);
      if (piece.label != 0 && piece.kind != Piece::Kind::choice)
        frame.labels.push_back({piece.label, start, words_.size()});
    }
  }

  void write(const Piece& piece, Frame& frame) {
    switch (piece.kind) {
      case Piece::Kind::text:
        return words_.push_back({piece.text});
      case Piece::Kind::variable:
        return words_.push_back({{}, variable(piece.text, frame)});
      case Piece::Kind::reference:
        return words_.push_back({{}, any_visible(piece.text)});
      case Piece::Kind::hole:
        return fill(piece, frame);
      case Piece::Kind::choice:
        return choose(piece, frame);
      case Piece::Kind::repetition:
        for (frame.index = 0; frame.index < count_of(frame); ++frame.index) write(random_.among(piece.branches), frame);
    }
  }

  std::size_t count_of(Frame& frame) {
    if (frame.count == 0) frame.count = random_.among(repetition_counts);
    return frame.count;
  }

  // The holes that speak of the rule's repetitions.
  std::optional<std::size_t> number_for(std::string_view type, Frame& frame) {
    if (type == "i") return frame.index;
    if (type == "next") return frame.index + 1;
    if (type == "n") return count_of(frame);
    if (type == "last") return count_of(frame) - 1;
    return type == "some" ? std::optional(random_.below(count_of(frame))) : std::nullopt;
  }

  // Word by word, so that no variable around it takes a name in it.
  void write_text(std::string text) {
    constexpr std::string_view between_words = " ()'`,";
    for (std::string_view rest = strings_.emplace_back(std::move(text)); !rest.empty();) {
      const std::size_t gap = rest.find_first_not_of(between_words);
      words_.push_back({rest.substr(0, gap > 0 ? gap : rest.find_first_of(between_words))});
      rest.remove_prefix(words_.back().text.size());
    }
  }

  Effect effect_of(const Piece& hole, Frame& frame) {
    if (hole.place == Piece::Place::sequenced) return frame.effect;
    if (hole.place != Piece::Place::operand) return hole.place == Piece::Place::active ? Effect::acts : Effect::none;
    if (frame.of_operands != Effect::acts) return frame.of_operands;
    return random_.one_in(3) ? Effect::none : std::exchange(frame.of_operands, Effect::none);
  }

  void fill(const Piece& hole, Frame& frame) {
    if (!steering_.rules.has(hole.text)) {
      if (hole.text == "card") return expand_copies(*steering_.subject, steering_.copies, random_.one_in(4) ? 2 : 1);
      if (hole.text == "given") return write_text(std::string(steering_.given));
      const std::optional<std::size_t> number = number_for(hole.text, frame);
      return write_text(number ? std::to_string(*number) : made_text(hole.text, frame.depth, steering_));
    }
    for (const Offer& offer : hole.offers) scope_.push_back({offer.type, variable(offer.variable, frame)});
    const Effect effect = effect_of(hole, frame);
    const Rule& rule = any_rule(hole, frame.depth, effect);
    expand(rule, frame.depth - (rule.is_deep ? 1 : 0), effect);
    scope_.resize(scope_.size() - hole.offers.size());
  }

  std::size_t any_branch(const Piece& choice) {
    const auto is_wanted = [&](std::size_t index) { return suits(choice.branches[index], steering_.swarm); };
    return draw_from(choice, choice.branches.size(), is_wanted, [](std::size_t /*any*/) { return true; }).value_or(0);
  }

  void choose(const Piece& choice, Frame& frame) {
    if (choice.label != 0) {
      if (!frame.find(choice.label)) frame.labels.push_back({choice.label, any_branch(choice), 0});
      return write(choice.branches.at(frame.find(choice.label)->first), frame);
    }
    if (choice.least == choice.most) return write(choice.branches[any_branch(choice)], frame);
    for (std::size_t times = choice.least + random_.below(choice.most - choice.least + 1U); times > 0; --times) {
      write(choice.branches[any_branch(choice)], frame);
    }
  }

  struct Latest {
    const std::vector<const Rule*>* among = nullptr;
    const Rule* rule = nullptr;
  };

  const Steering& steering_;
  Random& random_;
  std::vector<Word> words_;
  std::vector<Visible> scope_;
  std::vector<std::string_view> globals_;
  std::vector<Latest> latest_;
  std::vector<std::pair<const Piece*, std::uint64_t>> drawn_;  // a bit for each branch
  std::deque<std::string> strings_;                            // which the words view
};

}  // namespace

bool suits(const Phrase& phrase, const Swarm& swarm) {
  return std::ranges::all_of(phrase, [&](const Piece& piece) {
    return piece.branches.empty()
               ? swarm.has(piece.trait)
               : std::ranges::any_of(piece.branches, [&](const Phrase& each) { return suits(each, swarm); });
  });
}

std::string expansion_of(const Rule& rule, const Steering& steering) { return Writer(steering).text_of(rule, 1); }

std::string expansion_of(std::string_view type, const Steering& steering) { return Writer(steering).text_of(type); }

std::string expansions_of(const Rule& rule, int copies, const Rules& rules, int depth, std::size_t suffix,
                          Random& random) {
  const Steering steering{.rules = rules, .random = random, .suffix = suffix, .depth = depth};
  return Writer(steering).text_of(rule, copies);
}

}  // namespace denote::generation
