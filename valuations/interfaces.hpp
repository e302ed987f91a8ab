// Checking what a module imports and exports: 𝒞ℐ, ℒ𝒱 and 𝒞ℰ of Queinnec and Padget's appendix.
// Where the paper's predicates are false, these throw an `incorrect-module` that says why.
#pragma once

#include <functional>

#include "domains/mod_env.hpp"
#include "valuations/free_variables.hpp"

namespace denote {

// "module `nu`: `fault`"
[[noreturn]] void incorrect_module(Id nu, const std::string& fault, Origin origin);
[[nodiscard]] std::string spelled(Id id);

// μ(name), for the module `nu`, which wants `what` of it.
[[nodiscard]] const Module& defined_module(Id nu, Symbol name, const ModEnv& mu, const std::string& what);

// 𝒞ℐ⟦ι*⟧ μ, for the module `nu`
void CI(Id nu, std::span<const Import> iotas, const ModEnv& mu);
// ℒ𝒱⟦ι*⟧
[[nodiscard]] std::vector<Id> LV(std::span<const Import> iotas);
// 𝒞ℰ⟦νₑ*⟧ ν_f* νₗ*
void CE(Id nu, std::span<const Export> nus_e, std::span<const Symbol> nus_f, std::span<const Id> nus_l);

// The modules that the qualified names among `free` may refer to, and those that it loads.
[[nodiscard]] List<Symbol> modules_mentioned(const FreeVariables& free);
// The local importations (§2.7) that `(access m x)` and `m:x` among `free` stand for. A name with a
// colon is an ordinary variable if `is_bound` holds of it, or if it is assigned and μ has no such module.
[[nodiscard]] std::vector<Import> local_imports(Id nu, const FreeVariables& free, const ModEnv& mu,
                                                const std::function<bool(Id)>& is_bound);

}  // namespace denote
