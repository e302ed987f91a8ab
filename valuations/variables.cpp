#include "valuations/variables.hpp"

#include "valuations/equation.hpp"
#include "valuations/staged/redefinitions.hpp"

namespace denote {

Error no_value(Symbol nu, bool exists) {
  return {.kind = exists ? ErrorKind::uninitialized_variable : ErrorKind::unbound_variable,
          .message = exists ? "no value has yet been given to" : "there is no variable",
          .irritants = {nu},
          .origin = nu.origin,
          .section = exists ? "4.2.2" : "4.1.1"};
}

Error not_assignable(Symbol nu) {
  return {.kind = ErrorKind::immutable,
          .message = "cannot assign the immutable variable",
          .irritants = {nu},
          .origin = nu.origin,
          .section = "5.2"};
}

Answer reference_without_value(Symbol nu, std::optional<Binding> binding, Store&& sigma, LoadEnv&& delta,
                               Cont&& kappa) {
  const Value held = binding ? sigma(binding->location) : Undefined{.is_reserved = true};
  if (held.is<Undefined>())
    return wrong(no_value(nu, !held.as<Undefined>().is_reserved), std::move(sigma), std::move(delta));
  Cont keep = cont(captures(binding->location, std::move(kappa)),
                   [](Location alpha, const Cont& kappa, const Value& epsilon, Store&& sigma, LoadEnv&& delta) {
                     // The mapper may have assigned the variable meanwhile.
                     if (sigma(alpha).object<Pending>() != nullptr) Heap(sigma).set(alpha, epsilon);
                     return kappa(epsilon, std::move(sigma), std::move(delta));
                   });
  return force(held, std::move(sigma), std::move(delta), std::move(keep));
}

Answer assignment(Symbol nu, const Value& epsilon, Id nu_m, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
                  const Cont& kappa) {
  const std::optional<Binding> binding = locate(nu.id, nu_m, rho, delta);
  if (!binding) {
    auto [alpha, extended] = std::move(sigma).allocate(1);
    if (EquationWatcher* watcher = equation_watcher_of(extended)) watcher->assigns(nu, alpha, extended);
    return kappa(epsilon, std::move(extended).with(alpha, epsilon), graft(std::move(delta), nu_m, nu.id, {alpha}));
  }
  if (binding->mutability == Mutability::constant) {
    return wrong(not_assignable(nu), std::move(sigma), std::move(delta));
  }
  if (EquationWatcher* watcher = equation_watcher_of(sigma)) watcher->assigns(nu, binding->location, sigma);
  staged::before_overwriting(binding->location, sigma, delta);
  return kappa(epsilon, std::move(sigma).with(binding->location, epsilon), std::move(delta));
}

void overwrite(Location alpha, const Value& epsilon, Heap heap, LoadEnv& delta) {
  staged::before_overwriting(alpha, heap, delta);
  heap.set(alpha, epsilon);
}

LoadEnv graft(LoadEnv delta, Id nu_m, Id nu, Binding binding) {
  const LexEnv* top_level = delta(nu_m);
  LexEnv grafted = (top_level != nullptr ? *top_level : LexEnv()).with_top_level(nu, binding);
  return std::move(delta).with(nu_m, std::move(grafted));
}

}  // namespace denote
