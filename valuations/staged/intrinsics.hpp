// The standard procedures that staged code carries out itself, on their commonest arguments.
// On any others it calls the procedure, which knows the general case and the errors.
#pragma once

#include <functional>

#include "domains/fun.hpp"
#include "domains/heap.hpp"

namespace denote::staged {

inline constexpr std::uint32_t most_intrinsic_operands = 3;

[[nodiscard]] constexpr std::optional<std::uint32_t> operand_count(Intrinsic intrinsic) {
  using enum Intrinsic;
  switch (intrinsic) {
    case none:
      return std::nullopt;
    case is_zero:
    case is_false:
    case is_null:
    case is_pair:
    case car:
    case cdr:
    case cadr:
    case cddr:
      return 1;
    case vector_set:
      return 3;
    default:
      return 2;
  }
}

namespace detail {

// `operate` sets its third argument and says whether it could.
template <class Inexact, class Operate>
[[gnu::always_inline]] inline Value computing(const Value& a, const Value& b, const Inexact& inexact,
                                              const Operate& operate) {
  if (a.is<Flonum>() && b.is<Flonum>()) return Flonum{inexact(a.as<Flonum>().number, b.as<Flonum>().number)};
  std::int64_t result = 0;
  if (!a.is<Fixnum>() || !b.is<Fixnum>() || !operate(a.as<Fixnum>().number, b.as<Fixnum>().number, result)) return {};
  return Fixnum{result};
}

// Signs and zero are left to the procedure.
template <class Divide>
[[gnu::always_inline]] inline Value dividing(const Value& a, const Value& b, const Divide& divide) {
  if (!a.is<Fixnum>() || !b.is<Fixnum>() || a.as<Fixnum>().number < 0 || b.as<Fixnum>().number <= 0) return {};
  return Fixnum{divide(a.as<Fixnum>().number, b.as<Fixnum>().number)};
}

template <class Compare>
[[gnu::always_inline]] inline Value comparing(const Value& a, const Value& b, const Compare& compare) {
  if (a.is<Flonum>() && b.is<Flonum>()) return Boolean{compare(a.as<Flonum>().number, b.as<Flonum>().number)};
  if (!a.is<Fixnum>() || !b.is<Fixnum>()) return {};
  return Boolean{compare(a.as<Fixnum>().number, b.as<Fixnum>().number)};
}

[[gnu::always_inline]] inline Value part(const Value& pair, std::uint32_t offset, const Store& sigma) {
  return pair.is<Pair>() ? sigma(pair.as<Pair>().car() + offset) : Value();
}

[[gnu::always_inline]] inline bool is_index(const Value& vector, const Value& index) {
  return vector.is<Vector>() && index.is<Fixnum>() &&
         static_cast<std::uint64_t>(index.as<Fixnum>().number) < vector.as<Vector>().size();
}

[[gnu::always_inline]] inline Location element(const Value& vector, const Value& index) {
  return vector.as<Vector>()[static_cast<std::uint64_t>(index.as<Fixnum>().number)];
}

}  // namespace detail

// The result, or Undefined if the procedure must be called; then nothing has been done.
[[gnu::always_inline]] inline Value carry_out(Intrinsic intrinsic, const Value& a, const Value& b, const Value& c,
                                              Store& sigma) {
  using namespace detail;
  using Number = std::int64_t;
  switch (intrinsic) {
    case Intrinsic::add:
      return computing(a, b, std::plus(),
                       [](Number x, Number y, Number& sum) { return !__builtin_add_overflow(x, y, &sum); });
    case Intrinsic::subtract:
      return computing(a, b, std::minus(),
                       [](Number x, Number y, Number& rest) { return !__builtin_sub_overflow(x, y, &rest); });
    case Intrinsic::multiply:
      return computing(a, b, std::multiplies(),
                       [](Number x, Number y, Number& product) { return !__builtin_mul_overflow(x, y, &product); });
    case Intrinsic::quotient:
      return dividing(a, b, std::divides());
    case Intrinsic::remainder:
    case Intrinsic::modulo:
      return dividing(a, b, std::modulus());
    case Intrinsic::equal:
      return comparing(a, b, std::equal_to());
    case Intrinsic::less:
      return comparing(a, b, std::less());
    case Intrinsic::greater:
      return comparing(a, b, std::greater());
    case Intrinsic::less_or_equal:
      return comparing(a, b, std::less_equal());
    case Intrinsic::greater_or_equal:
      return comparing(a, b, std::greater_equal());
    case Intrinsic::is_zero:
      return comparing(a, Fixnum{0}, std::equal_to());
    case Intrinsic::is_eq:
      return Boolean{a.is<Symbol>() && b.is<Symbol>() ? a.as<Symbol>().id == b.as<Symbol>().id : eqv(a, b)};
    case Intrinsic::is_false:
      return Boolean{!a.is_true()};
    case Intrinsic::is_null:
      return Boolean{a.is<Nil>()};
    case Intrinsic::is_pair:
      return Boolean{a.is<Pair>()};
    case Intrinsic::cons:
      return Heap(sigma).cons(a, b);
    case Intrinsic::car:
      return part(a, 0, sigma);
    case Intrinsic::cdr:
      return part(a, 1, sigma);
    case Intrinsic::cadr:
      return part(part(a, 1, sigma), 0, sigma);
    case Intrinsic::cddr:
      return part(part(a, 1, sigma), 1, sigma);
    case Intrinsic::vector_ref:
      return is_index(a, b) ? sigma(element(a, b)) : Value();
    case Intrinsic::vector_set:
      if (!is_index(a, b) || a.as<Vector>().mutability() == Mutability::constant) return {};
      Heap(sigma).set(element(a, b), c);
      return Unspecified{};
    case Intrinsic::none:
      break;
  }
  return {};
}

}  // namespace denote::staged
