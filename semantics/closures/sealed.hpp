// A procedure that calls another and has no slots, so that `map-closure` cannot reach what it hides.
#pragma once

#include "domains/fun.hpp"

namespace denote {

class Sealed : public Procedure {
 public:
  // It has the name and the arity of `model`.
  Sealed(Value hidden, const Procedure& model, Value note)
      : hidden_(std::move(hidden)), note_(std::move(note)), name_(model.name()), arity_(model.arity()) {}

  Answer operator()(Arguments epsilons, Store&& sigma, LoadEnv&& delta, Cont kappa) const override {
    return apply(hidden_, epsilons, epsilons.site, std::move(sigma), std::move(delta), std::move(kappa));
  }
  [[nodiscard]] std::optional<Id> name() const override { return name_; }
  [[nodiscard]] Arity arity() const override { return arity_; }
  void trace(Tracer& tracer) const override { tracer(hidden_, note_); }

  // Whatever its maker wants to recognise it by.
  [[nodiscard]] const Value& note() const { return note_; }

 private:
  Value hidden_;
  Value note_;
  std::optional<Id> name_;
  Arity arity_;
};

}  // namespace denote
