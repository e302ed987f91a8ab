// Integer division, divisors, rounding and fractions. A result is inexact if an operand is.
#pragma once

#include "semantics/numbers/arithmetic.hpp"

namespace denote {

enum class Rounding : std::uint8_t { floor, ceiling, truncate, nearest };

// n1 = n2 × quotient + remainder
struct Division {
  Value quotient;
  Value remainder;
};

namespace detail {
[[nodiscard]] Division divide_large(const Value& n1, const Value& n2, Rounding rounding);
}  // namespace detail

// n2 is not zero.
template <Rounding Toward>
[[nodiscard]] inline Division divide_integers(const Value& n1, const Value& n2) {
  static_assert(Toward == Rounding::floor || Toward == Rounding::truncate);
  // Only a division by -1 can overflow.
  if (!are_fixnums(n1, n2) || n2.as<Fixnum>().number == -1) return detail::divide_large(n1, n2, Toward);
  const std::int64_t divisor = n2.as<Fixnum>().number;
  const std::int64_t quotient = n1.as<Fixnum>().number / divisor;
  const std::int64_t remainder = n1.as<Fixnum>().number % divisor;
  if (Toward == Rounding::floor && remainder != 0 && (remainder < 0) != (divisor < 0)) {
    return {Fixnum{quotient - 1}, Fixnum{remainder + divisor}};
  }
  return {Fixnum{quotient}, Fixnum{remainder}};
}

[[nodiscard]] bool is_odd(const Value& n);
[[nodiscard]] Value greatest_common_divisor(const Value& n1, const Value& n2);
[[nodiscard]] Value least_common_multiple(const Value& n1, const Value& n2);

// A tie goes to the even integer. An infinity or a NaN stays as it is.
[[nodiscard]] Value round_to_integer(const Value& x, Rounding rounding);

[[nodiscard]] Value numerator_of(const Value& q);
[[nodiscard]] Value denominator_of(const Value& q);
// The simplest rational within |y| of x.
[[nodiscard]] Value rationalize(const Value& x, const Value& y);

}  // namespace denote
