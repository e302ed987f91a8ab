// Loading modules (Queinnec and Padget §2.4).
#pragma once

#include "domains/mod_env.hpp"

namespace denote {

// (load-module ν): initialises μ(ν) if δ(ν) = not-loaded, and else reinitialises it.
Answer load_module(Symbol nu, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa);

}  // namespace denote
