// Import and export specifications (Queinnec and Padget §2.7, §3.12), reduced to the essential form.
#pragma once

#include "domains/heap.hpp"
#include "valuations/m.hpp"

namespace denote {

inline constexpr std::uint32_t deepest_directive = 1'000;

// An import or export specification that has the right shape. It owes nothing to any store.
struct Directive {
  static constexpr bool inert = true;
  enum class Kind : std::uint8_t { binding, expose, only, except, rename, union_, immutable, mutable_, syntax };

  Kind kind;
  Origin origin;
  // A binding's (module exported local) or (name); the module exposed; the names kept or dropped;
  // or old and new names in turn.
  std::vector<Symbol> names = {};
  std::vector<Directive> parts = {};
};

enum class Side : bool { import, export_ };

// Throws a syntax error. `near` stands for any origin that `spec` lacks.
[[nodiscard]] Directive read_directive(const Value& spec, Side side, Origin near, View view);

// The modules that a directive names.
void add_modules_named(const Directive& directive, std::vector<Symbol>& modules);

struct Elaborated {
  ModuleHeader header;
  std::vector<Import> modifiers;  // the syntax imports, in order
};

// Throws for incorrect-module.
[[nodiscard]] Elaborated elaborate(Symbol name, const Directive& imports, const Directive& exports, const ModEnv& mu);

}  // namespace denote
