// R7RS §6.1: the equivalence predicates, and where the report leaves their answers open.
#pragma once

#include "domains/heap.hpp"

namespace denote {

// `equal?`. It ends on cycles, in time nearly linear in the locations that the two values reach.
[[nodiscard]] bool equal(const Value& left, const Value& right, View view);

// Whether another implementation might answer otherwise. Here `eq?` is `eqv?`.
[[nodiscard]] bool eq_is_open(const Value& left, const Value& right, View view);
[[nodiscard]] bool eqv_is_open(const Value& left, const Value& right, View view);
[[nodiscard]] bool equal_is_open(const Value& left, const Value& right, View view);

}  // namespace denote
