// The second half of `eval/cm` (Queinnec and Padget §4.1), once its argument has a value.
#pragma once

#include "domains/mod_env.hpp"
#include "valuations/evaluator.hpp"

namespace denote {

// ℰ′(⌈ε⌉, σ)(νₘ, μ, δ(νₘ), σ, δ, κ), with ε checked and frozen as it now stands.
Answer eval_cm(const Value& epsilon, Origin site, Evaluator evaluator, Id nu_m, const ModEnv& mu, Store sigma,
               LoadEnv delta, Cont kappa);

}  // namespace denote
