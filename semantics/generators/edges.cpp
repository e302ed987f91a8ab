#include "semantics/generators/edges.hpp"

#include <gmpxx.h>

#include <array>
#include <cmath>

#include "semantics/numbers/notation.hpp"

namespace denote::generation {

namespace {

constexpr auto boundary_bits =
    std::to_array<unsigned>({7,  8,  15, 16, 23, 24, 28, 29, 30, 31, 31, 32, 32, 33, 48,  52,  53,  53,
                             54, 59, 60, 61, 61, 62, 62, 63, 63, 64, 64, 64, 65, 96, 127, 128, 192, 256});
constexpr auto boundary_digits =
    std::to_array<unsigned>({4, 8, 9, 10, 15, 16, 17, 18, 19, 20, 21, 22, 23, 27, 36, 38, 40, 57});

mpz_class power_of(unsigned base, std::size_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), base, exponent);
  return power;
}

mpz_class offset(Random& random) {
  constexpr auto offsets = std::to_array({0, 0, -1, -1, 1, 1, 2, -2, 3, -3, 6, -5});
  return random.among(offsets);
}

// Carries and borrows run through limbs that are all zeros or all ones, and division guesses wrong beside them.
mpz_class of_limbs(std::size_t count, Random& random) {
  const unsigned width = random.one_in(2) ? 64 : 32;
  const std::uint64_t ones = ~std::uint64_t{0} >> (64 - width);
  mpz_class number;
  for (; count > 0; --count) {
    const std::array<std::uint64_t, 10> limbs{
        0, 0, 1, ones, ones, ones - 1, ones / 2, ones / 2 + 1, random.next() & ones, random.next() & ones};
    number = (number << width) + static_cast<unsigned long>(random.among(limbs));
  }
  return number;
}

// The bits below those that a double keeps are just under, at or just over a half.
mpz_class near_a_tie(Random& random) {
  const mpz_class kept = static_cast<unsigned long>(random.next() >> 11U | std::uint64_t{1} << 52U);
  const mpz_class tie = (2 * kept + 1) << random.among(std::array{0U, 1U, 9U, 10U, 11U, 12U, 40U, 75U, 200U});
  return tie + offset(random);
}

std::string numeral_of(const mpz_class& number) { return number > 0 ? number.get_str() : "1"; }

double edge_double(Random& random) {
  constexpr std::uint64_t all_ones = (std::uint64_t{1} << 52U) - 1;
  constexpr auto exponents =
      std::to_array({0,  -1, -4, -10, -20, -24, 10,  23,  24,  30,   31,   32,  51,   52,    53,    54,    61,
                     62, 63, 64, 69,  70,  73,  100, 127, 128, -126, -149, 500, 1023, -1022, -1023, -1023, -1023});
  const int exponent = random.one_in(5) ? static_cast<int>(random.below(2000)) - 1000 : random.among(exponents);
  const std::uint64_t bits = random.next();
  const std::uint64_t fraction = random.among(std::array<std::uint64_t, 7>{
      0, 1, all_ones, all_ones / 2 + 1, bits & all_ones, bits & all_ones, bits >> 56U << 44U});
  return std::bit_cast<double>(
      std::max<std::uint64_t>(static_cast<std::uint64_t>(exponent + 1023) << 52U | fraction, 1));
}

}  // namespace

std::string edge_natural(Random& random) {
  const std::size_t kind = random.below(10);
  if (kind > 5 && kind < 9) return numeral_of(of_limbs(1 + random.below(4), random));
  if (kind == 9) return numeral_of(near_a_tie(random));
  const mpz_class bound = kind < 4   ? power_of(2, random.among(boundary_bits))
                          : kind < 5 ? power_of(10, random.among(boundary_digits))
                                     : mpz_class(sqrt(power_of(2, random.among(boundary_bits))));
  return numeral_of(bound + offset(random));
}

std::string huge_natural(Random& random) {
  if (!random.one_in(3)) return numeral_of(of_limbs(6 + random.below(60), random));
  const mpz_class bound =
      random.one_in(2) ? power_of(2, 1020 + random.below(60)) : power_of(10, 100 + random.below(400));
  return numeral_of(bound + offset(random));
}

std::string edge_float(Random& random) {
  if (!random.one_in(3)) return format_number(Flonum{edge_double(random)});
  const std::size_t digits = 1 + random.below(random.one_in(2) ? 999 : 9);
  const int exponent =
      random.one_in(4) ? static_cast<int>(random.below(600)) - 300 : static_cast<int>(random.below(48)) - 24;
  return std::to_string(digits) + "e" + std::to_string(exponent);
}

std::string long_decimal(Random& random) {
  const double below = edge_double(random);
  const double above = std::nextafter(below, HUGE_VAL);
  mpq_class number = std::isinf(above) ? mpq_class(below) : mpq_class((mpq_class(below) + mpq_class(above)) / 2);
  // The denominator is a power of two, so this many places hold all its digits.
  const std::size_t places = mpz_sizeinbase(number.get_den_mpz_t(), 2);
  number *= power_of(10, places);
  std::string digits = mpz_class(number.get_num() + offset(random)).get_str();
  const auto exponent = static_cast<long>(digits.size()) - 1 - static_cast<long>(places);
  digits.resize(std::min(digits.size(), random.among(std::array<std::size_t, 6>{17, 18, 20, 25, 60, 800})));
  return digits.insert(1, ".") + "e" + std::to_string(exponent);
}

}  // namespace denote::generation
