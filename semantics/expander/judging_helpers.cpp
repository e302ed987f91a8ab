// The procedures that the judging Policy has a program call.
#include <algorithm>

#include "semantics/base/monitor.hpp"
#include "semantics/expander/policy.hpp"

namespace denote {

namespace {

void report(const Caller& caller, std::string_view message, View view) {
  if (Monitor* monitor = monitor_of(view)) monitor->tolerated(caller.site, caller.primitive->section, message);
}

// (%init thunk) calls the thunk.
Answer init(Call& call, State& state, const Cont& kappa) {
  const Cont counting =
      then(captures(Caller(call), call.heap.box(Boolean{false}), kappa),
           [](const Caller& caller, Location has_returned, const Cont& kappa, Value result, State& state) {
             if (state.heap()(has_returned).is_true())
               report(caller, "an init of letrec* or of an internal definition returns twice", state.sigma);
             state.heap().set(has_returned, Boolean{true});
             return state.give(kappa, std::move(result));
           });
  return state.apply(call.procedure(0), {}, call.site, counting);
}

// (%when thunk) calls the thunk.
Answer when_body(Call& call, State& state, const Cont& kappa) {
  return state.apply(call.procedure(0), {}, call.site, kappa);
}

// (%splice list) gives its argument.
Value splice(Call& call) {
  if (!call.heap.length(call[0])) report(call, "what is spliced is not a list", call.heap);
  return call[0];
}

// (%with-copy list) pairs the list with a copy.
Value with_copy(Call& call) {
  const std::vector<Value> elements = call.heap.elements(splice(call)).value_or(std::vector<Value>());
  return call.heap.cons(call[0], call.heap.list(elements));
}

// (%unchanged pair) gives the list back.
Value unchanged(Call& call) {
  if (!call[0].is<Pair>()) call.expected("a pair", call[0]);
  const std::vector<Value> now = call.heap.elements(call.heap.car(call[0])).value_or(std::vector<Value>());
  const std::vector<Value> before = call.heap.elements(call.heap.cdr(call[0])).value_or(std::vector<Value>());
  Monitor* const monitor = monitor_of(call.heap);
  if (monitor != nullptr && !std::equal(now.begin(), now.end(), before.begin(), before.end(), eqv))
    monitor->depended(call.site, call.primitive->section, "a spliced list is changed by another unquoted expression");
  return call.heap.car(call[0]);
}

// (%cons a b), (%append list rest) and (%list->vector list) build a template.
Value template_cons(Call& call) { return call.heap.cons(call[0], call[1]); }
Value template_append(Call& call) { return call.heap.list(call.list(0), call[1]); }
Value template_vector(Call& call) { return call.heap.run_of<Vector>(call.list(0)); }

constexpr Marks template_marks = marks::quiet.called("a quasiquotation").that(marks::Care::may_share);

constexpr Primitive judging_rows[] = {
    {"%init", "4.2.2", Library::none, exactly(1), init},
    {"%when", "4.2.1", Library::none, exactly(1), when_body, no_result.called("when or unless")},
    {"%splice", "4.2.8", Library::none, exactly(1), splice, template_marks.that(marks::Care::copies_splice)},
    {"%with-copy", "4.2.8", Library::none, exactly(1), with_copy, marks::quiet},
    {"%unchanged", "4.2.8", Library::none, exactly(1), unchanged, marks::quiet},
    {"%cons", "4.2.8", Library::none, exactly(2), template_cons, template_marks.carrying(0)},
    {"%append", "4.2.8", Library::none, exactly(2), template_append, template_marks.carrying(1)},
    {"%list->vector", "4.2.8", Library::none, exactly(1), template_vector, template_marks},
};

}  // namespace

Primitives judging_primitives() { return judging_rows; }

}  // namespace denote
