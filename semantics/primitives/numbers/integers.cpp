// R7RS §6.2.6: integer division, divisors, fractions and rounding.
#include "semantics/numbers/integers.hpp"

#include <array>
#include <cmath>

#include "domains/values.hpp"
#include "semantics/primitives/numbers/operands.hpp"
#include "semantics/primitives/numbers/parts.hpp"

namespace denote {

namespace {

enum class Part : std::uint8_t { quotient, remainder, both };

template <Rounding Toward, Part Wanted>
Value division(Call& call) {
  const Value& dividend = operand_at<operand::integer>(call, 0);
  const Value& divisor = operand_at<operand::integer>(call, 1);
  if (std::is_eq(compare(divisor, Fixnum{0}))) [[unlikely]]
    call.fail(ErrorKind::division_by_zero, "cannot divide by zero:", {dividend});
  Division result = divide_integers<Toward>(dividend, divisor);
  if constexpr (Wanted == Part::both) return pack_values(std::array{result.quotient, result.remainder});
  return std::move(Wanted == Part::quotient ? result.quotient : result.remainder);
}

// From 2⁵³ up, doubles skip some integers, so an implementation that works in them may round on the way.
bool is_large(const Value& n) { return is_integer(n) && std::abs(to_double(n)) >= 0x1p53; }

bool may_round(const Call& call) { return any_argument(call, is_inexact_number) && any_argument(call, is_large); }

// With an inexact operand, a zero result may be exact or have either sign.
template <Rounding Toward, Part Wanted>
bool division_is_open(const Call& call) {
  if (!any_argument(call, is_inexact_number) || !all_arguments(call, is_integer) || is_zero(call[1])) return false;
  if (may_round(call)) return true;
  const Division result = divide_integers<Toward>(call[0], call[1]);
  return (Wanted != Part::remainder && is_zero(result.quotient)) ||
         (Wanted != Part::quotient && is_zero(result.remainder));
}

// An exact zero may make the result exact (§6.2.2), and a product on the way may be rounded.
bool multiple_is_open(const Call& call) {
  if (!any_argument(call, is_inexact_number) || !all_arguments(call, is_integer)) return false;
  double product = 1;
  for (const Value& n : call.arguments) product *= std::max(1.0, std::abs(to_double(n)));
  return any_argument(call, is_exact_zero) || product >= 0x1p53;
}

// It works on exact values throughout, since an inexact step could overflow and be no integer.
template <Value (*Combine)(const Value&, const Value&), std::int64_t Identity>
Value fold_integers(Call& call) {
  Value result = Fixnum{Identity};
  for (std::size_t index = 0; index < call.size(); ++index) {
    result = Combine(result, to_exact(operand_at<operand::integer>(call, index)));
  }
  return all_arguments(call, is_exact) ? result : to_inexact(result);
}

template <Rounding Toward>
Value rounded(Call& call) {
  return round_to_integer(operand_at<operand::real>(call, 0), Toward);
}

// A fraction has no signed zero.
bool is_minus_zero(const Call& call) { return eqv(call[0], Flonum{-0.0}); }

// The ends of the interval may be found exactly or not.
bool has_inexact(const Call& call) { return any_argument(call, is_inexact_number); }

// The report speaks only of intervals with rational ends.
bool has_infnan(const Call& call) { return !all_arguments(call, is_rational); }

template <Rounding Toward, Part Wanted>
constexpr Primitive division_row(std::string_view name, Library libraries) {
  // A continuation may not be ready for two values.
  const Marks effects = Wanted == Part::both ? marks::active.giving(marks::Range::real) : marks::real_function;
  return {name,       numerical_operations,     libraries,
          exactly(2), division<Toward, Wanted>, effects.open_if(division_is_open<Toward, Wanted>)};
}

bool has_huge_denominator(const Call& call) {
  return call[0].is<Flonum>() && is_finite(call[0]) && !is_finite(denominator_of(call[0]));
}

// No number differs from another by less than nothing.
bool has_nothing_within(const Call& call) {
  return has_infnan(call) || (is_number(call[1]) && is_real(call[1]) && sign_of(call[1]) < 0);
}

constexpr Primitive number_integer_rows[] = {
    division_row<Rounding::floor, Part::both>("floor/", Library::base),
    division_row<Rounding::floor, Part::quotient>("floor-quotient", Library::base),
    division_row<Rounding::floor, Part::remainder>("floor-remainder", Library::base),
    division_row<Rounding::truncate, Part::both>("truncate/", Library::base),
    division_row<Rounding::truncate, Part::quotient>("truncate-quotient", Library::base),
    division_row<Rounding::truncate, Part::remainder>("truncate-remainder", Library::base),
    division_row<Rounding::truncate, Part::quotient>("quotient", base_and_r5rs),
    division_row<Rounding::truncate, Part::remainder>("remainder", base_and_r5rs),
    division_row<Rounding::floor, Part::remainder>("modulo", base_and_r5rs),
    {"gcd", numerical_operations, base_and_r5rs, at_least(0), fold_integers<greatest_common_divisor, 0>,
     marks::real_function.open_if(may_round)},
    {"lcm", numerical_operations, base_and_r5rs, at_least(0), fold_integers<least_common_multiple, 1>,
     marks::real_function.open_if(multiple_is_open)},
    {"numerator", numerical_operations, base_and_r5rs, exactly(1), unary<operand::rational, numerator_of>,
     marks::real_function.open_if(is_minus_zero)},
    {"denominator", numerical_operations, base_and_r5rs, exactly(1), unary<operand::rational, denominator_of>,
     marks::timeless.failing_if(has_huge_denominator)},
    {"floor", numerical_operations, base_and_r5rs, exactly(1), rounded<Rounding::floor>,
     marks::real_function.taking(marks::Range::real)},
    {"ceiling", numerical_operations, base_and_r5rs, exactly(1), rounded<Rounding::ceiling>,
     marks::real_function.taking(marks::Range::real)},
    {"truncate", numerical_operations, base_and_r5rs, exactly(1), rounded<Rounding::truncate>,
     marks::real_function.taking(marks::Range::real)},
    {"round", numerical_operations, base_and_r5rs, exactly(1), rounded<Rounding::nearest>,
     marks::real_function.taking(marks::Range::real)},
    {"rationalize", numerical_operations, base_and_r5rs, exactly(2), binary<operand::real, rationalize>,
     marks::numerical.open_if(has_inexact).failing_if(has_nothing_within)},
};

}  // namespace

Primitives number_integer_primitives() { return number_integer_rows; }

}  // namespace denote
