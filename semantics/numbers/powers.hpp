// Roots and powers. They are exact wherever the operands are and an exact root is found.
#pragma once

#include "domains/value.hpp"

namespace denote {

// The greatest integer whose square is at most k, an exact integer that is not negative.
[[nodiscard]] Value integer_square_root(const Value& k);
[[nodiscard]] Value square_root(const Value& z);
[[nodiscard]] Value magnitude_of(const Value& z);

// False of a zero raised to a power that is not zero and has no positive real part.
[[nodiscard]] bool has_power(const Value& base, const Value& exponent);
// Needs has_power. Throws memory::Exhausted, before any work, if an exact result is too large.
[[nodiscard]] Value power(const Value& base, const Value& exponent);

}  // namespace denote
