// Hygienic macros whose transformers are procedures. They run one level up, and are given forms whose identifiers are
// the engine's own: symbols and aliases.
#pragma once

#include "semantics/expander/syntax.hpp"

namespace denote {

// What gives a bare identifier its meaning, in a transformer's result or in a syntactic closure.
struct SyntacticEnvironment : Object {
  static constexpr Kind kind{"syntactic-environment"};
  explicit SyntacticEnvironment(std::optional<Scope> of_macro = {}, std::optional<Location> renaming = {})
      : Object(kind), scope(std::move(of_macro)), step(renaming) {}
  void trace(Tracer& tracer) const override {
    if (scope) tracer(*scope);
    if (step) tracer(*step);
  }

  std::optional<Scope> scope;    // without one it is the use's, where identifiers stay as they are
  std::optional<Location> step;  // without one, each closure is a step of its own
};

// An identifier that no SyntacticEnvironment renames further. Its `base` takes its place in the result.
struct ClosedIdentifier : Alias {
  using Alias::Alias;
};

// A procedure, with the way in which it wants to be called.
struct Transformer : Object {
  static constexpr Kind kind{"transformer"};
  enum class System : std::uint8_t {
    syntax_case,
    variable,
    explicit_renaming,
    implicit_renaming,
    closures,
    reversed_closures,
    capture
  };
  Transformer(System how, Value given) : Object(kind), system(how), procedure(std::move(given)) {}
  void trace(Tracer& tracer) const override { tracer(procedure); }

  System system;
  Value procedure;
};

// One call of a transformer.
struct Invocation : Object {
  static constexpr Kind kind{"invocation"};
  Invocation(Value use, Context around, Location renaming, Ref<SyntacticEnvironment> result)
      : Object(kind), form(std::move(use)), context(std::move(around)), step(renaming), of_result(std::move(result)) {}
  void trace(Tracer& tracer) const override { tracer(form, context, step, of_result); }

  // `datum` with each identifier as `environment` has it, but for those among `free`.
  enum class Closing : bool { open, closed };
  [[nodiscard]] Value in(const SyntacticEnvironment& environment, const Value& datum, Closing closing, Heap heap,
                         std::span<const Value> free = {}) const;
  // Whether two identifiers of the result would mean the same where the use stands.
  [[nodiscard]] bool mean_the_same(const Value& one, const Value& other, View view) const;

  Value form;
  Context context;
  Location step;
  Ref<SyntacticEnvironment> of_result;
};

// The innermost that is running, or null.
[[nodiscard]] Ref<Invocation> current_invocation(View view);

// The identifier that a ClosedIdentifier stands for. Any other value stays as it is.
[[nodiscard]] Value opened_identifier(const Value& identifier);

// From now on a transformer may be any expression. Until a library of SRFI 211 is imported, it may not.
void allow_transformer_expressions(State& state);
// Evaluates `spec` one level up, and gives κ the keyword that its value makes.
Answer evaluate_transformer(Id name, const Value& spec, const Context& context, State& state, const Cont& kappa);
// A keyword whose transformer is called with `environment` alone, and whose result is closed in it.
[[nodiscard]] Ref<Syntax> capturing_keyword(const Value& procedure, const Ref<SyntacticEnvironment>& environment);

[[nodiscard]] StandardKeywords syntax_parameter_keywords();

// The helpers of `syntax-case` and `syntax`, and the procedures of SRFI 211.
[[nodiscard]] Primitives syntax_case_primitives();
[[nodiscard]] Primitives syntax_object_primitives();

}  // namespace denote
