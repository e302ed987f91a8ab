// What identifiers mean. Hygiene is by renaming: each step of a macro wraps the identifiers that it
// introduces in fresh aliases, which remember the scope of the macro's definition.
//
// An identifier denotes a Local, a Syntax, or a global variable, given as the Symbol of its name.
#pragma once

#include "domains/list.hpp"
#include "semantics/runtime/environment.hpp"
#include "semantics/tower/tower.hpp"

namespace denote {

struct Rib;

struct Scope {
  Ref<Environment> top;
  IntMap<Value> bindings = {};       // made since `rib`, by key_of
  Ref<Rib> rib = {};                 // the innermost body that may still gain definitions
  List<LocalVariable> aliases = {};  // what `with-aliases` binds one level up

  void trace(Tracer& tracer) const { tracer(top, bindings, rib, aliases); }
};

// The definitions of a body. They are in the store, since macros defined early see later ones.
struct Rib : Node {
  Rib(Location cell, Scope around) : denotations(cell), outer(std::move(around)) {}
  void trace(Tracer& tracer) const override { tracer(denotations, outer); }

  Location denotations;
  Scope outer;
};

// An identifier that, unless it is itself bound, means what `base` means in `scope`.
struct Alias : Object {
  static constexpr Kind kind{"alias"};
  Alias(Value original, Scope closed_in, Level made_at, std::uint64_t number, bool is_stand_in = false,
        std::optional<Location> made_by = {})
      : Object(kind),
        root(original.symbol_name().value()),
        level(made_at),
        serial(number),
        base(std::move(original)),
        scope(std::move(closed_in)),
        defines_base(is_stand_in),
        step(made_by) {}
  [[nodiscard]] std::optional<Id> symbol_name() const override { return root; }
  void trace(Tracer& tracer) const override {
    tracer(base, scope);
    if (step) tracer(*step);
  }

  Id root;
  Level level;  // in a program of any other level it is just its name
  std::uint64_t serial;
  Value base;
  Scope scope;
  bool defines_base;             // a top-level definition of it is one of `base`, as for `with-aliases`
  std::optional<Location> step;  // of the macro that introduced it: see Renaming
};

struct Local : Object {
  static constexpr Kind kind{"local"};
  Local(Id renamed, std::uint64_t number, std::uint32_t inside = 0)
      : Object(kind), name(renamed), serial(number), phase(inside) {}

  Id name;
  std::uint64_t serial;
  std::uint32_t phase;  // of the Context that bound it
};

// Whether a binding form can bind it: a symbol or an alias.
[[nodiscard]] inline bool is_identifier(const Value& form) {
  return form.is<Symbol>() || form.object<Alias>() != nullptr;
}

// Equal for two identifiers only if binding one would bind the other.
[[nodiscard]] std::uint64_t key_of(const Value& identifier);

// `entries` with `identifier` denoting `denotation`.
[[nodiscard]] IntMap<Value> bound(IntMap<Value> entries, const Value& identifier, const Value& denotation);

struct Resolution {
  Value denotation;
  Ref<Environment> home = {};  // of a global variable
  bool is_declared = true;     // false for a global that nothing has defined or imported
};

[[nodiscard]] Resolution resolve(const Value& identifier, const Scope& scope, View view);
[[nodiscard]] bool same_denotation(const Resolution& left, const Resolution& right);

// The name under which code in `scope` reaches a variable; nothing if it is a Local out of scope.
[[nodiscard]] std::optional<Id> variable_name(const Resolution& variable, const Scope& scope, View view);

// The identifier under which a top-level definition of `identifier` is entered.
[[nodiscard]] Value top_level_identifier(const Value& identifier, const Scope& scope);
void define_at_top_level(const Value& identifier, const Value& denotation, const Scope& scope, Heap heap);

// `datum` with this level's aliases replaced by their names. Those of lower levels are an
// expander's material, and stay.
[[nodiscard]] Value as_literal(const Value& datum, Level level, Heap heap);

}  // namespace denote
