// `syntax-case` and `syntax` (R6RS Standard Libraries, §12.4). They have the patterns and templates of `syntax-rules`.
// When they run, a pattern variable is an ordinary one that holds a form, or under ellipses a list of such.
#include "domains/datum.hpp"
#include "semantics/expander/rule.hpp"
#include "semantics/expander/transformers.hpp"

namespace denote {

namespace {

using Role = Syntax::Role;

class PatternVariable : public Syntax {
 public:
  PatternVariable(Id name, Value variable, std::uint32_t ellipses)
      : Syntax(name, Role::expression), holder(std::move(variable)), depth(ellipses) {}

  [[nodiscard]] Reach reach() const override { return Reach::assigned; }
  Answer apply(Use& use, State& /*state*/, const Cont& /*kappa*/) const override {
    use.fail("a pattern variable can stand only in a template:", use.form);
  }
  void trace(Tracer& tracer) const override { tracer(holder); }

  Value holder;
  std::uint32_t depth;
};

// A Pattern or a Template, as a constant of the expanded code. It has a name so that it counts as a datum.
template <class Half>
struct Compiled : Object {
  static constexpr Kind kind{std::is_same_v<Half, Pattern> ? "pattern" : "template"};
  Compiled(Half checked, std::vector<std::uint32_t> ellipses, Context around)
      : Object(kind), half(std::move(checked)), depths(std::move(ellipses)), context(std::move(around)) {}
  [[nodiscard]] std::optional<Id> symbol_name() const override { return Id(kind.name); }
  void trace(Tracer& tracer) const override { tracer(half, context); }

  Half half;
  std::vector<std::uint32_t> depths;  // of its variables
  Context context;
};

Value value_of_match(const Match& match, std::uint32_t depth, Heap heap) {
  if (depth == 0 || match.is_whole_list) return match.form;
  std::vector<Value> repeats;
  repeats.reserve(match.repeats.size());
  for (const Match& each : match.repeats) repeats.push_back(value_of_match(each, depth - 1, heap));
  return heap.list(repeats);
}

Match match_of_value(const Value& value, std::uint32_t depth, const Call& call) {
  Match match{value, {}};
  if (depth == 0) return match;
  const std::optional<std::vector<Value>> repeats = call.heap.elements(value);
  if (!repeats) call.expected("a list", value);
  for (const Value& each : *repeats) match.repeats.push_back(match_of_value(each, depth - 1, call));
  return match;
}

// (%match-syntax 'pattern form (lambda (variable …) …) (lambda () …))
Answer match_syntax(Call& call, State& state, const Cont& kappa) {
  const auto* compiled = call[0].object<Compiled<Pattern>>();
  if (compiled == nullptr) call.expected("a pattern", call[0]);
  const Ref<Invocation> invocation = current_invocation(call.heap);
  const Value keyword = standard("syntax-case");
  const Use use(call[1], *keyword.object<Syntax>(), invocation ? invocation->context : compiled->context, call.heap);
  LongLists long_lists(state);
  Pattern::Matching matching{use, compiled->context.scope, long_lists, std::vector<Match>(compiled->depths.size())};
  if (!compiled->half.match(call[1], matching)) return state.apply(call.procedure(3), {}, call.site, kappa);
  std::vector<Value> values;
  for (std::size_t index = 0; index < matching.matches.size(); ++index)
    values.push_back(value_of_match(matching.matches[index], compiled->depths[index], call.heap));
  return state.apply(call.procedure(2), values, call.site, kappa);
}

// (%fill-template 'template value …)
Value fill_template(Call& call) {
  const auto* compiled = call[0].object<Compiled<Template>>();
  if (compiled == nullptr || compiled->depths.size() + 1 != call.size()) call.expected("a template", call[0]);
  std::vector<Match> matches;
  for (std::size_t index = 1; index < call.size(); ++index)
    matches.push_back(match_of_value(call[index], compiled->depths[index - 1], call));
  const Ref<Invocation> invocation = current_invocation(call.heap);
  const Value keyword = standard("syntax");
  const Value form = invocation ? invocation->form : call.heap.list(call.arguments.subspan(1));
  Use use(form, *keyword.object<Syntax>(), invocation ? invocation->context : compiled->context, call.heap);
  return compiled->half.transcribe(matches, compiled->context.scope, use,
                                   invocation ? std::optional(invocation->step) : std::nullopt);
}

// `otherwise` is the name of a thunk that tries the later clauses.
Value syntax_case_clause(Use& use, const Value& clause, const RuleReader::Literals& literals, const Value& subject,
                         const Value& otherwise) {
  const std::vector<Value> parts = use.elements(clause, between(2, 3));
  RuleReader reader(use, std::nullopt, literals);
  Pattern pattern(parts[0], reader);
  std::vector<Value> holders(reader.variables.size());
  std::vector<Value> bindings;
  std::vector<std::uint32_t> depths(holders.size());
  (void)any_atom(parts[0], use.heap, [&](const Value& atom) {
    const auto variable = is_identifier(atom) ? reader.variables.find(key_of(atom)) : reader.variables.end();
    if (variable == reader.variables.end() || !holders[variable->second.index].is<Undefined>()) return false;
    const auto [index, depth] = variable->second;
    holders[index] = use.temporary(atom);
    depths[index] = depth;
    bindings.emplace_back(
        use.heap.cons(atom, make<PatternVariable>(atom.symbol_name().value(), holders[index], depth)));
    return false;
  });
  const Value output = parts.size() == 2 ? parts[1] : use({"if", parts[1], parts[2], use({otherwise})});
  const Value compiled = make<Compiled<Pattern>>(std::move(pattern), std::move(depths), use.context);
  return use({"%match-syntax", use({"quote", compiled}), subject,
              use({"lambda", use({holders}), use({"%with-pattern-variables", output, bindings})}), otherwise});
}

Value syntax_case(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(2));
  RuleReader::Literals literals;
  for (const Value& literal : use.elements(operands[1])) literals.insert(key_of(use.identifier(literal)));
  const Value subject = use.temporary("form");
  Value rest = use({"%unmatched", subject});
  for (std::size_t index = operands.size(); index-- > 2;) {
    const Value otherwise = use.temporary("otherwise");
    const Value attempt = syntax_case_clause(use, operands[index], literals, subject, otherwise);
    rest = use({"%call", use({"lambda", Nil{}, rest}), use({"lambda", use({otherwise}), attempt})});
  }
  return use({"%call", operands[0], use({"lambda", use({subject}), rest})});
}

// (%with-pattern-variables expression (identifier . PatternVariable) …)
Value with_pattern_variables(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(1));
  Scope scope = use.context.scope;
  for (const Value& binding : std::span(operands).subspan(1))
    scope.bindings = bound(std::move(scope.bindings), use.heap.car(binding), use.heap.cdr(binding));
  return make<Group>(std::vector{operands[0]}, std::move(scope));
}

