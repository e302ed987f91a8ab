// R7RS §6.2.6: kinds of number, comparisons, and the extremes.
#include "semantics/numbers/integers.hpp"
#include "semantics/primitives/numbers/operands.hpp"
#include "semantics/primitives/numbers/parts.hpp"

namespace denote {

namespace {

using Relation = bool (*)(std::partial_ordering);

constexpr bool equal_to(std::partial_ordering order) { return std::is_eq(order); }
constexpr bool less(std::partial_ordering order) { return std::is_lt(order); }
constexpr bool greater(std::partial_ordering order) { return std::is_gt(order); }
constexpr bool at_most(std::partial_ordering order) { return std::is_lteq(order); }
constexpr bool no_less(std::partial_ordering order) { return std::is_gteq(order); }

template <bool (*Test)(const Value&)>
Value classify(Call& call) {
  return Boolean{Test(call[0])};
}

// Every argument is checked, even once the answer is known.
template <const NumberDomain& Domain, Relation Holds>
Value chain(Call& call) {
  if (call.size() == 2 && are_fixnums(call[0], call[1])) [[likely]]
    return Boolean{Holds(call[0].as<Fixnum>().number <=> call[1].as<Fixnum>().number)};
  bool all_hold = true;
  const Value* previous = &operand_at<Domain>(call, 0);
  for (std::size_t index = 1; index < call.size(); ++index) {
    const Value& next = operand_at<Domain>(call, index);
    all_hold = all_hold && Holds(compare(*previous, next));
    previous = &next;
  }
  return Boolean{all_hold};
}

template <Relation Holds>
bool against_zero(const Value& z) {
  return Holds(compare(z, Fixnum{0}));
}

bool is_even(const Value& n) { return !is_odd(n); }

template <Relation Beats>
Value extreme(Call& call) {
  const Value* best = &operand_at<operand::real>(call, 0);
  bool inexact = best->is<Flonum>();
  for (std::size_t index = 1; index < call.size(); ++index) {
    const Value& next = operand_at<operand::real>(call, index);
    inexact = inexact || next.is<Flonum>();
    if (Beats(compare(next, *best)) || (next.is<Flonum>() && is_nan(next))) best = &next;
  }
  return inexact ? to_inexact(*best) : *best;
}

// The order does not choose between a NaN and a number, or between two zeros.
bool has_no_one_extreme(const Call& call) {
  return any_argument(call, [](const Value& x) { return x.is<Flonum>() && is_nan(x); }) ||
         (any_argument(call, [](const Value& x) { return eqv(x, Flonum{-0.0}); }) &&
          any_argument(call, [](const Value& x) { return eqv(x, Flonum{0.0}) || is_exact_zero(x); }));
}

// An implementation may refuse to make the result inexact if that loses accuracy.
bool may_lose_accuracy(const Call& call) {
  const auto is_rounded = [](const Value& x) {
    return is_rational(x) && is_exact(x) && !(is_finite(to_inexact(x)) && eqv(to_exact(to_inexact(x)), x));
  };
  return any_argument(call, is_inexact_number) && any_argument(call, is_rounded);
}

bool is_no_number(const Call& call) { return !is_number(call[0]); }

// The report's rule makes a number real if its imaginary part is zero, and its example only if that is exact.
template <bool (*Test)(const Value&)>
bool rests_on_inexact_zero(const Call& call) {
  return is_nonreal_number(call[0]) && is_zero(imag_part(call[0])) && Test(real_part(call[0]));
}

constexpr Primitive number_predicate_rows[] = {
    {"number?", numerical_operations, base_and_r5rs, exactly(1), classify<is_number>, marks::type_test},
    {"complex?", numerical_operations, base_and_r5rs, exactly(1), classify<is_number>, marks::type_test},
    {"real?", numerical_operations, base_and_r5rs, exactly(1), classify<is_real>,
     marks::total_test.open_if(rests_on_inexact_zero<is_real>)},
    {"rational?", numerical_operations, base_and_r5rs, exactly(1), classify<is_rational>,
     marks::total_test.open_if(rests_on_inexact_zero<is_rational>)},
    {"integer?", numerical_operations, base_and_r5rs, exactly(1), classify<is_integer>,
     marks::total_test.open_if(rests_on_inexact_zero<is_integer>)},
    {"exact?", numerical_operations, base_and_r5rs, exactly(1), predicate<operand::number, is_exact>,
     marks::test.taking(marks::Range::number)},
    {"inexact?", numerical_operations, base_and_r5rs, exactly(1), predicate<operand::number, is_inexact_number>,
     marks::test.taking(marks::Range::number)},
    {"exact-integer?", numerical_operations, Library::base, exactly(1), classify<is_exact_integer>,
     marks::test.taking(marks::Range::number).failing_if(is_no_number)},
    {"finite?", numerical_operations, Library::inexact, exactly(1), predicate<operand::number, is_finite>,
     marks::test.taking(marks::Range::number)},
    {"infinite?", numerical_operations, Library::inexact, exactly(1), predicate<operand::number, is_infinite>,
     marks::test.taking(marks::Range::number)},
    {"nan?", numerical_operations, Library::inexact, exactly(1), predicate<operand::number, is_nan>,
     marks::test.taking(marks::Range::number)},
    {"=", numerical_operations, base_and_r5rs, at_least(2), chain<operand::number, equal_to>,
     marks::test.taking(marks::Range::number)},
    {"<", numerical_operations, base_and_r5rs, at_least(2), chain<operand::real, less>,
     marks::test.taking(marks::Range::real)},
    {">", numerical_operations, base_and_r5rs, at_least(2), chain<operand::real, greater>,
     marks::test.taking(marks::Range::real)},
    {"<=", numerical_operations, base_and_r5rs, at_least(2), chain<operand::real, at_most>,
     marks::test.taking(marks::Range::real)},
    {">=", numerical_operations, base_and_r5rs, at_least(2), chain<operand::real, no_less>,
     marks::test.taking(marks::Range::real)},
    {"zero?", numerical_operations, base_and_r5rs, exactly(1), predicate<operand::number, against_zero<equal_to>>,
     marks::test.taking(marks::Range::number)},
    {"positive?", numerical_operations, base_and_r5rs, exactly(1), predicate<operand::real, against_zero<greater>>,
     marks::test.taking(marks::Range::real)},
    {"negative?", numerical_operations, base_and_r5rs, exactly(1), predicate<operand::real, against_zero<less>>,
     marks::test.taking(marks::Range::real)},
    {"odd?", numerical_operations, base_and_r5rs, exactly(1), predicate<operand::integer, is_odd>, marks::test},
    {"even?", numerical_operations, base_and_r5rs, exactly(1), predicate<operand::integer, is_even>, marks::test},
    {"max", numerical_operations, base_and_r5rs, at_least(1), extreme<greater>,
     marks::real_function.taking(marks::Range::real).open_if(has_no_one_extreme).failing_if(may_lose_accuracy)},
    {"min", numerical_operations, base_and_r5rs, at_least(1), extreme<less>,
     marks::real_function.taking(marks::Range::real).open_if(has_no_one_extreme).failing_if(may_lose_accuracy)},
};

}  // namespace

Primitives number_predicate_primitives() { return number_predicate_rows; }

}  // namespace denote
