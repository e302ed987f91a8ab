// σ_init and δ_init.
#pragma once

#include "semantics/options.hpp"
#include "semantics/runtime/state.hpp"

namespace denote {

// The console's ports, a tower without levels, and no modules.
[[nodiscard]] State initial_world(const Options& options);
// The same in a store that `watcher` sees from its first cell, so that a Monitor supplies the standard procedures.
[[nodiscard]] State watched_world(const Options& options, Watcher* watcher);

}  // namespace denote
