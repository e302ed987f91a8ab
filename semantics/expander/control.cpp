// The forms that wrap code in procedures for a helper (R7RS §4.2.5 to §4.2.7, §4.2.9).
#include "semantics/expander/policy.hpp"
#include "semantics/expander/syntax.hpp"

namespace denote {

namespace {

using Role = Syntax::Role;

Value thunk_of_operand(Use& use) { return use({"lambda", Nil{}, use({"%expression", use.operands(exactly(1))})}); }

Value delay(Use& use) { return use({"%delay", thunk_of_operand(use)}); }

Value delay_force(Use& use) { return use({"%delay-force", thunk_of_operand(use)}); }

Value parameterize(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(2));
  std::vector<Value> parameters_and_values;
  for (const Value& binding : use.elements(operands[0])) {
    const std::vector<Value> parts = use.elements(binding, exactly(2));
    parameters_and_values.insert(parameters_and_values.end(), {policy_of(use).parameter(use, parts[0]), parts[1]});
  }
  return use({"%parameterize", use({"lambda", Nil{}, std::span(operands).subspan(1)}), parameters_and_values});
}

Value guard(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(2));
  std::vector<Value> clauses = use.elements(operands[0], at_least(1));
  const Value variable = use.identifier(clauses.front());
  const Value reraise = use.temporary("reraise");
  clauses.erase(clauses.begin());
  if (clauses.empty()) policy_of(use).tolerate(use.context, operands[0], "4.2.7", "a guard has no clause", use.heap);
  // The clauses are in the scope of the variable, which may shadow `else`.
  const Value last_test = !clauses.empty() && clauses.back().is<Pair>() ? use.heap.car(clauses.back()) : Value(Nil{});
  const bool has_else =
      is_identifier(last_test) && key_of(last_test) != key_of(variable) && use.means(last_test, "else");
  if (!has_else) clauses.push_back(use({"else", use({reraise})}));
  return use({"%guard", use({"lambda", Nil{}, std::span(operands).subspan(1)}),
              use({"lambda", use({variable, reraise}), use({"%guard-clauses", clauses})})});
}

Value case_lambda(Use& use) {
  std::vector<Value> procedures;
  for (const Value& clause : use.operands(at_least(0)))
    procedures.push_back(use({"lambda", use.elements(clause, at_least(2))}));
  return use({"%case-lambda", procedures});
}

Value name(Use& use) {
  return use({"%name", use({"lambda", Nil{}, use.identifier(use.operands(exactly(1)).front())})});
}

constexpr StandardKeyword control_rows[] = {
    {"name", Library::closures, Role::expression, "(name variable)", name},
    {"delay", Library::lazy | Library::r5rs, Role::expression, "(delay expression)", delay},
    {"delay-force", Library::lazy, Role::expression, "(delay-force expression)", delay_force},
    {"parameterize", Library::base, Role::expression, "(parameterize ((parameter value) ...) body ...)", parameterize},
    {"guard", Library::base, Role::expression, "(guard (variable clause ...) body ...)", guard},
    {"case-lambda", Library::case_lambda, Role::expression, "(case-lambda (formals body ...) ...)", case_lambda},
};

}  // namespace

StandardKeywords control_keywords() { return control_rows; }

}  // namespace denote
