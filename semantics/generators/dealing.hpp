// Which groups a program of a Scheme profile has. The rules that can head one are dealt like cards, so that consecutive
// programs use them all.
#pragma once

#include <optional>

#include "semantics/generators/generate.hpp"
#include "semantics/generators/random.hpp"
#include "semantics/generators/rules.hpp"

namespace denote::generation {

// Where a program stands in a sequence.
struct Turn {
  std::uint64_t seed;
  std::uint64_t index;
};

// Without a turn, the cards and their number are choices too.
[[nodiscard]] std::string dealt_program(const Recipe& recipe, Random& random, std::optional<Turn> turn);

[[nodiscard]] const Rules& rules_of(Standard standard);

}  // namespace denote::generation
