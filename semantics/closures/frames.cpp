#include "semantics/closures/frames.hpp"

#include "valuations/pending.hpp"

namespace denote {

namespace {

// Puts other intermediate values in a frame, and changes nothing else.
class Substitution final : public Remapper {
 public:
  explicit Substitution(std::span<const Value> values) : values_(values) {}

  void mention(Id /*nu*/) override {}
  void module(Id /*nu_m*/) override {}
  LexEnv environment(const LexEnv& rho) override { return rho; }
  Value intermediate(const Value& /*old*/) override { return values_[used_++]; }
  Cont next(const Cont& kappa) override { return kappa; }
  Cont with_top_level(Id /*nu_m*/, const Cont& kappa) override { return kappa; }

 private:
  std::span<const Value> values_;
  std::size_t used_ = 0;
};

}  // namespace

// It forces the first value that is not yet known, and starts again. A mapper that copies this
// continuation so finds the frame, and the value on its way there, like any others.
Answer Forcing::resume(Value&& epsilon, Store&& sigma, LoadEnv&& delta) const {
  std::vector<Value> known;
  for (const Value& each : intermediates_) {
    if (!known.emplace_back(sigma(each.object<Pending>()->result)).is<Undefined>()) continue;
    return force(each, std::move(sigma), std::move(delta),
                 cont(captures(Intermediate{std::move(epsilon)}, Cont(Ref<Frame>(this))),
                      [](const Intermediate& held, const Cont& again, const Value& /*forced*/, Store&& sigma,
                         LoadEnv&& delta) { return again(held.epsilon, std::move(sigma), std::move(delta)); }));
  }
  Substitution substitution(known);
  return frame_.frame().remap(substitution)(std::move(epsilon), std::move(sigma), std::move(delta));
}

Cont Forcing::remap(Remapper& remapper) const { return Cont(make<Forcing>(intermediates_, remapper.next(frame_))); }

const Cont& Forcing::unwrapped(const Cont& kappa) {
  const auto* forcing = dynamic_cast<const Forcing*>(&kappa.frame());
  return forcing != nullptr ? forcing->frame_ : kappa;
}

Answer Installing::resume(Value&& epsilon, Store&& sigma, LoadEnv&& delta) const {
  const LexEnv rho(over(delta(nu_m_) != nullptr ? delta(nu_m_)->top_level() : LexEnv::Table()));
  return next_(std::move(epsilon), std::move(sigma), std::move(delta).with(nu_m_, rho));
}

Cont Installing::remap(Remapper& remapper) const {
  return Cont(make<Installing>(nu_m_, variables_, remapper.next(next_)));
}

LexEnv::Table Installing::over(LexEnv::Table others) const {
  variables_.for_each([&](std::uint64_t key, Binding binding) { others = std::move(others).with(key, binding); });
  return others;
}

}  // namespace denote
