#include "valuations/loading.hpp"

namespace denote {

Answer load_module(Symbol nu, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa) {
  const Module* module = mu(nu.id);
  if (module == nullptr) {
    return wrong({.kind = ErrorKind::incorrect_module,
                  .message = "load-module knows only the modules defined before this one, and not",
                  .irritants = {nu},
                  .origin = nu.origin},
                 std::move(sigma), std::move(delta));
  }
  if (delta(nu.id) == nullptr) return module->initialize(std::move(sigma), std::move(delta), std::move(kappa));
  return module->reinitialize(std::move(sigma), std::move(delta), std::move(kappa));
}

}  // namespace denote
