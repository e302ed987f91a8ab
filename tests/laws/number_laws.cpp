// Numbers against their own text, the C library, exact arithmetic and brute force.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <array>
#include <bit>
#include <cmath>
#include <cstdlib>

#include "semantics/numbers/integers.hpp"
#include "semantics/numbers/notation.hpp"
#include "semantics/numbers/number.hpp"

namespace denote {
namespace {

// These draw from the generator of the law that is running.
std::int64_t pick(std::int64_t least, std::int64_t most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

std::int64_t any_word() { return *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::int64_t>()); }

Value any_integer() {
  Value n = Fixnum{any_word() >> pick(0, 63)};
  for (std::int64_t more = pick(-2, 2); more > 0; --more) n = multiply(n, Fixnum{any_word()});
  return n;
}

Value any_ratio() { return divide(any_integer(), add(absolute(any_integer()), Fixnum{1})); }

Value any_flonum() {
  if (pick(0, 3) == 0)
    return Flonum{*rc::gen::element(0.0, -0.0, 1.0, -1.0, HUGE_VAL, -HUGE_VAL, std::nan(""), 5e-324)};
  if (pick(0, 1) == 0) return Flonum{std::bit_cast<double>(any_word())};
  const auto digits = static_cast<double>(pick(-9999, 9999));
  return Flonum{digits * std::pow(10.0, pick(-9, 9))};
}

RC_GTEST_PROP(NumberLaws, WhatIsWrittenReadsBack, ()) {
  const auto any_part = std::array{any_integer, any_ratio, any_flonum}.at(pick(0, 2));
  const Value x = any_part();
  const Value z = pick(0, 1) == 0 ? x : make_rectangular(x, any_part());
  RC_CLASSIFY(!is_exact(z), "inexact");
  RC_CLASSIFY(!is_real(z), "not real");
  for (const int radix : {2, 8, 10, 16}) {
    const std::string text = format_number(z, radix);
    RC_LOG() << text << '\n';
    RC_ASSERT(eqv(z, parse_number(text, radix).value_or(Nil{})));
  }
}

RC_GTEST_PROP(NumberLaws, DecimalsRoundAsTheCLibraryDoes, ()) {
  const std::string digits = format_number(any_integer());
  const std::string text = digits + "e" + std::to_string(pick(-380, 310));
  const double expected = std::strtod(text.c_str(), nullptr);
  RC_CLASSIFY(std::isnormal(expected), "normal");
  RC_CLASSIFY(std::fpclassify(expected) == FP_SUBNORMAL, "subnormal");
  RC_LOG() << text << '\n';
  RC_ASSERT(eqv(parse_number(text).value(), Flonum{expected}));
}

RC_GTEST_PROP(NumberLaws, AnIntegerAndItsNearestDoubleAreOrderedExactly, ()) {
  const Value n = any_integer();
  const Value x = to_inexact(n);
  const int side = sign_of(subtract(n, to_exact(x)));
  RC_CLASSIFY(side != 0, "rounded");
  RC_ASSERT(std::is_lt(compare(n, x)) == (side < 0));
  RC_ASSERT(std::is_lt(compare(x, n)) == (side > 0));
}

RC_GTEST_PROP(NumberLaws, IntegerDivisionRoundsTheRatio, ()) {
  const Value n1 = any_integer();
  const Value n2 = any_integer();
  RC_PRE(!is_zero(n2));
  RC_CLASSIFY(are_fixnums(n1, n2), "fixnums");
  const auto check = [&](const Division& division, Rounding rounding) {
    RC_ASSERT(eqv(division.quotient, round_to_integer(divide(n1, n2), rounding)));
    RC_ASSERT(eqv(n1, add(multiply(n2, division.quotient), division.remainder)));
  };
  check(divide_integers<Rounding::floor>(n1, n2), Rounding::floor);
  check(divide_integers<Rounding::truncate>(n1, n2), Rounding::truncate);
}

RC_GTEST_PROP(NumberLaws, RationalizeFindsWhatASearchFindsFirst, ()) {
  const Value x = divide(Fixnum{pick(0, 3000)}, Fixnum{720});
  const Value y = divide(Fixnum{pick(0, 120)}, Fixnum{720});
  for (std::int64_t denominator = 1;; ++denominator) {
    const Value numerator = round_to_integer(multiply(subtract(x, y), Fixnum{denominator}), Rounding::ceiling);
    const Value found = divide(numerator, Fixnum{denominator});
    if (std::is_gt(compare(found, add(x, y)))) continue;
    RC_CLASSIFY(denominator > 1, "a fraction");
    RC_ASSERT(eqv(rationalize(x, y), found));
    RC_ASSERT(eqv(rationalize(negate(x), y), negate(found)));
    return;
  }
}

}  // namespace
}  // namespace denote
