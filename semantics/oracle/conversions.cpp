#include "semantics/oracle/conversions.hpp"

#include "semantics/runtime/dynamic.hpp"

namespace denote::oracle {

namespace {

// A thunk that lists, as (key . value), the parameters that are not as they are `outside`.
Fun changes_since(const IntMap<Value>& outside) {
  static const Id name("changes");
  return procedure(name, exactly(0), captures(outside),
                   [](const IntMap<Value>& outside, Arguments /*none*/, State& state, const Cont& kappa) {
                     Heap heap = state.heap();
                     Value changes = Nil{};
                     current_dynamics(heap).parameters.for_each([&](std::uint64_t key, const Value& value) {
                       if (const Value* old = outside.find(key); old == nullptr || !eqv(*old, value))
                         changes = heap.cons(heap.cons(Fixnum{static_cast<std::int64_t>(key)}, value), changes);
                     });
                     return state.give(kappa, std::move(changes));
                   });
}

// Each part binds one parameter alone, and brings back what that came to.
class Conversions : public Group {
 public:
  Conversions(const Call& call, Cont after)
      : Group(call.site, static_cast<std::uint32_t>(call.size() / 2), std::move(after)),
        parameterize_(make<PrimitiveProcedure>(*call.primitive)),
        arguments_(call.arguments.begin(), call.arguments.end()) {}

  Answer run(std::uint32_t part, State& state, Cont next) const override {
    const Fun changes = changes_since(current_dynamics(state.sigma).parameters);
    return state.apply(parameterize_, {changes, arguments_[2 * part + 1], arguments_[2 * part + 2]}, site,
                       std::move(next));
  }
  Answer finish(std::span<const Value> results, State& state) const override {
    Heap heap = state.heap();
    Dynamics inside = current_dynamics(heap);
    for (const Value& changes : results) {
      for (const Value& change : heap.elements(changes).value_or(std::vector<Value>())) {
        const auto key = static_cast<std::uint64_t>(heap.car(change).as<Fixnum>().number);
        inside.parameters = std::move(inside.parameters).with(key, heap.cdr(change));
      }
    }
    return state.apply(arguments_.front(), {}, site, within(std::move(inside), heap, kappa));
  }
  [[nodiscard]] std::string_view section() const override { return "4.2.6"; }
  void trace(Tracer& tracer) const override { tracer(kappa, arguments_); }

 private:
  Fun parameterize_;
  std::vector<Value> arguments_;
};

}  // namespace

Ref<Group> conversion_group(const Call& call, const Cont& kappa) {
  if (call.size() < 5 || call.size() % 2 == 0) return {};
  return make<Conversions>(call, kappa);
}

}  // namespace denote::oracle
