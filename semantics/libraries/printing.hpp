// Writing an expanded file down, with the libraries that it uses.
#pragma once

#include "semantics/runtime/state.hpp"

namespace denote {

// Whether a pure form is what an import declaration expands into.
[[nodiscard]] bool is_expanded_import(const Value& form, View view);

// A `define-library` for each library that the store has elaborated, and then the pure forms of the
// file, all in plain symbols and without macros.
[[nodiscard]] std::vector<Value> readable_file(std::span<const Value> forms, State& state);

}  // namespace denote
