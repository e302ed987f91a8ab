#include "semantics/closures/map_closure.hpp"

#include <algorithm>
#include <unordered_map>

#include "semantics/closures/frames.hpp"
#include "semantics/closures/name.hpp"
#include "semantics/primitives/case_lambda.hpp"
#include "semantics/primitives/continuation.hpp"
#include "valuations/closure.hpp"
#include "valuations/pending.hpp"
#include "valuations/staged/activation.hpp"
#include "valuations/variables.hpp"

namespace denote {

namespace {

// A Pending value, and the variable that holds it, if any does.
struct NewSlot {
  Value pending;
  std::optional<Location> home;
  void trace(Tracer& tracer) const { tracer(pending, home); }
};

// Every new slot starts as a Pending. Eager mapping then forces them all.
class SlotCopier {
 public:
  SlotCopier(const MapClosure& how, State& state) : how_(how), state_(state) {}

  [[nodiscard]] std::vector<NewSlot>& slots() { return slots_; }
  [[nodiscard]] const State& state() const { return state_; }

  Value pending(Value name, Value old, std::optional<Location> home = {}) {
    const Location result = state_.heap().allocate(1);
    slots_.push_back({make<Pending>(how_.mapper, std::move(name), std::move(old), result, how_.site), home});
    return slots_.back().pending;
  }

  Value pending_intermediate(const Value& old) {
    const auto* earlier = old.object<Pending>();
    return pending(earlier != nullptr ? earlier->name : make<Name>(Id("intermediate"), state_.heap().allocate(1)), old);
  }

  // A variable that has no value yet is shared, so that the copy gets it too.
  Location copy(Location alpha, const Value& name) {
    Heap heap = state_.heap();
    if (heap(alpha).is<Undefined>()) return alpha;
    if (const std::optional<Value> known = how_.copies->find(Vector(alpha, 1), heap))
      return known->as<Vector>().first();
    const bool is_shared = how_.copies->find(name, heap).value_or(Boolean{false}).is_true();
    const Vector fresh(is_shared ? alpha : heap.allocate(1), 1);
    if (!is_shared) heap.set(fresh.first(), pending(name, heap(alpha), fresh.first()));
    how_.copies->insert(Vector(alpha, 1), fresh, heap);
    how_.copies->insert(fresh, fresh, heap);
    return fresh.first();
  }

  // A global that does not exist yet is left to be found in δ.
  LexEnv environment(std::span<const Id> free, Id nu_m, const LexEnv& rho) {
    LexEnv copied;
    for (const Id nu : free) {
      const std::optional<Binding> binding = locate(nu, nu_m, rho, state_.delta);
      if (!binding) continue;
      const Value name = name_in(nu, nu_m, rho);
      copied = copied.with_copy(nu, copy(binding->location, name), name);
    }
    return copied;
  }

 private:
  const MapClosure& how_;
  State& state_;
  std::vector<NewSlot> slots_;
};

// Finds the frames that one leads to.
class Successors final : public Remapper {
 public:
  std::vector<Cont> found;

  void mention(Id /*nu*/) override {}
  void module(Id /*nu_m*/) override {}
  LexEnv environment(const LexEnv& rho) override { return rho; }
  Value intermediate(const Value& epsilon) override { return epsilon; }
  Cont next(const Cont& kappa) override { return found.emplace_back(kappa); }
  Cont with_top_level(Id /*nu_m*/, const Cont& kappa) override { return kappa; }
};

class ContinuationCopier final : public Remapper {
 public:
  explicit ContinuationCopier(SlotCopier& copier) : copier_(copier) {}

  // From the last frame to the first, so that no depth of continuation deepens the C++ stack.
  Cont copy(const Cont& whole) {
    for (std::vector<std::pair<Cont, bool>> tasks{{whole, false}}; !tasks.empty();) {
      const auto [kappa, successors_are_done] = std::move(tasks.back());
      tasks.pop_back();
      if (copies_.contains(&kappa.frame())) continue;
      if (successors_are_done) {
        copies_.emplace(&kappa.frame(), copy_frame(kappa));
        continue;
      }
      tasks.emplace_back(kappa, true);
      Successors successors;
      (void)Forcing::unwrapped(kappa).frame().remap(successors);
      for (Cont& next : successors.found) tasks.emplace_back(std::move(next), false);
    }
    return copies_.at(&whole.frame());
  }

  void mention(Id nu) override { mentioned_.push_back(nu); }
  void module(Id nu_m) override { nu_m_ = nu_m; }
  LexEnv environment(const LexEnv& rho) override { return copier_.environment(mentioned_, nu_m_, rho); }
  Cont next(const Cont& kappa) override { return copies_.at(&kappa.frame()); }

  Value intermediate(const Value& epsilon) override {
    const std::size_t index = intermediates_.size();
    intermediates_.push_back(copier_.pending_intermediate(index < earlier_.size() ? earlier_[index] : epsilon));
    return epsilon;
  }

