// Reading and writing numbers.
#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <string>
#include <utility>

#include "semantics/numbers/notation.hpp"
#include "semantics/numbers/number.hpp"

namespace denote {
namespace {

using Rewritings = std::initializer_list<std::pair<std::string, std::string>>;

void expect_read_as(Rewritings rewritings) {
  for (const auto& rewriting : rewritings) {
    const std::optional<Value> number = parse_number(rewriting.first);
    EXPECT_EQ(number ? format_number(*number) : "no number", rewriting.second) << rewriting.first;
  }
}

TEST(NumberNotation, IntegersAreFixnumsExactlyWhereTheyFit) {
  EXPECT_TRUE(eqv(parse_number("9223372036854775807").value(), Fixnum{std::numeric_limits<std::int64_t>::max()}));
  EXPECT_TRUE(eqv(parse_number("-9223372036854775808").value(), Fixnum{std::numeric_limits<std::int64_t>::min()}));
  EXPECT_TRUE(eqv(parse_number("200000000000000000000/100000000000000000000").value(), Fixnum{2}));
  EXPECT_FALSE(parse_number("9223372036854775808").value().is<Fixnum>());
  EXPECT_TRUE(is_exact_integer(parse_number("-9223372036854775809").value()));
}

TEST(NumberNotation, PrefixesComeInEitherOrderAndCase) {
  expect_read_as({{"#xFf", "255"},
                  {"#B-101", "-5"},
                  {"#o17/2", "15/2"},
                  {"#e#x10", "16"},
                  {"#X#I10", "16.0"},
                  {"#x1e2", "482"},
                  {"#E1.25", "5/4"},
                  {"#e1e-3", "1/1000"},
                  {"#i1/4", "0.25"},
                  {"#i-0", "-0.0"},
                  {"#e-0.0", "0"},
                  {"+007", "7"},
                  {"-6/4", "-3/2"}});
  EXPECT_TRUE(eqv(parse_number("#d10", 2).value(), Fixnum{10}));
  EXPECT_TRUE(eqv(parse_number("10", 2).value(), Fixnum{2}));
}

TEST(NumberNotation, Decimals) {
  expect_read_as({{"1.", "1.0"},      {".5", "0.5"},        {"-.0", "-0.0"},      {"1E2", "100.0"},
                  {"1.e+2", "100.0"}, {"1s2", "100.0"},     {"1F2", "100.0"},     {"1d2", "100.0"},
                  {"1L-2", "0.01"},   {"15##", "1500.0"},   {"1#.#e1", "100.0"},  {"1.5#", "1.5"},
                  {".5#", "0.5"},     {"1#/2", "5.0"},      {"1/2#", "0.05"},     {"#e1#", "10"},
                  {"#x1#", "16.0"},   {"+INF.0", "+inf.0"}, {"-inf.0", "-inf.0"}, {"-NaN.0", "+nan.0"}});
}

TEST(NumberNotation, DecimalsRoundCorrectlyAtTheEdges) {
  expect_read_as({{"9007199254740993.0", "9007199254740992.0"},
                  {"9007199254740993.0000000000000000000001", "9007199254740994.0"},
                  {"9007199254740995.0", "9007199254740996.0"},
                  {"1.7976931348623158e308", "1.7976931348623157e308"},
                  {"1.7976931348623159e308", "+inf.0"},
                  {"2.4703282292062327e-324", "0.0"},
                  {"2.4703282292062328e-324", "5.0e-324"},
                  {"2.2250738585072011e-308", "2.225073858507201e-308"},
                  {"1e99999999999999999999999", "+inf.0"},
                  {"-1e-99999999999999999999999", "-0.0"},
                  {"0e99999999999999999999999", "0.0"},
                  {"0." + std::string(999, '0') + "1e1000", "1.0"},
                  {"1" + std::string(1000, '0') + "e-1000", "1.0"}});
}

TEST(NumberNotation, ComplexNumbers) {
  expect_read_as({{"+i", "+i"},
                  {"-I", "-i"},
                  {"1+i", "1+i"},
                  {"0-2i", "-2i"},
                  {"1/2-3/4i", "1/2-3/4i"},
                  {"3+0i", "3"},
                  {"1.5+0i", "1.5"},
                  {"1+0.0i", "1.0+0.0i"},
                  {"+2.0i", "0.0+2.0i"},
                  {"1e1-1e-1i", "10.0-0.1i"},
                  {"+inf.0i", "0.0+inf.0i"},
                  {"-inf.0+nan.0i", "-inf.0+nan.0i"},
                  {"#e1.5+0.0i", "3/2"},
                  {"#i+i", "0.0+1.0i"},
                  {"#xa+bi", "10+11i"},
                  {"2@0", "2"},
                  {"2@0.0", "2.0+0.0i"},
                  {"#e2@0.0", "2"}});
}

TEST(NumberNotation, RefusesWhatIsNoNumber) {
  for (const char* text : {"",         "+",     "-",
                           ".",        "...",   "+.",
                           "i",        "1i",    "1+",
                           "1+2",      "1+2ii", "1++2i",
                           "+i+i",     "1/0",   "#i1/0",
                           "0/0",      "1/",    "/2",
                           "1/-2",     "1/#",   "1/2/3",
                           "1.5/2",    "1/2.",  "1/2e3",
                           "1e",       "1e+",   "e1",
                           ".e1",      "1e1.5", "1.2.3",
                           "#",        "#x",    "#e",
                           "#x#x1",    "#e#i1", "#t",
                           "#b2",      "#o8",   "#xg",
                           "#x1.8",    "#b1e1", "1#1",
                           "1#.1",     ".#",    "inf.0",
                           "+inf.00",  "+inf",  "#e+inf.0",
                           "#e+nan.0", "1@",    "@1",
                           "1@2@3",    "1@2i",  " 1",
                           "1 ",       "--1",   "#e1e999999999999x"}) {
    EXPECT_FALSE(parse_number(text).has_value()) << text;
  }
}

TEST(NumberNotation, AnExactNumberTooLargeToHoldIsRefusedAtOnce) {
  EXPECT_THROW((void)parse_number("#e1e999999999999"), memory::Exhausted);
  EXPECT_THROW((void)parse_number("#e1e-99999999999999999999999999"), memory::Exhausted);
  expect_read_as({{"#e0e999999999999", "0"}});
}

TEST(NumberNotation, AnExponentIsWrittenOnlyToSaveZeros) {
  expect_read_as({{"1e-3", "0.001"},
                  {"1e-4", "1.0e-4"},
                  {"1e6", "1000000.0"},
                  {"1e7", "1.0e7"},
                  {"1e21", "1.0e21"},
                  {"1234567e3", "1234567000.0"},
                  {"1234567e4", "1.234567e10"},
                  {"123.456", "123.456"},
                  {"1e23", "1.0e23"}});
}

TEST(NumberNotation, OtherRadixesMarkInexactNumbers) {
  EXPECT_EQ(format_number(Flonum{-0.75}, 2), "#i-11/100");
  EXPECT_EQ(format_number(Flonum{-0.0}, 8), "#i-0");
  EXPECT_EQ(format_number(Flonum{HUGE_VAL}, 16), "+inf.0");
  EXPECT_EQ(format_number(parse_number("255.0+1.0i").value(), 16), "#iff+1i");
  EXPECT_EQ(format_number(Fixnum{std::numeric_limits<std::int64_t>::min()}, 2), "-1" + std::string(63, '0'));
}

}  // namespace
}  // namespace denote
