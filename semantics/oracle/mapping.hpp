// `map` and its kin in a judged run (R7RS §6.10).
#pragma once

#include "semantics/oracle/group.hpp"
#include "semantics/primitives/core/primitive.hpp"

namespace denote::oracle {

// The applications of a call of `map`, `vector-map` or `string-map`. Null if the call is wrong, or makes fewer than
// two: the standard procedure will do then.
[[nodiscard]] Ref<Group> mapping_group(const Call& call, const Cont& kappa);

// Until κ is reached, or control leaves, it is an error to change the lists that `map` or `for-each` was given.
[[nodiscard]] Cont with_lists_unchanged(const Call& call, const Cont& kappa);
// Likewise for `vector-for-each` and `string-for-each`.
[[nodiscard]] Cont with_runs_unchanged(const Call& call, const Cont& kappa);

}  // namespace denote::oracle
