// What a module's expansion tells an Observer. Without one, none of these changes anything.
#pragma once

#include "domains/mod_env.hpp"
#include "semantics/runtime/state.hpp"

namespace denote {

// The walker that starts on the body of a module, whose fresh store it puts under the observer of `outside`.
[[nodiscard]] Fun observed_start(const Fun& initial, Id module, View outside, Store& fresh);
// The module is defined, and its store is no longer watched.
void observed_end(Store& fresh);

// The walker that the modifier ι made of `before`, reporting each form that it is given.
[[nodiscard]] Value observed_walker(const Value& walker, const Import& iota, const Value& before, View view);
// The walker inside one of those.
[[nodiscard]] Value unobserved_walker(const Value& walker, View view);

// κ, for the initial walker's result on `text`.
[[nodiscard]] Cont observed_walk(const Value& text, View view, const Cont& kappa);

}  // namespace denote
