// A pure Scheme form as a flat list of its expressions, so that passes over it need no recursion.
#pragma once

#include "domains/heap.hpp"
#include "semantics/tower/heads.hpp"

namespace denote::oracle {

struct Expression {
  enum class Kind : std::uint8_t { constant, variable, if_, set, define, begin, lambda, call, malformed };

  Kind kind;
  Value source;
  Origin origin;
  Value target = {};                    // the variable that is set or defined, or a lambda's formals
  std::vector<std::size_t> parts = {};  // the expressions directly inside, by index
};

// Each expression comes before those inside it, and those come in the order in which they are written.
[[nodiscard]] std::vector<Expression> outline_of(const Value& pure, Origin near, Heap heap);

}  // namespace denote::oracle
