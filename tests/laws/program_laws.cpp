// Laws of whole Scheme programs. Each runs one program by two routes.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "tests/laws/observe.hpp"
#include "tests/laws/programs.hpp"
#include "tests/laws/rename.hpp"

namespace denote::laws {
namespace {

// The first route. A generated program has no syntax error, even if both routes would agree on one.
Observation baseline(const Program& program, const Options& options = {}) {
  Observation seen = observe_run(text_of(program), options);
  RC_PRE(!seen.met_a_limit());
  RC_ASSERT(seen.ending != "syntax-error");
  RC_CLASSIFY(seen.ending == "value", "value");
  RC_CLASSIFY(seen.ending != "value", "error");
  return seen;
}

RC_GTEST_PROP(Valuations, AgreeOnWholePrograms, ()) {
  const Program program = *programs(scheme_grammar());
  const Observation by_form = baseline(program, {.evaluator = Evaluator::form});
  const Observation by_value = observe_run(text_of(program), {.evaluator = Evaluator::value});
  RC_CLASSIFY(has_feature(program, "re-entry"), "re-entry");
  RC_ASSERT(by_form == by_value);
}

RC_GTEST_PROP(Collector, CollectingAtEveryStepChangesNoAnswer, ()) {
  const Program program = *rc::gen::scale(0.3, programs(scheme_grammar()));
  const Evaluator evaluator = std::array{Evaluator::form, Evaluator::value, Evaluator::staged}.at(
      *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0U, 3U)));
  const Observation never = baseline(program, {.evaluator = evaluator, .collection = Collection::never});
  const Observation always =
      observe_run(text_of(program), {.evaluator = evaluator, .collection = Collection::every_step});
  RC_CLASSIFY(has_feature(program, "re-entry") || has_feature(program, "escape"), "call/cc");
  RC_ASSERT(never == always);
}

RC_GTEST_PROP(Hygiene, RenamingBoundVariablesChangesNoResult, ()) {
  const Program program = *programs(scheme_grammar());
  const Renaming renaming = rename_variables(program, *rc::gen::noShrink(rc::gen::arbitrary<std::uint64_t>()));
  RC_LOG() << "renamed:\n" << renaming.program;
  const Observation original = baseline(program);
  const Observation renamed = observe_run(text_of(renaming.program));
  RC_CLASSIFY(has_feature(program, "macro"), "macros");
  RC_CLASSIFY(renaming.shadowed_variables > 0 && renaming.shadowed_builtins > 0, "shadows variables and built-ins");
  RC_ASSERT(original.without_diagnostic() == renamed.without_diagnostic());
}

// The program is renamed first, since names that clash are what a printed expansion must keep apart.
RC_GTEST_PROP(Expansion, RunsAsTheProgramDoes, ()) {
  const Program generated = *programs(scheme_grammar());
  const Program program = rename_variables(generated, *rc::gen::noShrink(rc::gen::arbitrary<std::uint64_t>())).program;
  const Observation direct = baseline(program);
  const Observation expansion = observe_expansion(text_of(program));
  RC_LOG() << "renamed:\n" << program << "expansion " << expansion;
  RC_CLASSIFY(has_feature(program, "macro"), "macros");
  RC_ASSERT(expansion.ending == "value");
  RC_ASSERT(direct.without_diagnostic() == observe_run(expansion.output).without_diagnostic());
}

}  // namespace
}  // namespace denote::laws
