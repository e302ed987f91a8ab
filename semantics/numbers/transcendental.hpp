// The transcendental functions, with the branch cuts of R7RS §6.2.6. A real argument gives a real
// result where there is one, and the one exact argument with a rational result gives it exactly.
#pragma once

#include "domains/value.hpp"

namespace denote {

[[nodiscard]] Value exponential(const Value& z);
[[nodiscard]] Value logarithm(const Value& z);
[[nodiscard]] Value sine(const Value& z);
[[nodiscard]] Value cosine(const Value& z);
[[nodiscard]] Value tangent(const Value& z);
[[nodiscard]] Value arcsine(const Value& z);
[[nodiscard]] Value arccosine(const Value& z);
[[nodiscard]] Value arctangent(const Value& z);

[[nodiscard]] Value angle_of(const Value& z);
// (atan y x)
[[nodiscard]] Value angle_of_point(const Value& y, const Value& x);

}  // namespace denote
