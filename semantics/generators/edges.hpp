// Numerals at the edges of the usual representations.
#pragma once

#include <string>

#include "semantics/generators/random.hpp"

namespace denote::generation {

// Above 0: near the bounds of fixnums, of limbs, of doubles, and of the chunks in which decimals are converted.
[[nodiscard]] std::string edge_natural(Random& random);
// Likewise, and long enough for the algorithms that only large numbers get.
[[nodiscard]] std::string huge_natural(Random& random);

// A finite double above 0, in as few digits as will do.
[[nodiscard]] std::string edge_float(Random& random);
// A decimal with more digits than a double holds, often at or beside the midpoint of two.
[[nodiscard]] std::string long_decimal(Random& random);

}  // namespace denote::generation
