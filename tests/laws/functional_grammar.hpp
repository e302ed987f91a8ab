// Grammars of generated functional programs. Each is a body, in which `mapped` and `set` are free.
#pragma once

#include "tests/laws/grammar.hpp"

namespace denote::laws {

// Gives closures and primitives to `mapped`.
[[nodiscard]] const Grammar& closure_grammar();
// Gives it continuations too.
[[nodiscard]] const Grammar& continuation_grammar();
// The same, with `set!`.
[[nodiscard]] const Grammar& whole_functional_grammar();
// With `set!` and escapes, and nothing that Scheme lacks.
[[nodiscard]] const Grammar& assignment_grammar();

}  // namespace denote::laws
