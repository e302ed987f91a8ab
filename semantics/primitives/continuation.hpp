// The escape procedure that `call-with-current-continuation` makes.
#pragma once

#include "semantics/runtime/dynamic.hpp"

namespace denote {

class Continuation : public Procedure {
 public:
  Continuation(Cont kappa, Dynamics dynamics) : kappa_(std::move(kappa)), dynamics_(std::move(dynamics)) {}

  // Abandons the caller's continuation, and travels to this one with ε*.
  Answer operator()(Arguments epsilons, Store&& sigma, LoadEnv&& delta, Cont abandoned) const override;
  [[nodiscard]] std::optional<Id> name() const override { return Id("continuation"); }
  [[nodiscard]] Arity arity() const override { return at_least(0); }
  void trace(Tracer& tracer) const override { tracer(kappa_, dynamics_); }

  [[nodiscard]] const Cont& kappa() const { return kappa_; }
  [[nodiscard]] const Dynamics& dynamics() const { return dynamics_; }

 private:
  Cont kappa_;
  Dynamics dynamics_;
};

}  // namespace denote
