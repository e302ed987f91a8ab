// The initial `macroexpand` (Queinnec and Padget §3.4, §3.6), in expansion-passing style.
#pragma once

#include "domains/fun.hpp"

namespace denote {

// (macroexpand text m) knows the pure language and `with-syntax`, and hands each subform to m,
// from left to right. A form that contains itself becomes an expansion that contains itself.
[[nodiscard]] const Fun& initial_macroexpand();

}  // namespace denote
