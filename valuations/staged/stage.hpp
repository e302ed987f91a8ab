// The staged evaluator: ℰ′, partially evaluated with respect to the program (Queinnec and Padget §3.11).
#pragma once

#include "valuations/staged/code.hpp"
#include "valuations/text.hpp"

namespace denote::staged {

// The code of ℰ′(⌈π⌉, σ_D) νₘ μ ρ. It may reserve locations in σ and δ for global variables to come.
// It takes constant C++ stack, and time near linear in the text plus the variables that each closure
// captures and each use of a shared form passes.
[[nodiscard]] Ref<Program> stage(const Text& text, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store& sigma,
                                 LoadEnv& delta);

// … σ δ κ
Answer run(const Ref<Program>& program, Store sigma, LoadEnv delta, Cont kappa);

}  // namespace denote::staged
