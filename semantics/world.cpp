#include "semantics/world.hpp"

#include "semantics/modules/registry.hpp"
#include "semantics/primitives/io/table.hpp"
#include "semantics/tower/tower.hpp"

namespace denote {

State initial_world(const Options& options) { return watched_world(options, nullptr); }

State watched_world(const Options& options, Watcher* watcher) {
  State state{Store().watched_by(watcher), {}};
  install_console_ports(state.heap(), options.fold_case);
  install_tower(options, state);
  install_registry(state.heap());
  return state;
}

}  // namespace denote
