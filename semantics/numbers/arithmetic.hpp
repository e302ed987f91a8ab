// The field operations and the order. Fixnums are handled inline, without allocation.
#pragma once

#include <compare>

#include "domains/value.hpp"

namespace denote {

namespace detail {
[[nodiscard]] Value add_numbers(const Value& z1, const Value& z2);
[[nodiscard]] Value subtract_numbers(const Value& z1, const Value& z2);
[[nodiscard]] Value multiply_numbers(const Value& z1, const Value& z2);
[[nodiscard]] std::partial_ordering compare_numbers(const Value& z1, const Value& z2);
}  // namespace detail

[[nodiscard]] inline bool are_fixnums(const Value& left, const Value& right) {
  return left.is<Fixnum>() && right.is<Fixnum>();
}

[[nodiscard]] inline Value add(const Value& z1, const Value& z2) {
  std::int64_t sum = 0;
  if (are_fixnums(z1, z2) && !__builtin_add_overflow(z1.as<Fixnum>().number, z2.as<Fixnum>().number, &sum)) {
    return Fixnum{sum};
  }
  return detail::add_numbers(z1, z2);
}

[[nodiscard]] inline Value subtract(const Value& z1, const Value& z2) {
  std::int64_t difference = 0;
  if (are_fixnums(z1, z2) && !__builtin_sub_overflow(z1.as<Fixnum>().number, z2.as<Fixnum>().number, &difference)) {
    return Fixnum{difference};
  }
  return detail::subtract_numbers(z1, z2);
}

[[nodiscard]] inline Value multiply(const Value& z1, const Value& z2) {
  std::int64_t product = 0;
  if (are_fixnums(z1, z2) && !__builtin_mul_overflow(z1.as<Fixnum>().number, z2.as<Fixnum>().number, &product)) {
    return Fixnum{product};
  }
  return detail::multiply_numbers(z1, z2);
}

// z2 is not an exact zero.
[[nodiscard]] Value divide(const Value& z1, const Value& z2);
[[nodiscard]] Value negate(const Value& z);
[[nodiscard]] Value absolute(const Value& x);

// By exact value, so that the order is transitive. A NaN is unordered, and a number that is not
// real is either equivalent to another or unordered.
[[nodiscard]] inline std::partial_ordering compare(const Value& z1, const Value& z2) {
  if (are_fixnums(z1, z2)) return z1.as<Fixnum>().number <=> z2.as<Fixnum>().number;
  return detail::compare_numbers(z1, z2);
}

}  // namespace denote
