// Checking and transcribing the templates of `syntax-rules`.
#include <algorithm>
#include <set>

#include "semantics/expander/policy.hpp"
#include "semantics/expander/renaming.hpp"
#include "semantics/expander/rule.hpp"

namespace denote {

class Template::Reader {
 public:
  Reader(const RuleReader& rule, std::vector<Value>& constants) : rule_(rule), constants_(constants) {}

  // Inside (... template), `is_escaped`, an ellipsis is an ordinary identifier.
  Part read(const Value& source, bool is_escaped, std::uint32_t nesting) {
    const auto is_ellipsis = [&](const Value& form) { return !is_escaped && rule_.is_ellipsis(form); };
    if (is_ellipsis(source)) rule_.use.fail("in a template, an ellipsis must follow an element:", source);
    if (is_identifier(source)) return identifier(source);
    if (!source.is<Pair>() && !source.is<Vector>()) return {Part::Kind::constant, keep(source)};
    const Spine spine = rule_.parts(source, nesting);
    if (source.is<Pair>() && is_ellipsis(spine.elements.front())) {
      if (spine.elements.size() != 2 || !spine.tail.is<Nil>()) rule_.use.fail("expected (... template), got", source);
      return read(spine.elements[1], true, nesting + 1);
    }
    Part whole{source.is<Pair>() ? Part::Kind::list : Part::Kind::vector};
    for (auto element = spine.elements.begin(); element != spine.elements.end();) {
      const auto next = std::find_if_not(element + 1, spine.elements.end(), is_ellipsis);
      whole.parts.push_back(
          repeated(*element, static_cast<std::uint32_t>(next - element - 1), is_escaped, nesting + 1));
      element = next;
    }
    if (source.is<Pair>()) whole.parts.push_back(read(spine.tail, is_escaped, nesting + 1));
    return whole;
  }

 private:
  std::uint32_t keep(const Value& constant) {
    constants_.push_back(constant);
    return static_cast<std::uint32_t>(constants_.size() - 1);
  }

  // A variable is driven by the innermost ellipses around it, as many as it had in the pattern.
  Part identifier(const Value& source) {
    const auto variable = rule_.variables.find(key_of(source));
    if (variable == rule_.variables.end()) {
      const auto [entry, is_new] = identifiers_.try_emplace(key_of(source));
      if (is_new) entry->second = keep(source);
      return {Part::Kind::identifier, entry->second};
    }
    const auto [index, depth] = variable->second;
    if (depth > drivers_.size()) rule_.use.fail("too few ellipses follow the pattern variable", source);
    if (depth > 0 && depth < drivers_.size()) {
      policy_of(rule_.use).tolerate(rule_.use.context, source, "4.3.2",
                                    "more ellipses follow a pattern variable than in its pattern", rule_.use.heap);
    }
    const Occurrence occurrence{index, static_cast<std::uint32_t>(drivers_.size() - depth)};
    for (std::set<Occurrence>& drivers : std::span(drivers_).last(depth)) drivers.insert(occurrence);
    return {Part::Kind::variable, 0, {occurrence}};
  }

  Part repeated(const Value& source, std::uint32_t ellipses, bool is_escaped, std::uint32_t nesting) {
    if (ellipses > 1)
      policy_of(rule_.use).tolerate(rule_.use.context, source, "4.3.2", "two ellipses follow one element of a template",
                                    rule_.use.heap);
    drivers_.resize(drivers_.size() + ellipses);
    Part part = read(source, is_escaped, nesting);
    for (; ellipses > 0; --ellipses) {
      if (drivers_.back().empty()) rule_.use.fail("no pattern variable drives an ellipsis after", source);
      Part repeat{Part::Kind::repeat, 0, {drivers_.back().begin(), drivers_.back().end()}};
      drivers_.pop_back();
      repeat.parts.push_back(std::move(part));
      part = std::move(repeat);
    }
    return part;
  }

  const RuleReader& rule_;
  std::vector<Value>& constants_;
  std::unordered_map<std::uint64_t, std::uint32_t> identifiers_;
  std::vector<std::set<Occurrence>> drivers_;  // of each enclosing ellipsis
};

class Template::Writer {
 public:
  Writer(std::span<const Value> constants, std::span<Match> matches, const Scope& definition, Use& use,
         Renaming& renaming)
      : constants_(constants),
        matches_(matches),
        definition_(definition),
        use_(use),
        renaming_(renaming),
        aliases_(constants.size()) {}

