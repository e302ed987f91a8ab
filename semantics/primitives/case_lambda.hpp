// R7RS §4.2.9: procedures that choose a clause by the number of their arguments.
#pragma once

#include "domains/fun.hpp"
#include "domains/list.hpp"

namespace denote {

class CaseLambda : public Procedure {
 public:
  explicit CaseLambda(List<Fun> clauses) : clauses_(std::move(clauses)) {}

  Answer operator()(Arguments epsilons, Store&& sigma, LoadEnv&& delta, Cont kappa) const override;
  [[nodiscard]] std::optional<Id> name() const override { return std::nullopt; }
  // The smallest range that covers every clause's. It may have gaps.
  [[nodiscard]] Arity arity() const override;
  void trace(Tracer& tracer) const override { tracer(clauses_); }

  [[nodiscard]] const List<Fun>& clauses() const { return clauses_; }

 private:
  List<Fun> clauses_;
};

}  // namespace denote
