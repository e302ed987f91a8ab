// R7RS §4.2.5: delayed evaluation.
#include "semantics/primitives/checks.hpp"
#include "semantics/primitives/sections.hpp"

namespace denote {

namespace {

// What a promise has: its value, a thunk that gives the value, or a thunk that gives another promise.
enum class Stage : std::uint8_t { done, delayed, chained };

// Its cell holds a pair of the stage and the value or thunk. Promises that `delay-force` has joined hold the same
// pair, so forcing a chain of any length keeps only one link alive.
struct Promise : Object {
  static constexpr Kind kind{"promise"};
  explicit Promise(Location alpha) : Object(kind), cell(alpha) {}
  void trace(Tracer& tracer) const override { tracer(cell); }

  [[nodiscard]] Stage stage(View view) const { return static_cast<Stage>(view.car(view(cell)).as<Fixnum>().number); }
  [[nodiscard]] Value content(View view) const { return view.cdr(view(cell)); }
  void update(Heap heap, Stage stage, Value content) const {
    const Pair shared = heap(cell).as<Pair>();
    heap.set(shared.car(), Fixnum{static_cast<std::int64_t>(stage)});
    heap.set(shared.cdr(), std::move(content));
  }

  Location cell;
};

Value new_promise(Heap heap, Stage stage, Value content) {
  const Ref<Promise> promise = make<Promise>(heap.box(heap.cons(Nil{}, Nil{})));
  promise->update(heap, stage, std::move(content));
  return promise;
}

// Takes in what a thunk of the given stage returned.
void settle(const Caller& caller, const Promise& promise, Stage stage, Value result, Heap heap) {
  if (promise.stage(heap) == Stage::done) return;  // a force within the thunk finished first, and its value stands
  if (stage == Stage::delayed) return promise.update(heap, Stage::done, std::move(result));
  const auto* next = result.object<Promise>();
  if (next == nullptr) caller.expected("a promise from delay-force", result);
  promise.update(heap, next->stage(heap), next->content(heap));
  heap.set(next->cell, heap(promise.cell));
}

Answer force_promise(const Caller& caller, const Ref<Promise>& promise, State& state, const Cont& kappa) {
  const Stage stage = promise->stage(state.sigma);
  if (stage == Stage::done) return state.give(kappa, promise->content(state.sigma));
  return state.apply(
      promise->content(state.sigma), {}, caller.site,
      then(captures(caller, promise, stage, kappa), [](const Caller& caller, const Ref<Promise>& promise, Stage stage,
                                                       const Cont& kappa, Value result, State& state) {
        settle(caller, *promise, stage, std::move(result), state.heap());
        return force_promise(caller, promise, state, kappa);
      }));
}

bool lacks_promise(const Call& call) { return call[0].object<Promise>() == nullptr; }

Answer force(Call& call, State& state, const Cont& kappa) {
  if (lacks_promise(call)) return state.give(kappa, call[0]);
  return force_promise(call, Ref(call[0].object<Promise>()), state, kappa);
}

Value is_promise(Call& call) { return Boolean{!lacks_promise(call)}; }

Value make_promise(Call& call) { return lacks_promise(call) ? new_promise(call.heap, Stage::done, call[0]) : call[0]; }

template <Stage First>
Value delay(Call& call) {
  return new_promise(call.heap, First, call.procedure(0));
}

constexpr auto rows = std::to_array<Primitive>({
    {"force", "4.2.5", Library::lazy | Library::r5rs, exactly(1), force, {.unspecified = lacks_promise}},
    {"promise?", "4.2.5", Library::lazy, exactly(1), is_promise},
    {"make-promise", "4.2.5", Library::lazy, exactly(1), make_promise},
    {"%delay", "4.2.5", Library::none, exactly(1), delay<Stage::delayed>},
    {"%delay-force", "4.2.5", Library::none, exactly(1), delay<Stage::chained>},
});

}  // namespace

Primitives promise_primitives() { return rows; }

}  // namespace denote
