// Loading modules: Queinnec and Padget §2.4, and ℒ, ℛ and augment-locations of their appendix.
#pragma once

#include "domains/list.hpp"
#include "domains/mod_env.hpp"

namespace denote {

// A ModEnv on its way to a continuation.
struct KnownModules : Object {
  static constexpr Kind kind{"modules"};
  explicit KnownModules(ModEnv known) : Object(kind), mu(std::move(known)) {}
  void trace(Tracer& tracer) const override { tracer(mu); }

  ModEnv mu;
};

// Gives κ the KnownModules of μ and of those `names` that the procedure in registers::finder can
// add to it. That procedure takes a name, and returns KnownModules in which to look it up.
Answer find_modules(const List<Symbol>& names, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa);

// ℒ⟦ι*⟧ μ σ δ κ: initialises the imported modules that are not loaded.
Answer L(const List<Import>& iotas, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa);

// ℛ⟦ι*⟧ δ: the imported bindings, added to ρ. μ says which variable each export is.
[[nodiscard]] LexEnv R(const List<Import>& iotas, const ModEnv& mu, const LoadEnv& delta, LexEnv rho = {});

// augment-locations(ν*, ρ, σ): gives each ν that ρ lacks a location without a value.
[[nodiscard]] std::pair<LexEnv, Store> augment_locations(std::span<const Symbol> nus, LexEnv rho, Store sigma);

// (load-module ν): initialises μ(ν) if δ(ν) = not-loaded, and else reinitialises it.
Answer load_module(Symbol nu, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa);

// Loads the module of ι if need be, and gives κ the value of the binding.
Answer imported_value(const Import& iota, const ModEnv& mu, Store sigma, LoadEnv delta, Cont kappa);

}  // namespace denote
