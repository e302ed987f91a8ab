// What ℰ and ℰ′ do alike with variables: reference and assignment (§4.1).
#pragma once

#include "domains/fun.hpp"
#include "domains/heap.hpp"
#include "valuations/pending.hpp"

namespace denote {

// ρ(ν), or else δ(νₘ)(ν), where `eval/cm` may have grafted it since ρ was made.
[[nodiscard]] inline std::optional<Binding> locate(Id nu, Id nu_m, const LexEnv& rho, const LoadEnv& delta) {
  if (const std::optional<Binding> binding = rho(nu)) return binding;
  const LexEnv* top_level = delta(nu_m);
  return top_level != nullptr ? (*top_level)(nu) : std::nullopt;
}

// wrong("Inexistent variable"), and its like for a location that holds no value.
[[nodiscard]] Error no_value(Symbol nu, bool exists);

[[nodiscard]] Error not_assignable(Symbol nu);

// `no_value` for a reference; but a Pending slot is mapped, and then holds its value.
Answer reference_without_value(Symbol nu, std::optional<Binding> binding, Store&& sigma, LoadEnv&& delta, Cont&& kappa);

// κ(σ(α), σ, δ), where α locates ν
inline Answer reference(Symbol nu, Id nu_m, const LexEnv& rho, Store&& sigma, LoadEnv&& delta, Cont&& kappa) {
  const std::optional<Binding> binding = locate(nu.id, nu_m, rho, delta);
  Value epsilon = binding ? sigma(binding->location) : Undefined{};
  if (epsilon.is<Undefined>() || epsilon.object<Pending>() != nullptr) [[unlikely]] {
    return reference_without_value(nu, binding, std::move(sigma), std::move(delta), std::move(kappa));
  }
  return std::move(kappa)(std::move(epsilon), std::move(sigma), std::move(delta));
}

// κ(ε, σ[α → ε], δ), where α locates ν; a ν that is nowhere is first grafted onto δ(νₘ).
Answer assignment(Symbol nu, const Value& epsilon, Id nu_m, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
                  const Cont& kappa);

// σ[α → ε], where α locates a variable. Unlike a plain update, it lets staged code know.
void overwrite(Location alpha, const Value& epsilon, Heap heap, LoadEnv& delta);

// δ[νₘ → δ(νₘ)[ν → binding]]
[[nodiscard]] LoadEnv graft(LoadEnv delta, Id nu_m, Id nu, Binding binding);

}  // namespace denote