Value syntax_template(Use& use) {
  const Value source = use.operands(exactly(1)).front();
  const RuleReader::Literals none;
  RuleReader reader(use, std::nullopt, none);
  std::vector<Value> holders;
  std::vector<std::uint32_t> depths;
  (void)any_atom(source, use.heap, [&](const Value& atom) {
    const Ref<Syntax> keyword = is_identifier(atom) ? keyword_of(atom, use.context.scope, use.heap) : Ref<Syntax>();
    const auto* variable = dynamic_cast<const PatternVariable*>(keyword.get());
    if (variable == nullptr) return false;
    const RuleReader::Variable entry{static_cast<std::uint32_t>(holders.size()), variable->depth};
    if (reader.variables.try_emplace(key_of(atom), entry).second) {
      holders.push_back(variable->holder);
      depths.push_back(variable->depth);
    }
    return false;
  });
  const Value compiled = make<Compiled<Template>>(Template(source, reader), std::move(depths), use.context);
  return use({"%fill-template", use({"quote", compiled}), holders});
}

// Throwing it would put this helper's name on it.
Answer unmatched(Call& call, State& state, const Cont& /*abandoned*/) {
  return state.wrong({.kind = ErrorKind::syntax_error,
                      .message = "no clause of syntax-case matches",
                      .irritants = {call[0]},
                      .origin = call.site});
}

constexpr StandardKeyword syntax_case_rows[] = {
    {"syntax-case", Library::syntax, Role::expression,
     "(syntax-case expression (literal ...) (pattern [fender] output) ...)", syntax_case},
    {"syntax", Library::syntax, Role::expression, "(syntax template)", syntax_template},
    {"%with-pattern-variables", Library::none, Role::expression, "a clause", with_pattern_variables},
};

constexpr Primitive syntax_case_helpers[] = {
    {"%match-syntax", "", Library::syntax, exactly(4), match_syntax},
    {"%fill-template", "", Library::syntax, at_least(1), fill_template},
    {"%unmatched", "", Library::syntax, exactly(1), unmatched},
};

}  // namespace

StandardKeywords syntax_case_keywords() { return syntax_case_rows; }

Primitives syntax_case_primitives() { return syntax_case_helpers; }

}  // namespace denote
