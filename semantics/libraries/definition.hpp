// `define-library` (R7RS §5.6): from its declarations to ℳ.
#pragma once

#include "semantics/runtime/state.hpp"

namespace denote {

// Expands the library in the running store, and gives κ its Interface.
Answer elaborate_library(Symbol name, const Value& declarations, State& state, const Cont& kappa);

}  // namespace denote
