// R7RS §6.2.6: the transcendental functions, and the parts of complex numbers.
#include "semantics/numbers/arithmetic.hpp"
#include "semantics/numbers/powers.hpp"
#include "semantics/numbers/transcendental.hpp"
#include "semantics/primitives/numbers/operands.hpp"
#include "semantics/primitives/numbers/parts.hpp"

namespace denote {

namespace {

Value logarithm_in_base(const Value& z, const Value& base) { return divide(logarithm(z), to_inexact(logarithm(base))); }

Value log_of(Call& call) {
  return call.size() == 1 ? unary<operand::number, logarithm>(call) : binary<operand::number, logarithm_in_base>(call);
}

Value atan_of(Call& call) {
  return call.size() == 1 ? unary<operand::number, arctangent>(call) : binary<operand::real, angle_of_point>(call);
}

// The report leaves these undefined: the logarithm of zero, the angle of the origin, and the arctangent of ±i.
bool has_no_logarithm(const Call& call) {
  return any_argument(call, is_zero) || (call.size() == 2 && is_zero(subtract(call[1], Fixnum{1})));
}
bool has_no_angle(const Call& call) { return all_arguments(call, is_exact_zero); }
bool has_no_arctangent(const Call& call) {
  return call.size() == 2 ? has_no_angle(call) : is_zero(add(multiply(call[0], call[0]), Fixnum{1}));
}

// Whether the exact part stays exact is left open.
bool mixes_exactness(const Call& call) {
  return is_inexact_number(call[0]) != is_inexact_number(call[1]) && !is_exact_zero(call[1]);
}

// A part of an inexact number may have been written as an exact one, and kept so.
bool is_inexact_complex(const Call& call) { return is_nonreal_number(call[0]) && !is_exact(call[0]); }
bool is_inexact(const Call& call) { return is_inexact_number(call[0]); }
bool magnitude_is_open(const Call& call) { return is_nonreal_number(call[0]); }

constexpr Library inexact_and_r5rs = Library::inexact | Library::r5rs;
constexpr Library complex_and_r5rs = Library::complex | Library::r5rs;

// The report fixes neither the last digits of a transcendental function's result, nor whether (exp 0) is exact.
constexpr Primitive number_function_rows[] = {
    {"exp", numerical_operations, inexact_and_r5rs, exactly(1), unary<operand::number, exponential>,
     marks::arithmetic.open_if(always)},
    {"log", numerical_operations, inexact_and_r5rs, between(1, 2), log_of,
     marks::real_function.open_if(always).failing_if(has_no_logarithm)},
    {"sin", numerical_operations, inexact_and_r5rs, exactly(1), unary<operand::number, sine>,
     marks::arithmetic.open_if(always)},
    {"cos", numerical_operations, inexact_and_r5rs, exactly(1), unary<operand::number, cosine>,
     marks::arithmetic.open_if(always)},
    {"tan", numerical_operations, inexact_and_r5rs, exactly(1), unary<operand::number, tangent>,
     marks::real_function.open_if(always)},
    {"asin", numerical_operations, inexact_and_r5rs, exactly(1), unary<operand::number, arcsine>,
     marks::real_function.open_if(always)},
    {"acos", numerical_operations, inexact_and_r5rs, exactly(1), unary<operand::number, arccosine>,
     marks::real_function.open_if(always)},
    {"atan", numerical_operations, inexact_and_r5rs, between(1, 2), atan_of,
     marks::real_function.taking(marks::Range::real).open_if(always).failing_if(has_no_arctangent)},
    {"make-rectangular", numerical_operations, complex_and_r5rs, exactly(2), binary<operand::real, make_rectangular>,
     marks::numerical.open_if(mixes_exactness)},
    {"make-polar", numerical_operations, complex_and_r5rs, exactly(2), binary<operand::real, make_polar>,
     marks::numerical.open_if(always)},
    {"real-part", numerical_operations, complex_and_r5rs, exactly(1), unary<operand::number, real_part>,
     marks::real_function.open_if(is_inexact_complex)},
    {"imag-part", numerical_operations, complex_and_r5rs, exactly(1), unary<operand::number, imag_part>,
     marks::real_function.open_if(is_inexact)},
    {"magnitude", numerical_operations, complex_and_r5rs, exactly(1), unary<operand::number, magnitude_of>,
     marks::real_function.open_if(magnitude_is_open)},
    {"angle", numerical_operations, complex_and_r5rs, exactly(1), unary<operand::number, angle_of>,
     marks::real_function.open_if(always).failing_if(has_no_angle)},
};

}  // namespace

Primitives number_function_primitives() { return number_function_rows; }

}  // namespace denote
