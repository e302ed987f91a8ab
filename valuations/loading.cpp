#include "valuations/loading.hpp"

#include "valuations/variables.hpp"

namespace denote {

Answer find_modules(const List<Symbol>& names, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa) {
  Value finder = sigma(registers::finder);
  List<Symbol> missing = names;
  while (!missing.empty() && mu(missing.first().id) != nullptr) missing = missing.rest();
  if (missing.empty() || !finder.is_procedure()) {
    return std::move(kappa)(make<KnownModules>(mu), std::move(sigma), std::move(delta));
  }
  const std::array<Value, 1> name{missing.first()};
  return apply(
      std::move(finder), name, missing.first().origin, std::move(sigma), std::move(delta),
      cont(captures(missing, mu, std::move(kappa)), [](const List<Symbol>& missing, const ModEnv& mu, const Cont& kappa,
                                                       const Value& found, Store&& sigma, LoadEnv&& delta) {
        const Id nu = missing.first().id;
        const Module* module = found.object<KnownModules>()->mu(nu);
        return find_modules(missing.rest(), module != nullptr ? mu.with(nu, Ref(module)) : mu, std::move(sigma),
                            std::move(delta), kappa);
      }));
}

// ℒ⟦⟧ μ σ δ κ = κ(true, σ, δ)
// ℒ⟦(νₘ νᵣ νₗ) ι*⟧ μ σ δ κ = let θ = λ ε σ′ δ′. ℒ⟦ι*⟧(μ, σ′, δ′, κ)
//                            in if δ(νₘ) = not-loaded then (μ(νₘ)↓1)(σ, δ, θ) else θ(true, σ, δ)
Answer L(const List<Import>& iotas, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa) {
  if (iotas.empty()) return std::move(kappa)(Boolean{true}, std::move(sigma), std::move(delta));
  Cont theta =
      cont(captures(iotas.rest(), mu, std::move(kappa)),
           [](const List<Import>& iotas, const ModEnv& mu, const Cont& kappa, const Value& /*epsilon*/, Store&& sigma,
              LoadEnv&& delta) { return L(iotas, mu, std::move(sigma), std::move(delta), kappa); });
  const Id nu_m = iotas.first().module;
  if (delta(nu_m) == nullptr) return mu(nu_m)->initialize(std::move(sigma), std::move(delta), std::move(theta));
  return std::move(theta)(Boolean{true}, std::move(sigma), std::move(delta));
}

// ℛ⟦⟧ δ = ρ_init
// ℛ⟦(νₘ νᵣ νₗ) ι*⟧ δ = (ℛ⟦ι*⟧ δ)[νₗ → δ(νₘ)(νᵣ)]
LexEnv R(const List<Import>& iotas, const ModEnv& mu, const LoadEnv& delta, LexEnv rho) {
  for (const Import& iota : iotas) {
    const Export& offered = *mu(iota.module)->find_export(iota.exported);
    const Location alpha = (*delta(iota.module))(offered.local).value().location;
    rho = std::move(rho).with_top_level(iota.local, {alpha, std::min(iota.mutability, offered.mutability)});
  }
  return rho;
}

// augment-locations(⟨⟩, ρ, σ) = ⟨ρ, σ⟩
// augment-locations(⟨ν⟩ § ν*, ρ, σ) = if ρ(ν) = lexenv-location-not-found
//     then let α = new-location(σ) in augment-locations(ν*, ρ[ν → α], σ[α → store-undefined-value])
//     else augment-locations(ν*, ρ, σ)
std::pair<LexEnv, Store> augment_locations(std::span<const Symbol> nus, LexEnv rho, Store sigma) {
  for (const Symbol& nu : nus) {
    if (!rho(nu.id)) rho = std::move(rho).with_top_level(nu.id, {Heap(sigma).box(Undefined{})});
  }
  return {std::move(rho), std::move(sigma)};
}

Answer load_module(Symbol nu, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa) {
  return find_modules(
      {nu, {}}, mu, std::move(sigma), std::move(delta),
      cont(captures(nu, std::move(kappa)),
           [](Symbol nu, const Cont& kappa, const Value& known, Store&& sigma, LoadEnv&& delta) {
             const Module* module = known.object<KnownModules>()->mu(nu.id);
             if (module == nullptr) {
               return wrong(
                   {.kind = ErrorKind::incorrect_module,
                    .message = "cannot load the module " + std::string(nu.id.spelling()) +
                               ": a module must be defined before the one that loads it, or be a file on the -I path",
                    .origin = nu.origin},
                   std::move(sigma), std::move(delta));
             }
             if (delta(nu.id) == nullptr) return module->initialize(std::move(sigma), std::move(delta), kappa);
             return module->reinitialize(std::move(sigma), std::move(delta), kappa);
           }));
}

Answer imported_value(const Import& iota, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa) {
  return L(
      {iota, {}}, mu, std::move(sigma), std::move(delta),
      cont(captures(iota, mu, std::move(kappa)), [](const Import& iota, const ModEnv& mu, const Cont& kappa,
                                                    const Value& /*epsilon*/, Store&& sigma, LoadEnv&& delta) {
        const LexEnv rho = R({iota, {}}, mu, delta);
        return reference({iota.local, iota.origin}, iota.module, rho, std::move(sigma), std::move(delta), Cont(kappa));
      }));
}

}  // namespace denote
