// What a Scheme program cannot see of the numbers: their bytes, and the marks in their table.
#include <gtest/gtest.h>

#include <stdexcept>

#include "semantics/numbers/arithmetic.hpp"
#include "semantics/numbers/notation.hpp"
#include "semantics/numbers/number.hpp"
#include "semantics/numbers/powers.hpp"
#include "semantics/primitives/numbers/table.hpp"

namespace denote {
namespace {

std::vector<const Primitive*> all_rows() {
  std::vector<const Primitive*> rows;
  for (const Primitives part : number_primitives()) {
    for (const Primitive& row : part) rows.push_back(&row);
  }
  return rows;
}

// An argument that is no number is passed as a string.
bool is_open(std::string_view name, std::initializer_list<std::string_view> texts) {
  Store sigma;
  std::vector<Value> arguments;
  for (const std::string_view text : texts) {
    const Value string = Heap(sigma).string(std::u32string(text.begin(), text.end()));
    arguments.push_back(name == "string->number" ? string : parse_number(text).value_or(string));
  }
  for (const Primitive* row : all_rows()) {
    if (row->name != name) continue;
    return row->marks.unspecified != nullptr && row->marks.unspecified(Call{{row, {}}, arguments, sigma});
  }
  throw std::invalid_argument(std::string(name));
}

TEST(NumberMemory, DigitsAreChargedAndRefunded) {
  const std::size_t before = memory::in_use();
  {
    const Value integer = power(Fixnum{2}, Fixnum{800'000});
    EXPECT_GE(memory::in_use(), before + 100'000);
    const Value ratio = divide(Fixnum{1}, integer);
    EXPECT_GE(memory::in_use(), before + 200'000);
  }
  EXPECT_EQ(memory::in_use(), before);
}

TEST(NumberMemory, AProductIsHeldToTheLimit) {
  const Value large = power(Fixnum{2}, Fixnum{8'000'000});
  const memory::Limit limit(memory::in_use() + 500'000);
  EXPECT_THROW((void)multiply(large, large), memory::Exhausted);
}

TEST(NumberMarks, SayWhichResultsAreOpen) {
  EXPECT_TRUE(is_open("*", {"0", "1.5"}));
  EXPECT_FALSE(is_open("*", {"2", "1.5"}));
  EXPECT_TRUE(is_open("+", {"0", "-0.0"}));
  EXPECT_FALSE(is_open("+", {"0", "0.1"}));
  EXPECT_TRUE(is_open("max", {"1", "+nan.0"}));
  EXPECT_FALSE(is_open("max", {"1", "2.0"}));
  EXPECT_TRUE(is_open("remainder", {"-4.0", "2"}));
  EXPECT_FALSE(is_open("quotient", {"-4.0", "2"}));
  EXPECT_TRUE(is_open("sqrt", {"-2"}));
  EXPECT_FALSE(is_open("sqrt", {"16"}));
  EXPECT_TRUE(is_open("expt", {"2.0", "0"}));
  EXPECT_FALSE(is_open("expt", {"2", "-2"}));
  EXPECT_TRUE(is_open("exp", {"0"}));
  EXPECT_TRUE(is_open("number->string", {"0.5"}));
  EXPECT_FALSE(is_open("number->string", {"1.5"}));
  EXPECT_TRUE(is_open("string->number", {"1d2"}));
  EXPECT_FALSE(is_open("string->number", {"#x1d2"}));
}

// Each row and its mark, on every choice of up to two awkward arguments.
TEST(NumberTable, EveryCallGivesAValueOrACheckedError) {
  Store sigma;
  std::vector<Value> samples = {Nil{}, Heap(sigma).string(U"10")};
  for (const char* text : {"0",
                           "1",
                           "-1",
                           "2",
                           "-9223372036854775808",
                           "9223372036854775807",
                           "#e1e400",
                           "#e-1e-400",
                           "-1/2",
                           "1/9223372036854775807",
                           "0.0",
                           "-0.0",
                           "-2.5",
                           "1e308",
                           "5e-324",
                           "+inf.0",
                           "-inf.0",
                           "+nan.0",
                           "+i",
                           "1-2i",
                           "#e1e400+i",
                           "0.0-0.0i",
                           "1.5+inf.0i"}) {
    samples.push_back(parse_number(text).value());
  }
  std::vector<std::vector<Value>> choices = {{}};
  for (const Value& first : samples) {
    choices.push_back({first});
    for (const Value& second : samples) choices.push_back({first, second});
  }
  for (const Primitive* row : all_rows()) {
    for (const std::vector<Value>& arguments : choices) {
      if (!row->arity.admits(arguments.size())) continue;
      Call call{{row, {}}, arguments, sigma};
      if (row->marks.unspecified != nullptr) {
        EXPECT_NO_THROW(row->marks.unspecified(call)) << row->name;
      }
      try {
        const Value result = get<Computation>(row->code)(call);
        // Only a number in normal form is the same as what its text reads as.
        EXPECT_TRUE(!is_number(result) || eqv(result, parse_number(format_number(result)).value())) << row->name;
      } catch (const Error& error) {
        EXPECT_EQ(error.section, row->section);
      } catch (const memory::Exhausted&) {
        EXPECT_EQ(row->name, "expt");
      }
    }
  }
}

}  // namespace
}  // namespace denote
