// Syntax parameters (SRFI 139).
#include "semantics/expander/transformers.hpp"

namespace denote {

namespace {

using Role = Syntax::Role;

// A keyword that stands for whichever macro the innermost `syntax-parameterize` around its use has given it.
class SyntaxParameter : public Syntax {
 public:
  SyntaxParameter(Id name, std::uint64_t serial, Ref<Syntax> initial)
      : Syntax(name, Role::rules),
        key{name.marked(Id::Mark::keyword, first_key + serial)},
        initial_(std::move(initial)) {}

  [[nodiscard]] Reach reach() const override { return Reach::assigned; }
  Answer apply(Use& use, State& state, const Cont& kappa) const override {
    const Ref<Syntax> given = keyword_of(key, use.context.scope, use.heap);
    const Syntax& macro = given ? *given : *initial_;
    const Reach needed = !use.form.is<Pair>()                        ? Reach::alone
                         : use.means(use.heap.car(use.form), "set!") ? Reach::assigned
                                                                     : Reach::head;
    if (macro.reach() < needed) use.context.fail("a keyword is not a variable:", use.form);
    if (macro.role() != Role::rules) use.fail("a syntax parameter must stand for a hygienic macro:", use.form);
    Use passed(use.form, macro, use.context, use.heap);
    return macro.apply(passed, state, kappa);
  }
  void trace(Tracer& tracer) const override { tracer(initial_); }

  Symbol key;  // under which a scope holds that macro. No text can spell it.

 private:
  static constexpr std::uint64_t first_key = 16;  // the engine has other uses for small numbers
  Ref<Syntax> initial_;
};

Answer define_syntax_parameter(Use& use, State& state, const Cont& kappa) {
  return standard("define-syntax")
      .object<Syntax>()
      ->apply(use, state, then(captures(kappa), [](const Cont& kappa, const Value& made, State& state) {
                const Definition& initial = *made.object<Definition>();
                const Value parameter =
                    make<SyntaxParameter>(initial.identifier.symbol_name().value(), state.heap().next_serial(),
                                          Ref(initial.meaning.object<Syntax>()));
                return state.give(kappa, make<Definition>(initial.identifier, parameter, true));
              }));
}

Value syntax_parameterize(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(2));
  std::vector<Value> bindings;
  for (const Value& binding : use.elements(operands[0])) {
    const std::vector<Value> parts = use.elements(binding, exactly(2));
    const Ref<Syntax> keyword = keyword_of(use.identifier(parts[0]), use.context.scope, use.heap);
    const auto* parameter = dynamic_cast<const SyntaxParameter*>(keyword.get());
    if (parameter == nullptr) use.fail("expected a syntax parameter, got", parts[0]);
    bindings.push_back(use({parameter->key, parts[1]}));
  }
  return use({"let-syntax", use({bindings}), std::span(operands).subspan(1)});
}

constexpr StandardKeyword syntax_parameter_rows[] = {
    {"define-syntax-parameter", Library::syntax, Role::definition, "(define-syntax-parameter keyword transformer)",
     define_syntax_parameter},
    {"syntax-parameterize", Library::syntax, Role::expression,
     "(syntax-parameterize ((keyword transformer) ...) body ...)", syntax_parameterize},
};

}  // namespace

StandardKeywords syntax_parameter_keywords() { return syntax_parameter_rows; }

}  // namespace denote
