// The numbers that are Objects, and the passage between Values and GMP.
#pragma once

#include <gmpxx.h>

#include <complex>

#include "domains/value.hpp"

namespace denote {

// An exact integer that is no Fixnum.
class Bignum : public Object {
 public:
  static constexpr Kind kind{"integer"};
  explicit Bignum(mpz_class number);
  Bignum(const Bignum&) = delete;
  ~Bignum();

  [[nodiscard]] const mpz_class& number() const { return number_; }
  [[nodiscard]] bool equivalent(const Object& other) const override;
  [[nodiscard]] std::string describe() const override;

 private:
  mpz_class number_;
};

// An exact rational that is no integer, in lowest terms.
class Ratio : public Object {
 public:
  static constexpr Kind kind{"ratio"};
  explicit Ratio(mpq_class number);
  Ratio(const Ratio&) = delete;
  ~Ratio();

  [[nodiscard]] const mpq_class& number() const { return number_; }
  [[nodiscard]] bool equivalent(const Object& other) const override;
  [[nodiscard]] std::string describe() const override;

 private:
  mpq_class number_;
};

// Two Flonums, or two exact reals of which the second is not zero. It holds no location.
struct Complex : Object {
  static constexpr Kind kind{"complex"};
  Complex(Value x, Value y) : Object(kind), real(std::move(x)), imag(std::move(y)) {}

  [[nodiscard]] bool equivalent(const Object& other) const override;
  [[nodiscard]] std::string describe() const override;

  Value real;
  Value imag;
};

// An exact integer as a GMP operand, without a copy. The value must outlive it.
class IntegerView {
 public:
  explicit IntegerView(const Value& n);
  IntegerView(const IntegerView&) = delete;
  IntegerView& operator=(const IntegerView&) = delete;

  [[nodiscard]] mpz_srcptr get() const { return number_; }

 private:
  mp_limb_t limb_ = 0;
  mpz_t small_{};
  mpz_srcptr number_;
};

[[nodiscard]] Value from_integer(mpz_class number);
[[nodiscard]] Value from_rational(mpq_class in_lowest_terms);
[[nodiscard]] Value from_complex(std::complex<double> number);

// The exact value of a rational, be it exact or not.
[[nodiscard]] mpq_class to_rational(const Value& q);
[[nodiscard]] std::complex<double> to_complex(const Value& z);

// The double nearest to numerator / denominator × 2^exponent. The denominator is positive.
[[nodiscard]] double nearest_double(const mpz_class& numerator, const mpz_class& denominator,
                                    std::int64_t exponent = 0);

// Whether x is an exact number that would overflow or underflow as a double.
[[nodiscard]] bool is_beyond_doubles(const Value& x);
// An inexact x itself, or the sign of an exact one: all that matters of it against a zero, an infinity or a NaN.
[[nodiscard]] double double_or_sign(const Value& x);

// mantissa × 2^exponent, for exact numbers that doubles cannot reach. The exponent is even, and is
// zero for any other number.
struct Scaled {
  std::complex<double> mantissa;
  std::int64_t exponent;
};
[[nodiscard]] Scaled to_scaled(const Value& z);

// How many bits the numerators and denominators of an exact number have in all.
[[nodiscard]] double size_in_bits(const Value& z);
// Thrown for an exact number that is too large under any memory limit.
struct Unrepresentable : memory::Exhausted {};
// Throws memory::Exhausted unless there is room to compute an exact number of this size.
void require_bits(double bits);

}  // namespace denote
