#include "valuations/variables.hpp"

namespace denote {

Error no_value(Symbol nu, bool exists) {
  return {.kind = exists ? ErrorKind::uninitialized_variable : ErrorKind::unbound_variable,
          .message = exists ? "no value has yet been given to" : "there is no variable",
          .irritants = {nu},
          .origin = nu.origin,
          .section = exists ? "4.2.2" : "4.1.1"};
}

Answer assignment(Symbol nu, const Value& epsilon, Id nu_m, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
                  const Cont& kappa) {
  const std::optional<Binding> binding = locate(nu.id, nu_m, rho, delta);
  if (!binding) {
    auto [alpha, extended] = std::move(sigma).allocate(1);
    return kappa(epsilon, std::move(extended).with(alpha, epsilon), graft(std::move(delta), nu_m, nu.id, {alpha}));
  }
  if (binding->mutability == Mutability::constant) {
    return wrong({.kind = ErrorKind::immutable,
                  .message = "cannot assign the immutable variable",
                  .irritants = {nu},
                  .origin = nu.origin,
                  .section = "5.2"},
                 std::move(sigma), std::move(delta));
  }
  return kappa(epsilon, std::move(sigma).with(binding->location, epsilon), std::move(delta));
}

LoadEnv graft(LoadEnv delta, Id nu_m, Id nu, Binding binding) {
  const LexEnv* top_level = delta(nu_m);
  LexEnv grafted = (top_level != nullptr ? *top_level : LexEnv()).with_top_level(nu, binding);
  return std::move(delta).with(nu_m, std::move(grafted));
}

}  // namespace denote
