// R7RS §6.11: handlers, and how an Error becomes something a program can catch.
#pragma once

#include "semantics/runtime/state.hpp"

namespace denote {

// Whether a raise would reach an exception handler.
[[nodiscard]] bool has_handler(View view);

// Raises `error` as an error object, not continuably. With no handler the answer is Wrong.
Answer raise_error(Error error, State& state);

}  // namespace denote
