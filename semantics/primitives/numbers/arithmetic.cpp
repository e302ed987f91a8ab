// R7RS §6.2.6: sums, products, roots and powers.
#include "semantics/numbers/arithmetic.hpp"

#include <array>
#include <numeric>

#include "domains/values.hpp"
#include "semantics/numbers/powers.hpp"
#include "semantics/numbers/representation.hpp"
#include "semantics/primitives/numbers/operands.hpp"
#include "semantics/primitives/numbers/parts.hpp"

namespace denote {

namespace {

using Operation = Value (*)(const Value&, const Value&);

// It starts from the first argument, not from the identity: 0 + -0.0 would lose the sign.
template <Operation Combine, std::int64_t Identity>
Value fold(Call& call) {
  if (call.size() == 2) [[likely]]
    return binary<operand::number, Combine>(call);
  if (call.size() == 0) return Fixnum{Identity};
  Value result = operand_at<operand::number>(call, 0);
  for (std::size_t index = 1; index < call.size(); ++index) {
    result = Combine(result, operand_at<operand::number>(call, index));
  }
  return result;
}

Value difference(Call& call) {
  return call.size() == 1 ? unary<operand::number, negate>(call) : fold<subtract, 0>(call);
}

Value quotient(Call& call) {
  const std::size_t first_divisor = call.size() == 1 ? 0 : 1;
  Value result = call.size() == 1 ? Fixnum{1} : operand_at<operand::number>(call, 0);
  for (std::size_t index = first_divisor; index < call.size(); ++index) {
    const Value& divisor = operand_at<operand::number>(call, index);
    if (is_exact_zero(divisor)) call.fail(ErrorKind::division_by_zero, "cannot divide by zero:", {result});
    result = divide(result, divisor);
  }
  return result;
}

Value square(const Value& z) { return multiply(z, z); }

Value exact_integer_sqrt(Call& call) {
  const Value& k = operand_at<operand::exact_integer>(call, 0);
  if (sign_of(k) < 0) call.fail(ErrorKind::range, "expected an integer that is not negative, got", {k});
  const Value root = integer_square_root(k);
  return pack_values(std::array{root, subtract(k, square(root))});
}

Value expt(Call& call) {
  const Value& base = operand_at<operand::number>(call, 0);
  const Value& exponent = operand_at<operand::number>(call, 1);
  if (!has_power(base, exponent)) call.fail(ErrorKind::division_by_zero, "cannot raise zero to the power", {exponent});
  return power(base, exponent);
}

// The parts of an inexact complex number may each be exact (§6.2.6, real-part), and their rounding
// depends on the formula used.
bool has_inexact_complex(const Call& call) {
  return any_argument(call, is_nonreal_number) && any_argument(call, is_inexact_number);
}

// An implementation may first make the exact operand inexact, and so an infinity or a zero.
bool mixes_ranges(const Call& call) {
  return any_argument(call, is_inexact_number) &&
         any_argument(call, [](const Value& x) { return is_real(x) && is_beyond_doubles(x); });
}

// Whether the call is open once its leading exact arguments are combined.
template <Operation Combine, Marks::Condition IsOpen>
bool is_open_at_any_step(const Call& call) {
  if (IsOpen(call)) return true;
  std::size_t exact = 0;
  while (exact < call.size() && is_number(call[exact]) && is_exact(call[exact])) ++exact;
  if (exact < 2 || exact == call.size()) return false;
  const std::span<const Value> rest = call.arguments.subspan(1, exact - 1);
  if (Combine == divide && std::ranges::any_of(rest, is_exact_zero)) return false;
  const std::array step{std::accumulate(rest.begin(), rest.end(), call[0], Combine), call[exact]};
  return IsOpen({call, step, call.heap});
}

// Only `-` and `/` are said to associate to the left, and rounding may tell one grouping from another.
template <Operation Combine, Marks::Condition IsOpen>
bool is_open_in_any_grouping(const Call& call) {
  if (is_open_at_any_step<Combine, IsOpen>(call)) return true;
  if (call.size() < 3 || !any_argument(call, is_inexact_number) || !all_arguments(call, is_number)) return false;
  const std::span<const Value> all = call.arguments;
  const Value from_the_left = std::accumulate(all.begin() + 1, all.end(), all.front(), Combine);
  const Value ends_first = std::accumulate(all.begin() + 1, all.end() - 1, Combine(all.front(), all.back()), Combine);
  return !eqv(from_the_left, std::accumulate(all.rbegin() + 1, all.rend(), all.back(), Combine)) ||
         !eqv(from_the_left, ends_first);
}

// An exact zero has no sign, so a sum of it and inexact zeros may have either.
bool sum_is_open(const Call& call) {
  const bool all_zero = all_arguments(call, [](const Value& z) { return is_number(z) && is_zero(z); });
  return has_inexact_complex(call) || mixes_ranges(call) ||
         (all_zero && any_argument(call, is_exact_zero) && any_argument(call, is_inexact_number));
}

// An exact zero may make a product or a quotient exact, whatever else is in it (§6.2.2).
bool product_is_open(const Call& call) {
  return has_inexact_complex(call) || mixes_ranges(call) ||
         (any_argument(call, is_exact_zero) && any_argument(call, is_inexact_number));
}

// §6.2.2 lets such a product fail.
bool is_zero_times_infinity(const Call& call) {
  return any_argument(call, is_exact_zero) &&
         any_argument(call, [](const Value& z) { return is_number(z) && !is_finite(z); });
}

// IEEE 754 fixes the root of a double that is not negative, and §6.2.4 asks for the exact root of an exact real.
bool root_is_open(const Call& call) {
  const Value& z = call[0];
  if (!is_real(z)) return is_number(z);
  const bool is_double = z.is<Flonum>() || std::is_eq(compare(z, to_inexact(z)));
  return (sign_of(z) < 0 || !is_double) && !is_exact(square_root(z));
}

// Only an exact integer power of an exact number has to be exact; the rest are approximations.
bool power_is_open(const Call& call) { return is_inexact_number(call[0]) || !is_exact_integer(call[1]); }

bool is_zero_to_a_nan(const Call& call) {
  return is_number(call[0]) && is_number(call[1]) && is_zero(call[0]) && is_nan(call[1]);
}

constexpr Primitive number_arithmetic_rows[] = {
    {"+", numerical_operations, base_and_r5rs, at_least(0), fold<add, 0>,
     marks::arithmetic.open_if(is_open_in_any_grouping<add, sum_is_open>)
         .settled_on_fixnums()
         .that(marks::Counting::adds)},
    {"*", numerical_operations, base_and_r5rs, at_least(0), fold<multiply, 1>,
     marks::arithmetic.open_if(is_open_in_any_grouping<multiply, product_is_open>)
         .failing_if(is_zero_times_infinity)
         .settled_on_fixnums()},
    {"-", numerical_operations, base_and_r5rs, at_least(1), difference,
     marks::arithmetic.open_if(is_open_at_any_step<subtract, sum_is_open>)
         .settled_on_fixnums()
         .that(marks::Counting::subtracts)},
    {"/", numerical_operations, base_and_r5rs, at_least(1), quotient,
     marks::arithmetic.open_if(is_open_at_any_step<divide, product_is_open>).that(marks::Care::divides)},
    {"abs", numerical_operations, base_and_r5rs, exactly(1), unary<operand::real, absolute>,
     marks::real_function.taking(marks::Range::real)},
    {"square", numerical_operations, Library::base, exactly(1), unary<operand::number, square>,
     marks::arithmetic.open_if(has_inexact_complex)},
    {"sqrt", numerical_operations, Library::inexact | Library::r5rs, exactly(1), unary<operand::number, square_root>,
     marks::real_function.open_if(root_is_open)},
    {"exact-integer-sqrt", numerical_operations, Library::base, exactly(1), exact_integer_sqrt},
    {"expt", numerical_operations, base_and_r5rs, exactly(2), expt,
     marks::numerical.open_if(power_is_open).failing_if(is_zero_to_a_nan)},
};

}  // namespace

Primitives number_arithmetic_primitives() { return number_arithmetic_rows; }

}  // namespace denote
