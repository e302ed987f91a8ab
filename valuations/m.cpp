#include "valuations/m.hpp"

#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>

#include "domains/datum.hpp"
#include "valuations/interfaces.hpp"
#include "valuations/make_module.hpp"
#include "valuations/pure_language.hpp"

namespace denote {

namespace {

// μ(ν) = modenv-module-not-found ∧ 𝒞ℐ⟦ι*⟧ μ
void check_header(const ModuleHeader& header, const ModEnv& mu) {
  const Id nu = header.name.id;
  if (mu(nu) != nullptr)
    incorrect_module(nu, "it is already defined, and a module is defined only once", header.name.origin);
  CI(nu, header.imports, mu);
}

// The mutability of each imported variable, by its local name.
using Mutabilities = std::unordered_map<std::uint32_t, Mutability>;

void note_mutabilities(std::span<const Import> iotas, const ModEnv& mu, Mutabilities& imported) {
  for (const Import& iota : iotas) {
    imported[iota.local.index()] = std::min(iota.mutability, mu(iota.module)->find_export(iota.exported)->mutability);
  }
}

bool is_immutable(Id local, const Mutabilities& imported) {
  const auto found = imported.find(local.index());
  return found != imported.end() && found->second == Mutability::constant;
}

std::vector<Import> declared_imports(const ModuleHeader& header, const FreeVariables& free) {
  std::unordered_set<std::uint32_t> assigned;
  for (const Symbol& name : free.assigned) assigned.insert(name.id.index());
  std::vector<Import> iotas = header.imports;
  for (const Import& iota : header.relayed) {
    if (!assigned.contains(iota.local.index())) iotas.push_back(iota);
  }
  return iotas;
}

// Names that no text can spell are the business of macros, and are not exposed.
std::vector<TopLevelVariable> top_level_of(std::span<const Import> declared, const FreeVariables& free,
                                           const Mutabilities& imported) {
  std::vector<TopLevelVariable> variables;
  for (const Id local : LV(declared)) variables.push_back({local, true, imported.at(local.index())});
  for (const Symbol& name : free.names) {
    if (!imported.contains(name.id.index()) && name.id.mark() == Id::Mark::plain) {
      variables.push_back({name.id, false, Mutability::variable});
    }
  }
  return variables;
}

// let νₗ* = ℒ𝒱⟦ι*⟧ in if 𝒞ℰ⟦νₑ*⟧ ν_f* νₗ* then μ[ν → make-module(ν, ι*, νₑ*, ν_f*, νₗ*, π, μ)] else incorrect-module
// with §2.7's local importations added to ι*, and its mutability checked.
ModEnv define(const ModuleHeader& header, FreeVariables free, const Meaning& pi, const ModEnv& mu) {
  if (header.is_library) free.names = free.assigned;
  const Id nu = header.name.id;
  const std::vector<Import> declared = declared_imports(header, free);
  std::vector<Import> iotas = declared;
  Mutabilities imported(iotas.size());
  note_mutabilities(iotas, mu, imported);
  const std::vector<Import> accessed =
      local_imports(nu, free, mu, [&](Id name) { return header.is_library || imported.contains(name.index()); });
  note_mutabilities(accessed, mu, imported);
  iotas.insert(iotas.end(), accessed.begin(), accessed.end());
  for (const Symbol& name : free.assigned) {
    if (!is_immutable(name.id, imported)) continue;
    incorrect_module(nu, fmt::format("it assigns {}, but an immutable import cannot be assigned", name.id.spelling()),
                     name.origin);
  }
  std::vector<Export> nus_e = header.exports(top_level_of(declared, free, imported));
  CE(nu, nus_e, free.names, LV(iotas));
  for (Export& each : nus_e) {
    if (is_immutable(each.local, imported)) each.mutability = Mutability::constant;
  }
  return mu.with(nu, make_module(nu, std::move(iotas), std::move(nus_e), free, pi, mu, header.is_library));
}

// λ ⌈π⌉ σ_D δ_D. …: steps 2c and 2d of §3.8.
Cont after_expansion(const ModuleHeader& header, Evaluator evaluator, const ModEnv& mu, Cont kappa) {
  const auto finish = [](const ModuleHeader& header, const Text& text, const Value& body, Evaluator evaluator,
                         const Cont& kappa, const Value& known, Store&& sigma_D, LoadEnv&& delta_D) -> Answer {
    try {
      const ModEnv extended = M(header, text, evaluator, known.object<KnownModules>()->mu);
      return kappa(make<DefinedModule>(extended, body), std::move(sigma_D), std::move(delta_D));
    } catch (Error& error) {
      return wrong(std::move(error), std::move(sigma_D), std::move(delta_D));
    }
  };
  return cont(captures(header, evaluator, mu, std::move(kappa)),
              [](const ModuleHeader& header, Evaluator evaluator, const ModEnv& mu, const Cont& kappa,
                 const Value& body, Store&& sigma_D, LoadEnv&& delta_D) -> Answer {
                try {
                  const Text text = check_pure_language(body, sigma_D, header.name.origin).text;
                  return find_modules(modules_mentioned(FV_prime(text)), mu, std::move(sigma_D), std::move(delta_D),
                                      cont(captures(header, text, body, evaluator, kappa), decltype(finish){}));
                } catch (Error& error) {
                  return wrong(std::move(error), std::move(sigma_D), std::move(delta_D));
                }
              });
}

}  // namespace

// ℳ⟦(defmodule ν ι* νₑ* π)⟧ μ = if μ(ν) = modenv-module-not-found ∧ 𝒞ℐ⟦ι*⟧ μ
//     then let ν_f* = ℱ𝒱⟦π⟧ in … make-module(…, π, μ) … else incorrect-module
ModEnv M(const ModuleHeader& header, const Form& pi, const ModEnv& mu) {
  check_header(header, mu);
  return define(header, FV(pi), Meaning(pi), mu);
}

// let ν_f* = ℱ𝒱′(⌈π⌉, σ_D) in … make-module′(…, ⌈π⌉, μ) …
ModEnv M(const ModuleHeader& header, const Text& pi, Evaluator evaluator, const ModEnv& mu) {
  if (evaluator == Evaluator::form) return M(header, to_form(pi), mu);
  check_header(header, mu);
  return define(header, FV_prime(pi), Meaning(pi, evaluator), mu);
}

// ℳ⟦(defmodule ν ι* νₑ* π)⟧ μ = if μ(ν) = modenv-module-not-found ∧ 𝒞ℐ⟦ι*⟧ μ
//     then incorporate⟦π⟧(σ_init, λ εᵢ σᵢ. macroexpand(⟨εᵢ, macroexpand⟩, σᵢ, δ_init, λ ⌈π⌉ σ_D δ_D. …))
//     else incorrect-module
Answer M_prime(const ModuleHeader& header, const Value& pi, View text, const Fun& macroexpand, Evaluator evaluator,
               const ModEnv& mu, Store sigma_init, LoadEnv delta_init, Cont kappa) {
  try {
    check_header(header, mu);
  } catch (Error& error) {
    return wrong(std::move(error), std::move(sigma_init), std::move(delta_init));
  }
  const std::array<Value, 2> arguments{copy_datum(pi, text, sigma_init, Mutability::variable), macroexpand};
  return apply(macroexpand, arguments, header.name.origin, std::move(sigma_init), std::move(delta_init),
               after_expansion(header, evaluator, mu, std::move(kappa)));
}

}  // namespace denote
