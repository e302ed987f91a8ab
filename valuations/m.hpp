// ℳ : Form → ModEnv → ModEnv ∪ {incorrect-module} (Queinnec and Padget §2.6 and §3.11)
#pragma once

#include <functional>

#include "domains/fun.hpp"
#include "valuations/free_variables.hpp"
#include "valuations/loading.hpp"
#include "valuations/meaning.hpp"

namespace denote {

// A variable of a module's top level.
struct TopLevelVariable {
  Id name;
  bool is_imported;
  Mutability mutability;
};

// (defmodule ν ι* νₑ* …)
struct ModuleHeader {
  static constexpr bool inert = true;
  Symbol name;
  std::vector<Import> imports;
  // νₑ*. It is a function of the top level, since a module may expose all of its own (§2.7).
  std::function<std::vector<Export>(std::span<const TopLevelVariable>)> exports;
  // Imported modifiers that the exports name (§3.12). Each is handed on, unless the body assigns
  // that name, which is then a variable of its own.
  std::vector<Import> relayed = {};
  // An R7RS library has only the variables that it imports or assigns, and `m:x` is an ordinary name there.
  bool is_library = false;
};

// ℳ⟦(defmodule ν ι* νₑ* π)⟧ μ of §2.6. Throws for incorrect-module.
[[nodiscard]] ModEnv M(const ModuleHeader& header, const Form& pi, const ModEnv& mu);

// The same for a body that is already expanded and frozen: the last lines of §3.11's ℳ.
[[nodiscard]] ModEnv M(const ModuleHeader& header, const Text& pi, Evaluator evaluator, const ModEnv& mu);

// What §3.11's ℳ gives its continuation, along with σ_D.
struct DefinedModule : Object {
  static constexpr Kind kind{"defined-module"};
  DefinedModule(ModEnv extended, Value expanded) : Object(kind), mu(std::move(extended)), body(std::move(expanded)) {}
  void trace(Tracer& tracer) const override { tracer(mu, body); }

  ModEnv mu;
  Value body;  // ⌈π⌉
};

// ℳ⟦(defmodule ν ι* νₑ* π)⟧ μ of §3.11, where π is a value in `text`. It is expanded in σ_init and δ_init.
Answer M_prime(const ModuleHeader& header, const Value& pi, View text, const Fun& macroexpand, Evaluator evaluator,
               const ModEnv& mu, Store sigma_init, LoadEnv delta_init, Cont kappa);

}  // namespace denote
