// The numbers of R7RS §6.2: what kind a value is, and the passage between exact and inexact.
// Each number has one representation, so an exact integer that fits in a Fixnum is one.
#pragma once

#include "domains/value.hpp"

namespace denote {

// These take any value.
[[nodiscard]] bool is_number(const Value& value);
[[nodiscard]] bool is_real(const Value& value);
[[nodiscard]] bool is_rational(const Value& value);
[[nodiscard]] bool is_integer(const Value& value);
[[nodiscard]] bool is_exact_integer(const Value& value);
[[nodiscard]] bool is_exact_zero(const Value& value);

// From here on, as in the report, z is a number, x and y are real, q is rational and n is an
// integer. The caller sees to that.
[[nodiscard]] bool is_exact(const Value& z);
[[nodiscard]] bool is_zero(const Value& z);
[[nodiscard]] bool is_finite(const Value& z);
[[nodiscard]] bool is_infinite(const Value& z);
[[nodiscard]] bool is_nan(const Value& z);

// -1, 0 or 1; 0 for a NaN.
[[nodiscard]] int sign_of(const Value& x);
// Whether x is negative or -0.0.
[[nodiscard]] bool has_minus_sign(const Value& x);

[[nodiscard]] Value real_part(const Value& z);
[[nodiscard]] Value imag_part(const Value& z);
// These give x itself if y is an exact zero.
[[nodiscard]] Value make_rectangular(const Value& x, const Value& y);
[[nodiscard]] Value make_polar(const Value& x, const Value& y);

// The nearest double; a tie goes to the even one.
[[nodiscard]] double to_double(const Value& x);
[[nodiscard]] Value to_inexact(const Value& z);
// z must be finite.
[[nodiscard]] Value to_exact(const Value& z);

}  // namespace denote
