// Reading the files of `include` and its kin (R7RS §4.1.7).
#pragma once

#include "semantics/runtime/state.hpp"
#include "semantics/text/reader.hpp"

namespace denote {

inline constexpr std::int64_t deepest_inclusion = 200;

// Gives κ a list of the forms in the files that (include file …) names, or `include-ci` if it is to
// fold case. `depth` counts the included files that the form itself is in.
Answer read_included(const Value& form, bool fold_case, std::int64_t depth, Origin near, State& state,
                     const Cont& kappa);

}  // namespace denote
