// α-conversion that seeks out the names most likely to upset an expander.
#pragma once

#include "tests/laws/grammar.hpp"

namespace denote::laws {

struct Renaming {
  Program program;
  int shadowed_variables = 0;  // binders that took the name of an enclosing one
  int shadowed_builtins = 0;   // binders that took a name such as `if`, `else` or `list`
};

// Gives each bound variable and macro a name from a short list, if one captures nothing in the program's text.
[[nodiscard]] Renaming rename_variables(Program program, std::uint64_t seed);

}  // namespace denote::laws
