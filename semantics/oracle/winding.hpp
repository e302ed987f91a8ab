// R7RS §6.10 does not say what happens when a continuation enters or leaves a `before` or `after` thunk.
#pragma once

#include "domains/value.hpp"

namespace denote::oracle {

// `thunk`, made to tell the checker of any jump into or out of a call to it. `site` is that of `dynamic-wind`.
[[nodiscard]] Value with_jumps_noted(const Value& thunk, Origin site);

}  // namespace denote::oracle
