// Names (Siskind and Pearlmutter §4). One identifies an activation of a variable, and survives copying.
#pragma once

#include "domains/heap.hpp"
#include "domains/lex_env.hpp"

namespace denote {

struct Name : Object {
  static constexpr Kind kind{"name"};
  Name(Id of, std::optional<Location> first_home) : Object(kind), variable(of), activation(first_home) {}
  [[nodiscard]] std::string describe() const override { return "#<name " + std::string(variable.spelling()) + ">"; }
  // Holding the location keeps it from being given to another variable.
  void trace(Tracer& tracer) const override { tracer(activation); }

  [[nodiscard]] bool same_as(const Name& other) const {
    return activation == other.activation && (activation || variable == other.variable);
  }

  Id variable;                         // qualified by its module, if it is global
  std::optional<Location> activation;  // where a local variable was first bound
};

// Of the variable ν, as code of the module νₘ sees it in ρ.
[[nodiscard]] inline Value name_in(Id nu, Id nu_m, const LexEnv& rho) {
  const std::optional<Value> inherited = rho.local_name(nu);
  if (!inherited) return make<Name>(nu.mark() == Id::Mark::qualified ? nu : Id::qualified(nu_m, nu), std::nullopt);
  if (!inherited->is<Undefined>()) return *inherited;
  return make<Name>(nu, rho(nu).value().location);
}

}  // namespace denote
