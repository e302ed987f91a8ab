#include "semantics/numbers/transcendental.hpp"

#include <cmath>
#include <numbers>

#include "semantics/numbers/number.hpp"
#include "semantics/numbers/representation.hpp"

namespace denote {

namespace {

constexpr Fixnum zero{0};
constexpr Fixnum one{1};

// For a function that takes every real to a real.
template <class Function>
Value evaluate(const Value& z, Function function) {
  return is_real(z) ? Flonum{function(to_double(z))} : from_complex(function(to_complex(z)));
}

// For the arcsine and the arccosine, which are cut along the real axis outside [-1, 1]. The
// report's formulas put a real above 1 on the lower side of the cut, and one below -1 on the upper.
template <class Function>
Value evaluate_beside_cut(const Value& z, Function function) {
  if (!is_real(z) || is_nan(z) || std::abs(to_double(z)) <= 1) return evaluate(z, function);
  return from_complex(function(std::complex(to_double(z), std::copysign(0.0, -to_double(z)))));
}

}  // namespace

Value exponential(const Value& z) {
  return is_exact_zero(z) ? one : evaluate(z, [](auto w) { return std::exp(w); });
}

Value logarithm(const Value& z) {
  if (eqv(z, one)) return zero;
  const Scaled scaled = to_scaled(z);
  const auto unscaled = [&](double log) {
    return static_cast<double>(log + scaled.exponent * std::numbers::ln2_v<long double>);
  };
  if (is_real(z) && !has_minus_sign(z)) return Flonum{unscaled(std::log(scaled.mantissa.real()))};
  const std::complex<double> log = std::log(scaled.mantissa);
  return from_complex({unscaled(log.real()), log.imag()});
}

Value sine(const Value& z) {
  return is_exact_zero(z) ? zero : evaluate(z, [](auto w) { return std::sin(w); });
}

Value cosine(const Value& z) {
  return is_exact_zero(z) ? one : evaluate(z, [](auto w) { return std::cos(w); });
}

Value tangent(const Value& z) {
  return is_exact_zero(z) ? zero : evaluate(z, [](auto w) { return std::tan(w); });
}

Value arcsine(const Value& z) {
  return is_exact_zero(z) ? zero : evaluate_beside_cut(z, [](auto w) { return std::asin(w); });
}

Value arccosine(const Value& z) {
  return eqv(z, one) ? zero : evaluate_beside_cut(z, [](auto w) { return std::acos(w); });
}

Value arctangent(const Value& z) {
  if (is_exact_zero(z)) return zero;
  // The cut lies along the imaginary axis. The report's formula puts a number below -i on its left.
  if (const double y = to_double(imag_part(z)); is_exact_zero(real_part(z)) && y < -1) {
    return from_complex(std::atan(std::complex(-0.0, y)));
  }
  return evaluate(z, [](auto w) { return std::atan(w); });
}

Value angle_of(const Value& z) {
  if (is_real(z) && is_exact(z) && sign_of(z) >= 0) return zero;
  return Flonum{std::arg(to_scaled(z).mantissa)};
}

Value angle_of_point(const Value& y, const Value& x) {
  // The last two rows of the report's table.
  if (is_exact_zero(x) && !is_exact(y) && is_zero(y)) return Flonum{std::copysign(std::numbers::pi / 2, to_double(y))};
  if (is_exact(x) == is_exact(y) || (!is_beyond_doubles(x) && !is_beyond_doubles(y))) {
    return angle_of(make_rectangular(x, y));
  }
  const Value& inexact = is_exact(x) ? y : x;
  if (is_finite(inexact) && !is_zero(inexact)) return angle_of(make_rectangular(to_exact(x), to_exact(y)));
  return Flonum{std::atan2(double_or_sign(y), double_or_sign(x))};
}

}  // namespace denote
