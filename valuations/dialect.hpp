// The one point on which Scheme parts from the paper's language. R7RS §7.2.3 evaluates the operands
// before it looks at the operator, so (0 (k 1)) escapes; in Queinnec and Padget's ℰ it is wrong.
#pragma once

#include "domains/load_env.hpp"

namespace denote {

namespace detail {
inline Id scheme_mark(Id nu_m) { return Id::qualified(nu_m, Id(Keyword::lambda)); }
}  // namespace detail

// δ, in which the module νₘ is a Scheme library.
[[nodiscard]] inline LoadEnv as_scheme(Id nu_m, LoadEnv delta) {
  return std::move(delta).with(detail::scheme_mark(nu_m), {});
}

// Levels, programs and environments have names that no `defmodule` can spell.
[[nodiscard]] inline bool checks_operator_first(Id nu_m, const LoadEnv& delta) {
  return nu_m.mark() == Id::Mark::plain && delta(detail::scheme_mark(nu_m)) == nullptr;
}

}  // namespace denote
