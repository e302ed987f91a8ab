// One program written in several ways that must mean the same.
#pragma once

#include "tests/laws/grammar.hpp"

namespace denote::laws {

// Of a tower program: each `let-abbreviation` becomes a `define-abbreviation`, whose name is fresh already.
[[nodiscard]] Program with_global_abbreviations(Program program);
// Of a tower program: each local abbreviation shadows the macro `own`, where that captures nothing.
[[nodiscard]] Program with_shadowing_abbreviations(Program program);

// Templates of hygienic macros, and a use of them among variables that have the names in the templates.
[[nodiscard]] const Grammar& twin_grammar();

[[nodiscard]] std::string as_syntax_rules(const Program& twins);
[[nodiscard]] std::string as_abbreviations(const Program& twins);
[[nodiscard]] std::string as_syntax_modifiers(const Program& twins);
// The same abbreviations with plain symbols for aliases and gensyms, which shows whether hygiene matters.
[[nodiscard]] std::string as_careless_abbreviations(const Program& twins);

}  // namespace denote::laws
