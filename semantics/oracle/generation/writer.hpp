// Turns rules into program text.
#pragma once

#include "semantics/oracle/generation/random.hpp"
#include "semantics/oracle/generation/rules.hpp"

namespace denote::generation {

// One expansion of `rule`, with deep rules nested at most `depth` deep below it. The top-level names that it defines
// end in `suffix`.
[[nodiscard]] std::string expansion_of(const Rule& rule, const Rules& rules, int depth, std::size_t suffix,
                                       Random& random);

}  // namespace denote::generation
