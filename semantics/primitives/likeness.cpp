#include "semantics/primitives/likeness.hpp"

#include "semantics/numbers/number.hpp"
#include "semantics/primitives/core/primitive.hpp"
#include "valuations/staged/activation.hpp"

namespace denote {

namespace {

// Standard procedures that meet another's specification, or would in an implementation that extends its domain,
// or lacks an optional feature.
constexpr std::pair<std::string_view, std::string_view> stand_ins[] = {
    {"call-with-current-continuation", "call/cc"},
    {"eq?", "eqv?"},
    {"boolean=?", "eqv?"},
    {"symbol=?", "eqv?"},
    {"char=?", "eqv?"},
    {"memq", "memv"},
    {"assq", "assv"},
    {"complex?", "number?"},
    {"real?", "number?"},
    {"rational?", "number?"},
    {"integer?", "number?"},
    {"exact-integer?", "number?"},
    {"exact?", "number?"},
    {"char-foldcase", "char-downcase"},
    {"string-foldcase", "string-downcase"},
    {"floor", "round"},
    {"ceiling", "round"},
    {"truncate", "round"},
    {"quotient", "truncate-quotient"},
    {"remainder", "truncate-remainder"},
    {"modulo", "floor-remainder"},
    {"abs", "magnitude"},
    {"exact->inexact", "inexact"},
    {"inexact->exact", "exact"},
    {"substring", "string-copy"},
    {"for-each", "map"},
    {"vector-for-each", "vector-map"},
    {"write-simple", "write"},
    {"textual-port?", "port?"},
    {"binary-port?", "port?"},
    {"input-port?", "port?"},
    {"output-port?", "port?"},
    {"close-input-port", "close-port"},
    {"close-output-port", "close-port"},
    {"open-binary-input-file", "open-input-file"},
    {"open-binary-output-file", "open-output-file"},
};

std::string_view family_of(const PrimitiveProcedure& procedure) {
  for (const auto& [name, stand_in] : stand_ins) {
    if (name == procedure.primitive().name) return stand_in;
  }
  return procedure.primitive().name;
}

// The result of a lambda whose whole body is a constant on which `eqv?` is specified, or null.
const Value* fixed_result_of(const Procedure& procedure) {
  if (!procedure.is_staged()) return nullptr;
  const auto& closure = static_cast<const staged::StagedClosure&>(procedure);
  const staged::Instruction& first = closure.block->code.front();
  if (first.operation != staged::Operation::give || first.a.source != staged::Operand::constant) return nullptr;
  const Value& result = closure.program->constants[first.a.index];
  const bool is_specified = result.is<Boolean>() || result.is<Character>() || result.is<Symbol>() || result.is<Nil>() ||
                            (is_number(result) && !is_nan(result));
  return is_specified ? &result : nullptr;
}

}  // namespace

bool may_behave_alike(const Procedure& left, const Procedure& right) {
  const auto* one = dynamic_cast<const PrimitiveProcedure*>(&left);
  const auto* other = dynamic_cast<const PrimitiveProcedure*>(&right);
  if (one != nullptr && other != nullptr) return family_of(*one) == family_of(*other);
  if (left.arity().least != right.arity().least || left.arity().most != right.arity().most) return false;
  const Value* left_result = fixed_result_of(left);
  const Value* right_result = fixed_result_of(right);
  return left_result == nullptr || right_result == nullptr || eqv(*left_result, *right_result);
}

}  // namespace denote
