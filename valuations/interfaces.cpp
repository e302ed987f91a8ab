#include "valuations/interfaces.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/transform.hpp>
#include <unordered_map>
#include <unordered_set>

namespace denote {

namespace {

std::optional<Import> as_local_import(Symbol nu) {
  if (const std::optional<Id> module = nu.id.qualifier())
    return Import{*module, nu.id.base(), nu.id, Mutability::variable, nu.origin};
  const std::string_view spelling = nu.id.spelling();
  const std::size_t colon = spelling.find(':');
  if (nu.id.mark() != Id::Mark::plain || colon == std::string_view::npos || colon == 0 ||
      colon + 1 == spelling.size()) {
    return std::nullopt;
  }
  return Import{Id(spelling.substr(0, colon)), Id(spelling.substr(colon + 1)), nu.id, Mutability::variable, nu.origin};
}

}  // namespace

void incorrect_module(Id nu, const std::string& fault, Origin origin) {
  throw Error{.kind = ErrorKind::incorrect_module,
              .message = fmt::format("module {}: {}", nu.spelling(), fault),
              .origin = origin};
}

std::string spelled(Id id) { return std::string(id.spelling()); }

const Module& defined_module(Id nu, Symbol name, const ModEnv& mu, const std::string& what) {
  if (const Module* module = mu(name.id)) return *module;
  if (name.id == nu)
    incorrect_module(nu, fmt::format("it takes {} from itself, and a module cannot import itself", what), name.origin);
  incorrect_module(nu,
                   fmt::format("it takes {0} from {1}, but a module must be defined before it is used, and there is no "
                               "such module so far, nor a file {1}.lisp on the -I path",
                               what, name.id.spelling()),
                   name.origin);
}

// 𝒞ℐ⟦⟧ μ = true
// 𝒞ℐ⟦(νₘ νᵣ νₗ) ι*⟧ μ = μ(νₘ) ≠ modenv-module-not-found ∧ νᵣ ∈ μ(νₘ)↓0 ∧ νₗ ∉ ℒ𝒱⟦ι*⟧ ∧ 𝒞ℐ⟦ι*⟧ μ
void CI(Id nu, std::span<const Import> iotas, const ModEnv& mu) {
  std::unordered_map<std::uint32_t, const Import*> earlier(iotas.size());
  for (const Import& iota : iotas) {
    const Module& module = defined_module(nu, {iota.module, iota.origin}, mu, spelled(iota.exported));
    if (module.find_export(iota.exported) == nullptr) {
      incorrect_module(nu,
                       fmt::format("it imports {} from {}, but only an exported binding can be imported",
                                   iota.exported.spelling(), iota.module.spelling()),
                       iota.origin);
    }
    if (const auto [other, is_new] = earlier.try_emplace(iota.local.index(), &iota); !is_new) {
      incorrect_module(
          nu,
          fmt::format("{} is imported twice, from {} and from {}, and no two imports may have one local name",
                      iota.local.spelling(), other->second->module.spelling(), iota.module.spelling()),
          iota.origin);
    }
  }
}

// ℒ𝒱⟦⟧ = ⟨⟩
// ℒ𝒱⟦(νₘ νᵣ νₗ) ι*⟧ = ⟨νₗ⟩ § ℒ𝒱⟦ι*⟧
std::vector<Id> LV(std::span<const Import> iotas) {
  return iotas | ranges::views::transform(&Import::local) | ranges::to<std::vector>();
}

// 𝒞ℰ⟦⟧ ν_f* νₗ* = true
// 𝒞ℰ⟦ν ν*⟧ ν_f* νₗ* = (ν ∈ ν_f* ∨ ν ∈ νₗ*) ∧ 𝒞ℰ⟦ν*⟧ ν_f* νₗ*
void CE(Id nu, std::span<const Export> nus_e, std::span<const Symbol> nus_f, std::span<const Id> nus_l) {
  std::unordered_set<std::uint32_t> top_level(nus_f.size() + nus_l.size());
  for (const Symbol& free : nus_f) top_level.insert(free.id.index());
  for (const Id local : nus_l) top_level.insert(local.index());
  std::unordered_set<std::uint32_t> earlier;
  for (const Export& each : nus_e) {
    if (!top_level.contains(each.local.index())) {
      incorrect_module(nu,
                       fmt::format("it exports {}, but an export must be imported or be a free variable of the body",
                                   each.local.spelling()),
                       each.origin);
    }
    if (!earlier.insert(each.exported.index()).second) {
      incorrect_module(
          nu, fmt::format("{} is exported twice, and no two exports may have one name", each.exported.spelling()),
          each.origin);
    }
  }
}

List<Symbol> modules_mentioned(const FreeVariables& free) {
  std::vector<Symbol> modules;
  for (const Symbol& name : free.names) {
    if (const std::optional<Import> iota = as_local_import(name)) modules.push_back({iota->module, name.origin});
  }
  modules.insert(modules.end(), free.loaded.begin(), free.loaded.end());
  return List<Symbol>::of(modules);
}

std::vector<Import> local_imports(Id nu, const FreeVariables& free, const ModEnv& mu,
                                  const std::function<bool(Id)>& is_bound) {
  std::unordered_set<std::uint32_t> assigned;
  for (const Symbol& name : free.assigned) assigned.insert(name.id.index());
  std::vector<Import> iotas;
  for (const Symbol& name : free.names) {
    const std::optional<Import> iota = as_local_import(name);
    if (!iota || is_bound(name.id)) continue;
    if (name.id.mark() == Id::Mark::plain && mu(iota->module) == nullptr && assigned.contains(name.id.index()))
      continue;
    CI(nu, std::array{*iota}, mu);
    if (mu(iota->module)->find_export(iota->exported)->is_syntax) {
      incorrect_module(nu,
                       fmt::format("it accesses {} of {}, but what is exported as syntax is not a variable",
                                   iota->exported.spelling(), iota->module.spelling()),
                       name.origin);
    }
    iotas.push_back(*iota);
  }
  return iotas;
}

}  // namespace denote
