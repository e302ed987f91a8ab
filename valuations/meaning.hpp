// Meaning = Id × ModEnv × LexEnv × Store × LoadEnv × Cont → Answer
#pragma once

#include "domains/mod_env.hpp"
#include "valuations/evaluator.hpp"
#include "valuations/text.hpp"

namespace denote {

class Meaning {
 public:
  // ℰ⟦π⟧
  explicit Meaning(Form pi) : program_(std::move(pi)) {}
  // ℰ′(⌈π⌉, σ_D), staged or not, or ℰ of its Form. Throws a syntax error if it has none.
  Meaning(const Text& text, Evaluator evaluator);

  Answer operator()(Id nu_m, const ModEnv& mu, const LexEnv& rho, Store sigma, LoadEnv delta, Cont kappa) const;
  void trace(Tracer& tracer) const { visit(tracer, program_); }

 private:
  using Program = boost::variant2::variant<Form, Text>;
  Program program_;
  bool is_staged_ = false;
};

// δ, in which programs from now on run under ℰ′ itself. `map-closure` needs that: it opens a closure
// by its ρ, and staging leaves none.
[[nodiscard]] LoadEnv without_staging(LoadEnv delta);

}  // namespace denote
