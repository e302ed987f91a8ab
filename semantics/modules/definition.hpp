// `defmodule`: from its text to ℳ, which expands it in a world of its own.
#pragma once

#include "semantics/runtime/state.hpp"

namespace denote {

[[nodiscard]] bool is_module_definition(const Value& form, View view);

// What came of a `defmodule`.
struct Expanded : Object {
  static constexpr Kind kind{"expanded-module"};
  Expanded(Id module, Store store, Value pi)
      : Object(kind), name(module), sigma_D(std::move(store)), body(std::move(pi)) {}

  Id name;
  Store sigma_D;
  Value body;  // in σ_D
};

// Adds the module to the registry, and gives κ its Expanded. Nothing else of σ and δ changes.
Answer define_module(const Value& form, Origin near, State& state, const Cont& kappa);

}  // namespace denote
