// σ_init and δ_init.
#pragma once

#include "semantics/options.hpp"
#include "semantics/runtime/state.hpp"

namespace denote {

// The console's ports, a tower without levels, and no modules.
[[nodiscard]] State initial_world(const Options& options);

}  // namespace denote
