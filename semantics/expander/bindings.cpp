// Binding constructs and iteration (R7RS §4.2.2, §4.2.4, §5.3.3).
#include <algorithm>

#include "semantics/expander/policy.hpp"
#include "semantics/expander/syntax.hpp"

namespace denote {

namespace {

using Role = Syntax::Role;

// ((variable init) …) body …
struct Bindings {
  std::vector<Value> variables;
  std::vector<Value> inits;
  std::vector<Value> body;
};

Bindings read_bindings(const Use& use, const Value& bindings_and_body) {
  const std::vector<Value> operands = use.elements(bindings_and_body, at_least(2));
  Bindings found{.variables = {}, .inits = {}, .body = {operands.begin() + 1, operands.end()}};
  for (const Value& binding : use.elements(operands[0])) {
    const std::vector<Value> parts = use.elements(binding, exactly(2));
    found.variables.push_back(parts[0]);
    found.inits.push_back(parts[1]);
  }
  return found;
}

Bindings read_distinct_bindings(const Use& use, const Value& bindings_and_body) {
  Bindings found = read_bindings(use, bindings_and_body);
  use.require_distinct(found.variables);
  return found;
}

// The procedure is called from outside the scope of its own name.
Value loop(Use& use, const Value& name, const Bindings& bindings) {
  const Value procedure = use({"lambda", use({bindings.variables}), bindings.body});
  return use({"%call", bindings.inits, use({"%body", use({"define", name, procedure}), name})});
}

Value let(Use& use) {
  const Value first = use.operands(at_least(2)).front();
  if (is_identifier(first)) {
    if (use.operands(at_least(2)).size() == 2) use.malformed(use.form);
    return loop(use, first, read_distinct_bindings(use, use.heap.cddr(use.form)));
  }
  const Bindings bindings = read_distinct_bindings(use, use.heap.cdr(use.form));
  if (bindings.variables.empty()) return use({"%body", bindings.body});
  return use({"%call", bindings.inits, use({"lambda", use({bindings.variables}), bindings.body})});
}

Value let_star(Use& use) {
  const Bindings bindings = read_bindings(use, use.heap.cdr(use.form));
  if (bindings.variables.empty()) return use({"%body", bindings.body});
  std::vector<Value> body = bindings.body;
  for (std::size_t index = bindings.variables.size(); index-- > 0;) {
    const Value procedure = use({"lambda", use({use.identifier(bindings.variables[index])}), body});
    body = {use({"%call", bindings.inits[index], procedure})};
  }
  return body.front();
}

// Evaluates `vector`, and only then defines each variable as its element.
std::vector<Value> definitions_from(Use& use, const Value& vector, std::span<const Value> variables) {
  const Value all = use.temporary("values");
  std::vector<Value> definitions{use({"define", all, vector})};
  for (std::int64_t index = 0; const Value& variable : variables) {
    definitions.push_back(use({"define", variable, use({"vector-ref", all, Fixnum{index++}})}));
  }
  return definitions;
}

Value in_order(Use& use, const Bindings& bindings) {
  std::vector<Value> definitions;
  for (std::size_t index = 0; index < bindings.variables.size(); ++index) {
    definitions.push_back(use({"define", bindings.variables[index], bindings.inits[index]}));
  }
  return use({"%body", definitions, use({"%body", bindings.body})});
}

Value letrec_star(Use& use) {
  Bindings bindings = read_distinct_bindings(use, use.heap.cdr(use.form));
  for (Value& init : bindings.inits) init = policy_of(use).initialising(use, init);
  return in_order(use, bindings);
}

// Every init is evaluated before any variable is assigned. With lambdas alone no one can tell.
Value letrec(Use& use) {
  const Bindings bindings = read_distinct_bindings(use, use.heap.cdr(use.form));
  const bool only_lambdas = std::all_of(bindings.inits.begin(), bindings.inits.end(), [&](const Value& init) {
    return init.is<Pair>() && use.means(use.heap.car(init), "lambda");
  });
  const bool rebinds_lambda = std::any_of(bindings.variables.begin(), bindings.variables.end(),
                                          [&](const Value& variable) { return use.means(variable, "lambda"); });
  if (bindings.inits.size() == 1 || (only_lambdas && !rebinds_lambda)) return in_order(use, bindings);
  return use({"%body", definitions_from(use, use({"vector", bindings.inits}), bindings.variables),
              use({"%body", bindings.body})});
}

Value receive(Use& use, const Value& formals, const Value& producer, std::span<const Value> body) {
  (void)use.formals(formals);  // so that a fault is reported under the user's keyword
  return use(
      {"call-with-values", use({"lambda", Nil{}, use({"%expression", producer})}), use({"lambda", formals, body})});
}

Value let_star_values(Use& use) {
  const Bindings bindings = read_bindings(use, use.heap.cdr(use.form));
  Value body = use({"%body", bindings.body});
  for (std::size_t index = bindings.variables.size(); index-- > 0;) {
    body = receive(use, bindings.variables[index], bindings.inits[index], std::array{body});
  }
  return body;
}

// What each init gives its formals is gathered in a list, all as operands, so that none sees another's variables.
Value let_values(Use& use) {
  const Bindings bindings = read_bindings(use, use.heap.cdr(use.form));
  std::vector<Value> all_variables;
  for (const Value& formals : bindings.variables) {
    for (const Value& variable : use.formals(formals)) all_variables.push_back(variable);
  }
  use.require_distinct(all_variables);
  if (bindings.variables.size() < 2) return let_star_values(use);
  std::vector<Value> lists(bindings.inits.size());
  std::vector<Value> gathered(bindings.inits.size());
  Value body = use({"%body", bindings.body});
  for (std::size_t index = lists.size(); index-- > 0;) {
    lists[index] = use.temporary("values");
    const std::vector<Value> variables = use.formals(bindings.variables[index]);
    gathered[index] =
        receive(use, bindings.variables[index], bindings.inits[index], std::array{use({"list", variables})});
    body = use({"apply", use({"lambda", use({variables}), body}), lists[index]});
  }
  return use({"%call", gathered, use({"lambda", use({lists}), body})});
}

Value define_values(Use& use) {
  const std::vector<Value> operands = use.operands(exactly(2));
  const std::vector<Value> variables = use.formals(operands[0]);
  const Value vector = receive(use, operands[0], operands[1], std::array{use({"vector", variables})});
  return use({"begin", definitions_from(use, use.context.scope.rib ? policy_of(use).initialising(use, vector) : vector,
                                        variables)});
}

Value do_(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(2));
  Bindings bindings;
  std::vector<Value> steps;
  for (const Value& binding : use.elements(operands[0])) {
    const std::vector<Value> parts = use.elements(binding, between(2, 3));
    bindings.variables.push_back(parts[0]);
    bindings.inits.push_back(parts[1]);
    steps.push_back(parts.size() == 3 ? parts[2] : parts[0]);
  }
  use.require_distinct(bindings.variables);
  const std::vector<Value> exit = use.elements(operands[1], at_least(1));
  const Value name = use.temporary("loop");
  bindings.body = {
      use({"if", exit[0], exit.size() == 1 ? use.unspecified() : use({"begin", std::span(exit).subspan(1)}),
           use({"begin", std::span(operands).subspan(2), use({name, steps})})})};
  return loop(use, name, bindings);
}

// (%expression form): the form, where a body would otherwise allow a definition.
Value expression(Use& use) { return use.heap.cadr(use.form); }

constexpr StandardKeyword binding_rows[] = {
    {"let", base_and_r5rs, Role::expression, "(let [name] ((variable init) ...) body ...)", let},
    {"let*", base_and_r5rs, Role::expression, "(let* ((variable init) ...) body ...)", let_star},
    {"letrec", base_and_r5rs, Role::expression, "(letrec ((variable init) ...) body ...)", letrec},
    {"letrec*", Library::base, Role::expression, "(letrec* ((variable init) ...) body ...)", letrec_star},
    {"let-values", Library::base, Role::expression, "(let-values ((formals init) ...) body ...)", let_values},
    {"let*-values", Library::base, Role::expression, "(let*-values ((formals init) ...) body ...)", let_star_values},
    {"define-values", Library::base, Role::any_form, "(define-values formals expression)", define_values},
    {"do", base_and_r5rs, Role::expression, "(do ((variable init [step]) ...) (test expression ...) command ...)", do_},
    {"%expression", Library::none, Role::expression, "an expression", expression},
};

}  // namespace

StandardKeywords binding_keywords() { return binding_rows; }

}  // namespace denote