  // Appends what `part` stands for to `output`.
  void write(const Part& part, std::vector<Value>& output) {
    switch (part.kind) {
      case Part::Kind::constant:
        return output.push_back(constants_[part.constant]);
      case Part::Kind::identifier:
        return output.push_back(alias(part.constant));
      case Part::Kind::variable:
        return output.push_back(current(part.occurrences.front()).form);
      case Part::Kind::repeat:
        return repeat(part, output);
      case Part::Kind::list:
      case Part::Kind::vector:
        break;
    }
    const std::size_t start = output.size();
    const Match* rest = whole_list_ending(part);
    for (const Part& element : std::span(part.parts).first(part.parts.size() - (rest != nullptr ? 2 : 0)))
      write(element, output);
    if (rest != nullptr) output.push_back(rest->form);
    const std::span<const Value> elements = std::span(output).subspan(start);
    Value whole = part.kind == Part::Kind::vector ? use_.heap.run_of<Vector>(elements)
                                                  : use_.heap.list(elements.first(elements.size() - 1), elements.back(),
                                                                   use_.context.site.expanded());
    output.resize(start);
    output.push_back(std::move(whole));
  }

 private:
  const Value& alias(std::uint32_t index) {
    if (aliases_[index].is<Undefined>()) aliases_[index] = renaming_.alias_of(constants_[index], definition_);
    return aliases_[index];
  }

  // The match, if `part` is (a … rest ...) and `rest` matched a list that can serve as the tail.
  [[nodiscard]] const Match* whole_list_ending(const Part& part) const {
    if (part.kind != Part::Kind::list || part.parts.size() < 2) return nullptr;
    const Part& last = part.parts.end()[-2];
    const Part& tail = part.parts.back();
    if (tail.kind != Part::Kind::constant || !constants_[tail.constant].is<Nil>()) return nullptr;
    if (last.kind != Part::Kind::repeat || last.parts.front().kind != Part::Kind::variable) return nullptr;
    const Match& match = current(last.occurrences.front());
    return match.is_whole_list ? &match : nullptr;
  }

  std::size_t repeat_count(Occurrence driver) {
    Match& match = current(driver);
    if (match.is_whole_list && match.repeats.empty()) {
      for (Value rest = match.form; rest.is<Pair>(); rest = use_.heap.cdr(rest))
        match.repeats.push_back({use_.heap.car(rest), {}});
    }
    return match.repeats.size();
  }

  [[nodiscard]] Match& current(Occurrence occurrence) const {
    Match* match = &matches_[occurrence.variable];
    for (const std::size_t index : std::span(indices_).subspan(occurrence.first_ellipsis))
      match = &match->repeats[index];
    return *match;
  }

  void repeat(const Part& part, std::vector<Value>& output) {
    const std::size_t count = repeat_count(part.occurrences.front());
    for (const Occurrence& driver : part.occurrences) {
      if (repeat_count(driver) != count) use_.fail("one ellipsis repeats sequences of different lengths in", use_.form);
    }
    memory::require(output.size() + count, sizeof(Value));
    for (indices_.push_back(0); indices_.back() < count; ++indices_.back()) write(part.parts.front(), output);
    indices_.pop_back();
  }

  std::span<const Value> constants_;
  std::span<Match> matches_;
  const Scope& definition_;
  Use& use_;
  Renaming& renaming_;
  std::vector<Value> aliases_;
  std::vector<std::size_t> indices_;  // of each enclosing ellipsis
};

Template::Template(const Value& source, const RuleReader& reader)
    : root_(Reader(reader, constants_).read(source, false, 0)) {}

Value Template::transcribe(std::span<Match> matches, const Scope& definition, Use& use) const {
  return transcribe(matches, definition, use, use.heap.allocate(1));
}

Value Template::transcribe(std::span<Match> matches, const Scope& definition, Use& use,
                           std::optional<Location> step) const {
  std::vector<Value> output;
  Renaming renaming(step, use.context.scope.top->level, use.heap);
  Writer(constants_, matches, definition, use, renaming).write(root_, output);
  renaming.save();
  return output.front();
}

}  // namespace denote
