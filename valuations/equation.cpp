#include "valuations/equation.hpp"

namespace denote {

void announce(const Form& pi, Id nu_m, const LexEnv& rho, const Store& sigma, const LoadEnv& delta) {
  if (EquationWatcher* watcher = equation_watcher_of(sigma)) watcher->applies({pi, nu_m, rho, sigma, delta});
}

void announce(const Value& pi, const Frozen& sigma_D, Id nu_m, const LexEnv& rho, const Store& sigma,
              const LoadEnv& delta) {
  if (EquationWatcher* watcher = equation_watcher_of(sigma))
    watcher->applies({Text{{pi}, sigma_D}, nu_m, rho, sigma, delta});
}

}  // namespace denote
