#include "semantics/oracle/mapping.hpp"

#include <algorithm>

#include "domains/datum.hpp"
#include "semantics/oracle/checker.hpp"

namespace denote::oracle {

namespace {

enum class Over : std::uint8_t { lists, vectors, strings };

class Mapping : public Group {
 public:
  Mapping(const Call& call, Over over, std::uint32_t count, std::vector<Value> sequences, Cont after)
      : Group(call.site, count, std::move(after)),
        caller_(call),
        over_(over),
        procedure_(call[0]),
        width_(call.size() - 1),
        sequences_(std::move(sequences)) {
    memory::charge(sequences_.size() * sizeof(Value));
  }
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping() { memory::refund(sequences_.size() * sizeof(Value)); }

  Answer run(std::uint32_t part, State& state, Cont next) const override {
    if (over_ == Over::lists)
      return state.apply(procedure_, std::span(sequences_).subspan(part * width_, width_), site, std::move(next));
    std::vector<Value> elements;
    elements.reserve(width_);
    for (const Value& run : sequences_)
      elements.push_back(state.sigma(over_ == Over::vectors ? run.as<Vector>()[part] : run.as<String>()[part]));
    if (over_ == Over::vectors) return state.apply(procedure_, elements, site, std::move(next));
    // A later call may never return.
    return state.apply(procedure_, elements, site,
                       then(captures(caller_, std::move(next)),
                            [](const Caller& caller, const Cont& next, Value result, State& state) {
                              if (!result.is<Character>()) caller.expected("a character", result);
                              return state.give(next, std::move(result));
                            }));
  }
  Answer finish(std::span<const Value> results, State& state) const override {
    Heap heap = state.heap();
    if (over_ == Over::lists) return state.give(kappa, heap.list(results));
    if (over_ == Over::vectors) return state.give(kappa, heap.run_of<Vector>(results));
    return state.give(kappa, heap.run_of<String>(results));
  }
  [[nodiscard]] std::optional<Inputs> inputs() const override {
    Inputs inputs{{static_cast<std::uint64_t>(over_), width_}, sequences_};
    inputs.values.push_back(procedure_);
    return inputs;
  }
  [[nodiscard]] std::string_view section() const override { return "6.10"; }
  void trace(Tracer& tracer) const override { tracer(kappa, procedure_, sequences_); }

 private:
  Caller caller_;
  Over over_;
  Value procedure_;
  std::size_t width_;
  std::vector<Value> sequences_;  // the vectors or strings; for lists, the arguments of each application in turn
};

// That of the shortest list, if each is a list or circular, and one at least is a list.
std::optional<std::size_t> common_length(std::span<const Value> lists, View view) {
  std::optional<std::size_t> shortest;
  for (const Value& list : lists) {
    if (const std::optional<std::size_t> length = view.length(list)) {
      shortest = std::min(*length, shortest.value_or(*length));
    } else if (view.spine(list)) {
      return std::nullopt;
    }
  }
  return shortest;
}

Ref<Group> over_lists(const Call& call, const Cont& kappa) {
  std::vector<Value> rests(call.arguments.begin() + 1, call.arguments.end());
  const std::size_t count = common_length(rests, call.heap).value_or(0);
  if (count < 2) return {};
  memory::require(count * rests.size(), sizeof(Value));
  std::vector<Value> arguments;
  arguments.reserve(count * rests.size());
  for (std::size_t index = 0; index < count; ++index) {
    for (Value& rest : rests) arguments.push_back(call.heap.car(std::exchange(rest, call.heap.cdr(rest))));
  }
  return make<Mapping>(call, Over::lists, static_cast<std::uint32_t>(count), std::move(arguments), kappa);
}

template <class T>
Ref<Group> over_runs(const Call& call, Over over, const Cont& kappa) {
  const std::span<const Value> runs = call.arguments.subspan(1);
  std::uint32_t count = Run::longest;
  for (const Value& run : runs) count = std::min(count, run.is<T>() ? run.as<T>().size() : 0);
  if (count < 2) return {};
  return make<Mapping>(call, over, count, std::vector(runs.begin(), runs.end()), kappa);
}

Cont traversing(const Call& call, const Cont& kappa) {
  Checker& checker = checker_of(call.heap);
  const Traversed before = checker.traversed();
  const std::vector<Value> sequences(call.arguments.begin() + 1, call.arguments.end());
  checker.unwatched([&] {
    for (Value rest : sequences) {
      while (cells_of(rest) && checker.traverse(cells_of(rest).value(), call.site) && rest.is<Pair>())
        rest = call.heap.cdr(rest);
    }
  });
  // The sequences are held so that nothing else gets their cells.
  return then(captures(before, sequences, kappa), [](const Traversed& before, const std::vector<Value>& /*held*/,
                                                     const Cont& kappa, Value result, State& state) {
    checker_of(state.sigma).traversed() = before;
    return state.give(kappa, std::move(result));
  });
}

}  // namespace

Ref<Group> mapping_group(const Call& call, const Cont& kappa) {
  if (!call[0].is_procedure() || !call[0].procedure()->arity().admits(call.size() - 1)) return {};
  if (call.primitive->marks.care == marks::Care::maps) return over_lists(call, kappa);
  return call.primitive->marks.care == marks::Care::maps_vectors ? over_runs<Vector>(call, Over::vectors, kappa)
                                                                 : over_runs<String>(call, Over::strings, kappa);
}

Cont with_lists_unchanged(const Call& call, const Cont& kappa) { return traversing(call, kappa); }
Cont with_runs_unchanged(const Call& call, const Cont& kappa) { return traversing(call, kappa); }

}  // namespace denote::oracle
