// R7RS §6.2.6 and §6.2.7: between exact and inexact, and between numbers and strings.
#include <algorithm>
#include <array>
#include <cmath>

#include "semantics/numbers/notation.hpp"
#include "semantics/numbers/representation.hpp"
#include "semantics/primitives/numbers/operands.hpp"
#include "semantics/primitives/numbers/parts.hpp"

namespace denote {

namespace {

Value exact(Call& call) {
  const Value& z = operand_at<operand::number>(call, 0);
  if (!is_finite(z)) call.fail(ErrorKind::range, "no exact number is near", {z});
  return to_exact(z);
}

constexpr std::array radices{2, 8, 10, 16};

int radix_of(const Call& call) {
  if (call.size() == 1) return 10;
  const Value& given = operand_at<operand::exact_integer>(call, 1);
  for (const int radix : radices) {
    if (eqv(given, Fixnum{radix})) return radix;
  }
  call.fail(ErrorKind::range, "expected a radix of 2, 8, 10 or 16, got", {given});
}

Value number_to_string(Call& call) {
  const Value& z = operand_at<operand::number>(call, 0);
  const std::string text = format_number(z, radix_of(call));
  const auto string = call.heap.filled<String>(text.size(), Character{U'0'});
  for (std::size_t index = 0; index < text.size(); ++index) {
    call.heap.set(string[index], Character{static_cast<char32_t>(text[index])});
  }
  return string;
}

Value string_to_number(Call& call) {
  const std::u32string text = call.heap.text(call.get<String>(0));
  const int radix = radix_of(call);
  if (std::any_of(text.begin(), text.end(), [](char32_t code) { return code > U'~'; })) return Boolean{false};
  try {
    return parse_number(std::string(text.begin(), text.end()), radix).value_or(Boolean{false});
  } catch (const Unrepresentable&) {
    return Boolean{false};
  }
}

// A number with no close inexact equivalent may be refused (§6.2.6).
bool overflows(const Call& call) {
  if (!is_number(call[0]) || !is_finite(call[0])) return false;
  const Value nearest = to_inexact(call[0]);
  return !is_finite(nearest) || is_zero(nearest) != is_zero(call[0]);
}

// The report fixes a decimal's digits, but not the zeros around them (.5, 2.) or when an exponent
// is used. Nor does it fix how a part of 0 or 1 appears in a complex number, or the case of a digit.
bool spelling_is_open(const Call& call) {
  const Value& z = call[0];
  const bool decimal = call.size() == 1 || eqv(call[1], Fixnum{10});
  if (z.is<Flonum>()) return !decimal || has_several_decimal_spellings(z.as<Flonum>().number);
  if (is_nonreal_number(z)) return true;
  return is_number(z) && !decimal && eqv(call[1], Fixnum{16}) &&
         format_number(z, 16).find_first_of("abcdef") != std::string::npos;
}

// §6.2.7 allows an error if no digits in that radix give the number back.
bool is_inexact_in_other_radix(const Call& call) {
  return is_inexact_number(call[0]) && call.size() == 2 && !eqv(call[1], Fixnum{10});
}

// Polar numbers are approximate. An implementation need not read what only R5RS allows or what it cannot
// represent, nor refuse a zero denominator or a point outside radix 10.
bool reading_is_open(const Call& call) {
  if (!call[0].is<String>()) return false;
  const std::u32string text = call.heap.text(call[0].as<String>());
  const auto has_any = [&](std::u32string_view set) { return text.find_first_of(set) != std::u32string::npos; };
  const auto follows_digit = [&](std::u32string_view set) {
    return std::adjacent_find(text.begin(), text.end(), [&](char32_t left, char32_t right) {
             return (left == U'.' || (U'0' <= left && left <= U'9')) && set.find(right) != std::u32string_view::npos;
           }) != text.end();
  };
  const bool decimal =
      (call.size() == 1 || eqv(call[1], Fixnum{10})) && !(text.starts_with(U'#') && has_any(U"bBoOxX"));
  if (call.size() == 2 && std::ranges::none_of(radices, [&](int radix) { return eqv(call[1], Fixnum{radix}); }))
    return false;
  Call again = call;
  const Value number = string_to_number(again);
  if (is_number(number) && is_approximate(std::string(text.begin(), text.end()), number)) return true;
  // An exact number with a vast exponent is not even tried.
  if (!is_number(number) && text.starts_with(U"#e") && text.size() > 12 && follows_digit(U"eE")) return true;
  return follows_digit(U"#") || text.ends_with(U"/0") || (decimal ? follows_digit(U"sSfFdDlL") : has_any(U"."));
}

constexpr Primitive number_conversion_rows[] = {
    {"inexact", "6.2.6", Library::base, exactly(1), unary<operand::number, to_inexact>,
     marks::real_function.failing_if(overflows)},
    {"exact", "6.2.6", Library::base, exactly(1), exact, marks::timeless},
    {"exact->inexact", "6.2.6", Library::r5rs, exactly(1), unary<operand::number, to_inexact>,
     marks::real_function.failing_if(overflows)},
    {"inexact->exact", "6.2.6", Library::r5rs, exactly(1), exact, marks::timeless},
    {"number->string", "6.2.7", base_and_r5rs, between(1, 2), number_to_string,
     marks::quiet.giving(marks::Range::text)
         .open_if(spelling_is_open)
         .failing_if(is_inexact_in_other_radix)
         .that(marks::Care::spells)},
    {"string->number", "6.2.7", base_and_r5rs, between(1, 2), string_to_number,
     marks::quiet.open_if(reading_is_open).that(marks::Care::parses)},
};

}  // namespace

Primitives number_conversion_primitives() { return number_conversion_rows; }

}  // namespace denote
