#include "semantics/numbers/number.hpp"

#include <cmath>

#include "semantics/numbers/representation.hpp"

namespace denote {

namespace {

bool is_exact_real(const Value& value) { return is_exact_integer(value) || value.object<Ratio>() != nullptr; }

template <class Test>
bool any_inexact_part(const Value& z, Test test) {
  const auto holds = [&](const Value& x) { return x.is<Flonum>() && test(x.as<Flonum>().number); };
  const auto* complex = z.object<Complex>();
  return complex != nullptr ? holds(complex->real) || holds(complex->imag) : holds(z);
}

}  // namespace

bool is_number(const Value& value) { return is_real(value) || value.object<Complex>() != nullptr; }
bool is_real(const Value& value) { return value.is<Flonum>() || is_exact_real(value); }
bool is_rational(const Value& value) { return is_real(value) && is_finite(value); }
bool is_exact_integer(const Value& value) { return value.is<Fixnum>() || value.object<Bignum>() != nullptr; }
bool is_exact_zero(const Value& value) { return value.is<Fixnum>() && value.as<Fixnum>().number == 0; }

bool is_integer(const Value& value) {
  const auto* flonum = value.get_if<Flonum>();
  if (flonum == nullptr) return is_exact_integer(value);
  return std::isfinite(flonum->number) && std::trunc(flonum->number) == flonum->number;
}

bool is_exact(const Value& z) {
  const auto* complex = z.object<Complex>();
  return !(complex != nullptr ? complex->real : z).is<Flonum>();
}

bool is_zero(const Value& z) {
  return is_exact(z) ? is_exact_zero(z) : !any_inexact_part(z, [](double part) { return part != 0; });
}

bool is_finite(const Value& z) {
  return !any_inexact_part(z, [](double part) { return !std::isfinite(part); });
}

bool is_infinite(const Value& z) {
  return any_inexact_part(z, [](double part) { return std::isinf(part); });
}

bool is_nan(const Value& z) {
  return any_inexact_part(z, [](double part) { return std::isnan(part); });
}

int sign_of(const Value& x) {
  if (const auto* bignum = x.object<Bignum>()) return sgn(bignum->number());
  if (const auto* ratio = x.object<Ratio>()) return sgn(ratio->number());
  const double number = to_double(x);
  return static_cast<int>(number > 0) - static_cast<int>(number < 0);
}

bool has_minus_sign(const Value& x) {
  return x.is<Flonum>() ? !is_nan(x) && std::signbit(x.as<Flonum>().number) : sign_of(x) < 0;
}

Value real_part(const Value& z) {
  const auto* complex = z.object<Complex>();
  return complex != nullptr ? complex->real : z;
}

Value imag_part(const Value& z) {
  const auto* complex = z.object<Complex>();
  return complex != nullptr ? complex->imag : Fixnum{0};
}

Value make_rectangular(const Value& x, const Value& y) {
  if (is_exact_zero(y)) return x;
  if (is_exact(x) && is_exact(y)) return make<Complex>(x, y);
  return from_complex({to_double(x), to_double(y)});
}

Value make_polar(const Value& x, const Value& y) {
  if (is_exact_zero(y)) return x;
  const double radius = to_double(x);
  const double angle = to_double(y);
  return from_complex({radius * std::cos(angle), radius * std::sin(angle)});
}

double to_double(const Value& x) {
  if (const auto* flonum = x.get_if<Flonum>()) return flonum->number;
  if (const auto* fixnum = x.get_if<Fixnum>()) return static_cast<double>(fixnum->number);
  if (const auto* bignum = x.object<Bignum>()) return nearest_double(bignum->number(), 1);
  const mpq_class& ratio = x.object<Ratio>()->number();
  return nearest_double(ratio.get_num(), ratio.get_den());
}

Value to_inexact(const Value& z) { return is_real(z) ? Flonum{to_double(z)} : from_complex(to_complex(z)); }

Value to_exact(const Value& z) {
  if (const auto* complex = z.object<Complex>()) {
    return make_rectangular(to_exact(complex->real), to_exact(complex->imag));
  }
  const auto* flonum = z.get_if<Flonum>();
  if (flonum == nullptr) return z;
  if (is_integer(z) && std::abs(flonum->number) < 0x1p63) return Fixnum{static_cast<std::int64_t>(flonum->number)};
  return from_rational(to_rational(z));
}

}  // namespace denote
