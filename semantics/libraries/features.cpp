#include "semantics/libraries/features.hpp"

#include <algorithm>

#include "semantics/base/monitor.hpp"
#include "semantics/expander/syntax.hpp"
#include "semantics/libraries/catalogue.hpp"
#include "semantics/modules/library_names.hpp"
#include "semantics/primitives/io/table.hpp"
#include "semantics/tower/standard_procedures.hpp"

namespace denote {

namespace {

constexpr std::uint32_t deepest_requirement = 1'000;

struct Truth {
  bool holds;
  std::optional<Symbol> rests_on = {};  // a feature or library by which another implementation may decide otherwise
};

// Empty unless the identifier means a word of `cond-expand`.
std::string_view word_bound_to(const Value& identifier, const Scope& scope, View view) {
  const Value denotation = resolve(identifier, scope, view).denotation;
  if (denotation.is_symbol(Id("not"))) return "not";
  if (denotation.is_symbol(Id::qualified(standard_module(), Id("not")))) return "not";
  for (const std::string_view word : {"else", "and", "or"}) {
    if (denotation.object() == standard(word).object()) return word;
  }
  return {};
}

// The standard name of what heads `form`, if that is a word of `cond-expand`; otherwise its own spelling.
std::string_view meant_word(const Value& form, const std::optional<Scope>& scope, View view) {
  const std::string_view spelled = head_word(form, view);
  if (!scope || !form.is<Pair>() || !is_identifier(view.car(form))) return spelled;
  const std::string_view bound = word_bound_to(view.car(form), *scope, view);
  const bool is_a_word = spelled == "else" || spelled == "and" || spelled == "or" || spelled == "not";
  if (Monitor* monitor = bound != spelled && (is_a_word || !bound.empty()) ? monitor_of(view) : nullptr)
    monitor->depended_from_the_start(form.origin(), "4.2.1",
                                     "whether cond-expand knows its words by binding or by spelling is unspecified");
  return bound.empty() ? spelled : bound;
}

// Judges requirements by what is known of libraries so far, and notes those it would need to know.
class Judge {
 public:
  Judge(const IntMap<Value>& exists, const std::optional<Scope>& scope, Origin near, View view)
      : exists_(exists), scope_(scope), near_(near), view_(view) {}

  // Every part is looked at, so that a malformed one is always reported.
  Truth truth_of(const Value& requirement, std::uint32_t nesting = 0) {
    if (const std::optional<Id> feature = requirement.symbol_name()) {
      return {std::find(features().begin(), features().end(), feature->spelling()) != features().end(),
              feature->spelling() != "r7rs" ? std::optional(Symbol{*feature, requirement.origin()}) : std::nullopt};
    }
    if (nesting > deepest_requirement) {
      expected_form("a feature requirement that nests at most " + std::to_string(deepest_requirement) + " deep",
                    requirement, near_);
    }
    memory::require(++count_, sizeof(Value));
    const std::vector<Value> parts = view_.elements(requirement).value_or(std::vector<Value>());
    const std::string_view word = parts.empty() ? "" : meant_word(requirement, scope_, view_);
    if (word == "library" && parts.size() == 2) return truth_of_library(library_name(parts[1], near_, view_));
    if (word == "not" && parts.size() == 2) {
      const Truth inner = truth_of(parts[1], nesting + 1);
      return {!inner.holds, inner.rests_on};
    }
    if (word != "and" && word != "or") {
      expected_form("a feature, (library name), (and ...), (or ...) or (not requirement)", requirement, near_);
    }
    const bool decisive = word == "or";
    Truth whole{!decisive};
    bool is_certain = false;
    for (const Value& part : std::span(parts).subspan(1)) {
      const Truth truth = truth_of(part, nesting + 1);
      if (truth.holds == decisive) whole.holds = decisive;
      if (!whole.rests_on) whole.rests_on = truth.rests_on;
      is_certain = is_certain || (truth.holds == decisive && !truth.rests_on);
    }
    return is_certain ? Truth{decisive} : whole;
  }

  [[nodiscard]] const std::vector<Symbol>& unknown() const { return unknown_; }

 private:
  Truth truth_of_library(Symbol library) {
    const Value* answer = exists_.find(library.id.index());
    if (answer == nullptr) unknown_.push_back(library);
    const bool exists = answer != nullptr && answer->is_true();
    const bool may_differ = !exists || library.id.spelling().starts_with("(denote ");
    return {exists, may_differ ? std::optional(library) : std::nullopt};
  }

  const IntMap<Value>& exists_;
  const std::optional<Scope>& scope_;
  Origin near_;
  View view_;
  std::vector<Symbol> unknown_;
  std::size_t count_ = 0;  // shared parts count each time
};

void judge_choice(Monitor& monitor, const std::optional<Symbol>& rests_on, bool has_clause, Origin site) {
  if (rests_on) {
    monitor.depended_from_the_start(
        Value(*rests_on).origin().or_else(site), "4.2.1",
        "whether an implementation has " + std::string(rests_on->id.spelling()) + " is unspecified");
  } else if (!has_clause) {
    monitor.depended_from_the_start(site, "4.2.1", "what cond-expand does when no clause applies is unspecified");
  }
}

// Looks for the libraries of `unknown`, and then chooses.
Answer choose(const Value& form, const std::optional<Scope>& scope, Origin site, const List<Symbol>& unknown,
              const IntMap<Value>& exists, State& state, const Cont& kappa) {
  if (!unknown.empty()) {
    return library_exists(
        unknown.first(), state,
        then(captures(form, scope, site, unknown, exists, kappa),
             [](const Value& form, const std::optional<Scope>& scope, Origin site, const List<Symbol>& unknown,
                const IntMap<Value>& exists, const Cont& kappa, const Value& answer, State& state) {
               return choose(form, scope, site, unknown.rest(), exists.with(unknown.first().id.index(), answer), state,
                             kappa);
             }));
  }
  const View view(state.sigma);
  const std::vector<Value> clauses = view.elements(view.cdr(form)).value_or(std::vector<Value>());
  if (clauses.empty()) expected_form("(cond-expand (requirement form ...) ...)", form, site);
  Judge judge(exists, scope, site, view);
  std::optional<Value> chosen;
  std::optional<Symbol> rests_on;
  for (const Value& clause : clauses) {
    if (view.length(clause).value_or(0) == 0) expected_form("a clause (requirement form ...)", clause, site);
    const bool is_else = meant_word(clause, scope, view) == "else";
    if (is_else && &clause != &clauses.back()) expected_form("else only in the last clause", clause, site);
    const Truth truth = is_else ? Truth{true} : judge.truth_of(view.car(clause));
    if (chosen) continue;
    if (!rests_on) rests_on = truth.rests_on;
    if (truth.holds) chosen = view.cdr(clause);
  }
  if (!judge.unknown().empty())
    return choose(form, scope, site, List<Symbol>::of(judge.unknown()), exists, state, kappa);
  if (Monitor* monitor = monitor_of(view)) judge_choice(*monitor, rests_on, chosen.has_value(), site);
  return state.give(kappa, chosen.value_or(Nil{}));
}

}  // namespace

Answer chosen_clause(const Value& form, Origin near, State& state, const Cont& kappa) {
  return choose(form, std::nullopt, form.origin().or_else(near), {}, {}, state, kappa);
}

Answer chosen_clause(const Value& form, const Scope& scope, Origin near, State& state, const Cont& kappa) {
  return choose(form, scope, form.origin().or_else(near), {}, {}, state, kappa);
}

}  // namespace denote
