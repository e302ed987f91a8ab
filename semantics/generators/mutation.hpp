// New programs from a user's own. They are guesses: the oracle must vouch for them.
#pragma once

#include "semantics/generators/generate.hpp"
#include "semantics/generators/random.hpp"

namespace denote::generation {

// One program of the corpus, which is not empty, after a few changes. What is added to it keeps to the recipe.
[[nodiscard]] std::string mutant_of(const std::vector<std::string>& corpus, const Recipe& recipe, Random& random);

}  // namespace denote::generation