  Cont with_top_level(Id nu_m, const Cont& kappa) override {
    const auto* earlier = dynamic_cast<const Installing*>(&kappa.frame());
    const State& state = copier_.state();
    LexEnv::Table variables = rest_of_program_ != nullptr ? rest_of_program_->variables(state.sigma, state.delta)
                                                          : top_level_in_force(nu_m, state.delta).top_level();
    if (earlier != nullptr) variables = earlier->over(std::move(variables));
    // By name, so that an eager mapper meets them in the same order in every run.
    std::vector<std::pair<Id, Binding>> sorted;
    variables.for_each([&](std::uint64_t key, Binding binding) {
      sorted.emplace_back(Id::from_index(static_cast<std::uint32_t>(key)), binding);
    });
    std::sort(sorted.begin(), sorted.end(),
              [](const auto& one, const auto& other) { return one.first.spelling() > other.first.spelling(); });
    for (const auto& [nu, binding] : sorted) {
      variables = std::move(variables).with(
          nu.index(), {copier_.copy(binding.location, name_in(nu, nu_m, {})), binding.mutability});
    }
    return Cont(make<Installing>(nu_m, std::move(variables), earlier != nullptr ? earlier->next() : kappa));
  }

 private:
  Cont copy_frame(const Cont& kappa) {
    const auto* forcing = dynamic_cast<const Forcing*>(&kappa.frame());
    earlier_ = forcing != nullptr ? forcing->intermediates() : std::span<const Value>();
    rest_of_program_ = dynamic_cast<const RestOfProgram*>(&kappa.frame());
    mentioned_.clear();
    intermediates_.clear();
    Cont copied = Forcing::unwrapped(kappa).frame().remap(*this);
    return intermediates_.empty() ? copied : Cont(make<Forcing>(intermediates_, std::move(copied)));
  }

  SlotCopier& copier_;
  std::unordered_map<const Frame*, Cont> copies_;
  // Of the frame being copied:
  const RestOfProgram* rest_of_program_ = nullptr;
  std::vector<Id> mentioned_;
  Id nu_m_{Keyword::none};
  std::span<const Value> earlier_;
  std::vector<Value> intermediates_;
};

Fun copy_of(const Procedure& procedure, SlotCopier& copier) {
  if (procedure.is_staged()) throw staged::cannot_open();
  if (const auto* closure = dynamic_cast<const Closure*>(&procedure)) {
    std::vector<Id> free;
    for (const Symbol& variable : closure->free_variables()) free.push_back(variable.id);
    return closure->closed_over(copier.environment(free, closure->nu_m(), closure->rho()));
  }
  if (const auto* escape = dynamic_cast<const Continuation*>(&procedure)) {
    Cont kappa = ContinuationCopier(copier).copy(escape->kappa());
    std::reverse(copier.slots().begin(), copier.slots().end());
    return make<Continuation>(std::move(kappa), escape->dynamics());
  }
  if (const auto* cases = dynamic_cast<const CaseLambda*>(&procedure)) {
    std::vector<Fun> clauses;
    for (const Fun& clause : cases->clauses()) {
      clauses.push_back(dynamic_cast<const Closure*>(clause.get()) != nullptr ? copy_of(*clause, copier) : clause);
    }
    return make<CaseLambda>(List<Fun>::of(clauses));
  }
  return Fun(&procedure);
}

// The slots yet to be forced, and the copy to give when none is left.
struct Progress {
  List<NewSlot> slots;
  Fun copy;
  void trace(Tracer& tracer) const { tracer(slots, copy); }
};

Answer force_all(const Progress& progress, State& state, const Cont& kappa) {
  if (progress.slots.empty()) return state.give(kappa, progress.copy);
  Cont rest = then(captures(progress, kappa),
                   [](const Progress& progress, const Cont& kappa, const Value& mapped, State& state) {
                     // A slot that is never read would otherwise keep all its earlier values alive.
                     if (const std::optional<Location> home = progress.slots.first().home)
                       state.heap().set(*home, mapped);
                     return force_all({progress.slots.rest(), progress.copy}, state, kappa);
                   });
  return force(progress.slots.first().pending, std::move(state.sigma), std::move(state.delta), std::move(rest));
}

}  // namespace

Answer map_closure(const MapClosure& how, const Value& procedure, State& state, const Cont& kappa) {
  SlotCopier copier(how, state);
  Fun copy = copy_of(*procedure.procedure(), copier);
  return force_all(
      {how.mapping == Mapping::eager ? List<NewSlot>::of(copier.slots()) : List<NewSlot>(), std::move(copy)}, state,
      kappa);
}

std::vector<Slot> slots_of(const Procedure& procedure, State& state) {
  const MapClosure how{Mapping::lazy, Unspecified{}, {}, make<IdentityTable>(state.heap())};
  SlotCopier copier(how, state);
  (void)copy_of(procedure, copier);
  std::vector<Slot> slots;
  for (const NewSlot& each : copier.slots()) {
    const Pending& copied = *each.pending.object<Pending>();
    Slot slot{copied.name, copied.old, true};
    while (const auto* earlier = slot.value.object<Pending>()) {
      const Value result = state.sigma(earlier->result);
      slot.is_mapped = slot.is_mapped && !result.is<Undefined>();
      slot.value = result.is<Undefined>() ? Value(earlier->old) : result;
    }
    slots.push_back(std::move(slot));
  }
  return slots;
}

}  // namespace denote
