#include "semantics/program.hpp"

#include <algorithm>

#include "semantics/primitives/io/table.hpp"
#include "semantics/runtime/driver.hpp"
#include "semantics/runtime/forms.hpp"
#include "semantics/text/pretty.hpp"
#include "semantics/tower/evaluation.hpp"
#include "semantics/tower/readable.hpp"
#include "semantics/tower/tower.hpp"

namespace denote {

namespace {

State boot(const Options& options) {
  State state;
  install_console_ports(state.heap(), options.fold_case);
  install_tower(options, state);
  return state;
}

// Where the expansions so far are kept, in reverse: a variable that outlives a failed run.
Id expansions() { return Id("expansions").marked(Id::Mark::keyword, 0); }

Location expansions_in(const LoadEnv& delta) { return (*delta(expansions()))(expansions()).value().location; }

Answer expand_and_keep(const Ref<Environment>& environment, Arguments form, State& state, const Cont& kappa) {
  return do_expand(form[0], form.site, environment, state,
                   then(captures(kappa), [](const Cont& kappa, const Value& program, State& state) {
                     Heap heap = state.heap();
                     const bool is_empty =
                         program.is<Pair>() && heap.car(program).is_symbol(Id("begin")) && heap.cdr(program).is<Nil>();
                     const Location kept = expansions_in(state.delta);
                     if (!is_empty) heap.set(kept, heap.cons(program, heap(kept)));
                     return state.give(kappa, Unspecified{});
                   }));
}

Answer expand_all(const Ref<Bytes>& source, const Value& environment, State& state) {
  // What expanders print must not end up in the program.
  const Cont finish =
      with_parameter(ParameterKey::output_port, parameter_value(state.sigma, ParameterKey::error_port).value(),
                     state.heap(), Cont::final());
  Fun action = procedure(Id("expand"), exactly(1), captures(Ref(environment.object<Environment>())),
                         [](const Ref<Environment>& environment, Arguments form, State& state, const Cont& kappa) {
                           return expand_and_keep(environment, form, state, kappa);
                         });
  return for_each_form(source, tower_options(state.sigma).fold_case, std::move(action), state, finish);
}

std::string program_text(State& state) {
  std::vector<Value> forms = state.heap().elements(state.sigma(expansions_in(state.delta))).value();
  std::reverse(forms.begin(), forms.end());
  std::string text;
  for (const Value& form : with_readable_names(forms, state.heap())) text += pretty(form, state.sigma) + "\n";
  return text;
}

}  // namespace

Outcome run_program(const Ref<Bytes>& source, const Options& options, Host& host) {
  const auto start = [&] {
    State state = boot(options);
    return force_level({}, state,
                       then(captures(source), [](const Ref<Bytes>& source, const Value& ground, State& state) {
                         return evaluate_text(source, Ref(ground.object<Environment>()), state, Cont::final());
                       }));
  };
  return drive(start, options, host);
}

Outcome expand_program(const Ref<Bytes>& source, const Options& options, Host& host) {
  const auto start = [&] {
    State state = boot(options);
    const LexEnv keeper = LexEnv().with_top_level(expansions(), {state.heap().box(Nil{})});
    state.delta = std::move(state.delta).with(expansions(), keeper);
    return force_level({}, state,
                       then(captures(source), [](const Ref<Bytes>& source, const Value& ground, State& state) {
                         return expand_all(source, ground, state);
                       }));
  };
  Outcome expanded = drive(start, options, host);
  if (expanded.delta(expansions()) == nullptr) return expanded;
  // Names are chosen for the whole program, so it is written last, as far as it got.
  const auto write = [&] {
    State state{expanded.sigma, expanded.delta};
    return state.ask(request::Write{Channel::standard_output, program_text(state)}, Cont::final());
  };
  Outcome written = drive(write, {.limits = {.memory = options.limits.memory}}, host);
  return written.error && !expanded.error ? written : expanded;
}

}  // namespace denote
