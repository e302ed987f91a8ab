#include "semantics/generators/rules.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

#include "semantics/base/strings.hpp"

namespace denote::generation {

namespace {

constexpr std::string_view between_words = " ()'`,@";
constexpr std::string_view notation = "$&%{|}~";
constexpr std::string_view in_names = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-";

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words = strings::split(text, ' ');
  std::erase(words, "");
  return words;
}

class RuleParser {
 public:
  explicit RuleParser(std::string_view text) : whole_(text), rest_(text) {}

  Rule parse() && {
    rule_.phrase = phrase();
    if (!rest_.empty()) fail();
    return std::move(rule_);
  }

 private:
  [[noreturn]] void fail() const { throw std::logic_error("ill-formed rule: " + std::string(whole_)); }

  std::string_view take(std::size_t count) {
    if (count == 0 || rest_.empty()) fail();
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  bool skip(char wanted) { return rest_.starts_with(wanted) && !take(1).empty(); }
  std::string_view name() { return take(rest_.find_first_not_of(in_names)); }
  char label() { return skip('=') ? take(1).front() : '\0'; }

  Phrase phrase() {
    Phrase pieces;
    while (!rest_.empty() && rest_.front() != '|' && rest_.front() != '}') pieces.push_back(piece());
    return pieces;
  }

  Piece piece() {
    if (skip('~')) return {.text = take(1)};
    if (skip('$')) return {.kind = Piece::Kind::variable, .text = name()};
    if (skip('&')) return {.kind = Piece::Kind::reference, .text = rule_.needs.emplace_back(name()), .label = label()};
    if (skip('%')) return hole();
    if (skip('{')) return choice();
    const std::size_t gap = rest_.find_first_not_of(between_words);
    if (gap > 0) return {.text = take(gap)};
    const std::string_view word = take(std::min(rest_.find_first_of(between_words), rest_.find_first_of(notation)));
    return {.text = word, .trait = trait_of(word)};
  }

  Piece hole() {
    using Place = Piece::Place;
    const Place place = skip('!')   ? Place::sequenced
                        : skip('.') ? Place::inert
                        : skip('*') ? Place::active
                                    : Place::operand;
    Piece made{.kind = Piece::Kind::hole, .text = name(), .place = place};
    made.trait = trait_of_type(made.text);
    for (bool more = skip('['); more; more = skip(',')) {
      const std::string_view variable = name();
      if (!skip(':')) fail();
      made.offers.push_back({variable, name()});
    }
    if (!made.offers.empty() && !skip(']')) fail();
    made.label = label();
    return made;
  }

  Piece choice() {
    Piece made{.kind = Piece::Kind::choice};
    for (bool more = true; more; more = skip('|')) made.branches.push_back(phrase());
    if (!skip('}')) fail();
    if (skip('#')) {
      made.kind = Piece::Kind::repetition;
    } else if (skip('?')) {
      made.least = 0;
    } else if (skip('*')) {
      made.least = 0;
      made.most = 3;
    } else if (skip('+')) {
      made.most = 3;
    }
    made.label = label();
    return made;
  }

  std::string_view whole_;
  std::string_view rest_;
  Rule rule_;
};

// T is a type, or the last part of the name of one.
std::string instantiated(std::string_view text, std::string_view type) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_type = text[at] == 'T' && at > 0 &&
                         std::string_view("%&:!.*-").find(text[at - 1]) != std::string_view::npos &&
                         (at + 1 == text.size() || in_names.find(text[at + 1]) == std::string_view::npos);
    result += is_type ? type : text.substr(at, 1);
  }
  return result;
}

// Without comments, and with each indented line joined to the one before.
std::vector<std::string> logical_lines(std::string_view text) {
  std::vector<std::string> lines;
  for (const std::string_view line : strings::split(text, '\n')) {
    const std::size_t indent = line.find_first_not_of(' ');
    if (indent == std::string_view::npos || line[indent] == ';') continue;
    if (indent == 0 || lines.empty()) {
      lines.emplace_back(line);
    } else {
      lines.back().append(line.substr(indent - 1));
    }
  }
  return lines;
}

}  // namespace

struct Rules::Section {
  std::vector<std::string> types;
  bool is_deep = false;
  bool is_allowed = true;
  Effect effect = Effect::none;
  std::vector<std::string> instances = {"T"};  // the types that T stands for
};

Rules::Rules(const std::vector<std::string_view>& texts, Standard standard) : standard_(standard) {
  for (const std::string_view text : texts) {
    Section section;
    for (const std::string& line : logical_lines(text)) read(line, section);
  }
}

void Rules::read_heading(std::string_view line, Section& section) const {
  section = {};
  for (const std::string_view word : words_of(line)) {
    if (word == "+deep") {
      section.is_deep = true;
    } else if (word == "+reads" || word == "+acts") {
      section.effect = word == "+reads" ? Effect::reads : Effect::acts;
    } else if (word == "+r5rs" || word == "+r7rs") {
      section.is_allowed = (word == "+r5rs") == (standard_ == Standard::r5rs);
    } else if (word.starts_with("::")) {
      section.instances = meaning_of(word);
    } else {
      section.types.emplace_back(word);
    }
  }
}

void Rules::read(std::string_view line, Section& section) {
  if (line.starts_with("== ")) return read_heading(line.substr(3), section);
  if (line.starts_with("list ::")) {
    const std::vector<std::string_view> words = words_of(line);
    std::vector<std::string> members;
    for (const std::string_view word : std::span(words).subspan(2))
      std::ranges::copy(meaning_of(word), std::back_inserter(members));
    lists_[std::string(words[1])] = std::move(members);
    return;
  }
  if (!section.is_allowed) return;
  unsigned weight = 1;
  if (const std::size_t digits = line.find_first_not_of("0123456789");
      digits > 0 && digits < line.size() && line.substr(digits).starts_with("* ")) {
    weight = static_cast<unsigned>(std::stoul(std::string(line)));
    line.remove_prefix(digits + 2);
  }
  if (!line.starts_with("for ")) return add(std::string(line), weight, section);
  const std::size_t colon = std::min(line.find(" : "), line.size());
  const std::string_view pattern = colon < line.size() ? line.substr(colon + 3) : "^";
  for (const std::string_view word : words_of(line.substr(4, colon - 4))) {
    for (const std::string& each : meaning_of(word)) add(strings::replaced(pattern, "^", each), weight, section);
  }
}

std::vector<std::string> Rules::meaning_of(std::string_view word) const {
  if (!word.starts_with("::")) return {std::string(word)};
  const auto list = lists_.find(word);
  if (list == lists_.end()) throw std::logic_error("no list has the name " + std::string(word));
  return list->second;
}

void Rules::add(const std::string& text, unsigned weight, const Section& section) {
  for (const std::string& instance : section.instances) {
    Rule& rule = rules_.emplace_back(RuleParser(texts_.emplace_back(instantiated(text, instance))).parse());
    rule.is_deep = section.is_deep;
    rule.effect = section.effect;
    for (const std::string& type : section.types) {
      std::vector<const Rule*>& all = by_type_[instantiated("%" + type, instance).substr(1)];
      all.insert(all.end(), weight, &rule);
    }
  }
}

const std::vector<const Rule*>& Rules::of(std::string_view type) const {
  const auto found = by_type_.find(type);
  if (found == by_type_.end()) throw std::logic_error("no rule has the type " + std::string(type));
  return found->second;
}

}  // namespace denote::generation
