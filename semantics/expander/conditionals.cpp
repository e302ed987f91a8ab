// Conditionals (R7RS §4.2.1). Each is rewritten whole, from its last clause, in linear time.
#include <algorithm>

#include "semantics/expander/policy.hpp"
#include "semantics/expander/syntax.hpp"

namespace denote {

namespace {

using Role = Syntax::Role;

Value bind(Use& use, const Value& variable, const Value& init, const Value& body) {
  return use({"%call", init, use({"lambda", use({variable}), body})});
}

// `otherwise` is the alternative, or empty if there is none.
Value first_true(Use& use, const Value& test, std::span<const Value> otherwise) {
  const Value value = use.temporary("t");
  return bind(use, value, test, use({"if", value, value, otherwise}));
}

bool has_arrow(const Use& use, const Value& clause, std::span<const Value> parts) {
  const bool found = parts.size() > 1 && use.means(parts[1], "=>");
  if (found && parts.size() != 3) use.fail("expected one receiver after => in", clause);
  return found;
}

bool is_else(const Use& use, const Value& clause, std::span<const Value> parts, bool is_last) {
  const bool found = use.means(parts[0], "else");
  if (found && !is_last) use.fail("else must be the last clause:", clause);
  if (found && parts.size() == 1) use.fail("an expression is missing in", clause);
  return found;
}

Value cond(Use& use) {
  const std::vector<Value> clauses = use.operands(at_least(1));
  std::vector<Value> rest;
  for (auto clause = clauses.rbegin(); clause != clauses.rend(); ++clause) {
    const std::vector<Value> parts = use.elements(*clause, at_least(1));
    const std::span<const Value> body = std::span(parts).subspan(1);
    if (is_else(use, *clause, parts, rest.empty())) {
      rest = {use({"begin", body})};
    } else if (has_arrow(use, *clause, parts)) {
      const Value value = use.temporary("t");
      rest = {bind(use, value, parts[0], use({"if", value, use({parts[2], value}), rest}))};
    } else {
      rest = {body.empty() ? first_true(use, parts[0], rest) : use({"if", parts[0], use({"begin", body}), rest})};
    }
  }
  return rest.front();
}

Value case_(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(2));
  const Value key = use.temporary("key");
  std::vector<Value> rest;
  std::vector<Value> data;
  for (auto clause = operands.rbegin(); clause + 1 != operands.rend(); ++clause) {
    const std::vector<Value> parts = use.elements(*clause, at_least(2));
    const Value result =
        has_arrow(use, *clause, parts) ? use({parts[2], key}) : use({"begin", std::span(parts).subspan(1)});
    if (is_else(use, *clause, parts, rest.empty())) {
      rest = {result};
    } else {
      data.push_back(parts[0]);
      rest = {use({"if", use({"memv", key, use({"quote", use({use.elements(parts[0])})})}), result, rest})};
    }
  }
  policy_of(use).chooses_among(use, data);
  return bind(use, key, operands[0], use({"%expression", rest}));
}

Value and_(Use& use) {
  const std::vector<Value> tests = use.operands(at_least(0));
  if (tests.empty()) return Boolean{true};
  Value rest = tests.back();
  for (auto test = tests.rbegin() + 1; test != tests.rend(); ++test) rest = use({"if", *test, rest, Boolean{false}});
  return rest;
}

Value or_(Use& use) {
  const std::vector<Value> tests = use.operands(at_least(0));
  if (tests.empty()) return Boolean{false};
  Value rest = tests.back();
  for (auto test = tests.rbegin() + 1; test != tests.rend(); ++test) rest = first_true(use, *test, std::array{rest});
  return rest;
}

Value when(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(2));
  return use({"if", operands[0], policy_of(use).dropping(use, use({"begin", std::span(operands).subspan(1)}))});
}

Value unless(Use& use) {
  const std::vector<Value> operands = use.operands(at_least(2));
  return use({"if", operands[0], use.unspecified(),
              policy_of(use).dropping(use, use({"begin", std::span(operands).subspan(1)}))});
}

constexpr StandardKeyword conditional_rows[] = {
    {"cond", base_and_r5rs, Role::expression, "(cond (test expression ...) ...)", cond},
    {"%guard-clauses", Library::none, Role::expression, "(guard (variable (test expression ...) ...) body ...)", cond},
    {"case", base_and_r5rs, Role::expression, "(case key ((datum ...) expression ...) ...)", case_},
    {"and", base_and_r5rs, Role::expression, "(and test ...)", and_},
    {"or", base_and_r5rs, Role::expression, "(or test ...)", or_},
    {"when", Library::base, Role::expression, "(when test expression ...)", when},
    {"unless", Library::base, Role::expression, "(unless test expression ...)", unless},
    {"else", base_and_r5rs, Role::expression, "", out_of_place},
    {"=>", base_and_r5rs, Role::expression, "", out_of_place},
};

}  // namespace

StandardKeywords conditional_keywords() { return conditional_rows; }

}  // namespace denote
