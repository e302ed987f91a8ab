// The printers, chiefly against the reader.
#include "semantics/text/printer.hpp"

#include <gtest/gtest.h>

#include <random>
#include <sstream>

#include "semantics/primitives/equivalence.hpp"
#include "semantics/text/pretty.hpp"
#include "semantics/text/reader.hpp"
#include "semantics/text/unicode.hpp"

namespace denote {
namespace {

class Printer : public testing::Test {
 protected:
  Value read(const std::string& text) {
    Cursor cursor;
    const Ref<Bytes> bytes = make<Bytes>(text);
    Value datum = read_datum(*bytes, cursor, heap).value();
    EXPECT_EQ(cursor.offset, text.size());
    return datum;
  }

  std::size_t below(std::size_t bound) { return random() % bound; }

  std::u32string awkward_text() {
    using namespace std::string_view_literals;
    constexpr auto alphabet = U"ai1e+-./#|\\\"';@,`()[{ \n\r\t\0\x7Fλ\u00A0\u201C\uFEFF\U0001F600"sv;
    std::u32string text(below(4), U' ');
    for (char32_t& code : text) code = alphabet[below(alphabet.size())];
    return text;
  }

  Value atom() {
    switch (below(6)) {
      case 0:
        return heap.string(awkward_text());
      case 1:
        return Character{(awkward_text() + U'x').front()};
      case 2:
        return Fixnum{static_cast<std::int64_t>(below(2000)) - 1000};
      case 3:
        return Nil{};
      default:
        return Symbol{Id(to_utf8(awkward_text()))};
    }
  }

  // Pairs and vectors that point at each other at random, so with sharing and cycles.
  Value graph() {
    std::vector<Value> nodes(1 + below(8));
    for (Value& node : nodes) node = below(3) > 0 ? Value(heap.cons({}, {})) : heap.filled<Vector>(below(4), {});
    for (const Value& node : nodes) {
      const denote::Run parts = node.is<Pair>() ? denote::Run(node.as<Pair>().car(), 2) : node.as<Vector>();
      for (std::uint32_t index = 0; index < parts.size(); ++index) {
        heap.set(parts[index], below(2) == 0 ? atom() : nodes[below(nodes.size())]);
      }
    }
    return nodes.front();
  }

  static std::size_t longest_line(const std::string& text) {
    std::istringstream lines(text);
    std::size_t longest = 0;
    for (std::string line; std::getline(lines, line);) longest = std::max(longest, line.size());
    return longest;
  }

  Store sigma;
  Heap heap{sigma};
  std::mt19937 random{1};
};

TEST_F(Printer, WritesWhatReadsBack) {
  for (int trial = 0; trial < 3000; ++trial) {
    const Value datum = graph();
    const std::string shared = print(datum, heap, Style::write_shared);
    ASSERT_EQ(print(read(shared), heap, Style::write_shared), shared);
    for (const std::string& text : {shared, print(datum, heap), pretty(datum, heap, 12)}) {
      ASSERT_TRUE(equal(read(text), datum, heap)) << text;
    }
  }
}

TEST_F(Printer, RefusesEndlessAndExponentialText) {
  EXPECT_THROW(std::ignore = print(read("#0=(a . #0#)"), heap, Style::write_simple), memory::Exhausted);
  Value doubled = Nil{};
  for (int level = 0; level < 100; ++level) doubled = heap.cons(doubled, doubled);
  for (const Style style : {Style::display, Style::write, Style::write_simple}) {
    EXPECT_THROW(std::ignore = print(doubled, heap, style), memory::Exhausted);
  }
  EXPECT_LT(pretty(doubled, heap).size(), 20000);
  EXPECT_LT(print(doubled, heap, Style::write_shared).size(), 2000);
  EXPECT_EQ(print_abbreviated(doubled, heap, 5), "(((((...");
}

TEST_F(Printer, AbbreviatesByCharacters) {
  EXPECT_EQ(print_abbreviated(read("(λλ λλ)"), heap, 7), "(λλ λλ)");
  EXPECT_EQ(print_abbreviated(read("(λλ λλ)"), heap, 5), "(λλ λ...");
  EXPECT_EQ(print_abbreviated(read("\"abcdefgh\""), heap, 4), "\"abc...");
  EXPECT_EQ(print_abbreviated(read("#0=(a . #0#)"), heap), "#0=(a . #0#)");
}

TEST_F(Printer, IndentsProgramsAsPeopleDo) {
  const std::string program = R"((define (count items)
  (let ((first (car items))
        (rest (cdr items)))
    (if (null? rest)
        (list first 1)
        (call-with-values
          (lambda () (count rest))
          list)))))";
  EXPECT_EQ(pretty(read(program), heap, 36), program);
  EXPECT_EQ(pretty(read("(a b)"), heap, 5), "(a b)");
  EXPECT_EQ(pretty(read("(if t t (f x))"), heap, 12), "(if t\n    t\n    (f x))");
  EXPECT_EQ(pretty(read("(f 1 2 3 4 5 6 7)"), heap, 12), "(f 1 2 3 4 5\n   6 7)");
}

TEST_F(Printer, KeepsDeepProgramsNarrowAndLinear) {
  constexpr std::size_t depth = 20'000;
  for (const std::string opener : {"(", "(f ", "(lambda (x) ", "#(1 2 "}) {
    std::string deep;
    for (std::size_t level = 0; level < depth; ++level) deep += opener;
    deep += "x" + std::string(depth, ')');
    const std::string text = pretty(read(deep), heap, 80);
    EXPECT_LE(longest_line(text), 80) << opener;
    EXPECT_LT(text.size(), 160 * depth) << opener;
    EXPECT_TRUE(print(read(text), heap) == deep) << opener;
  }
}

}  // namespace
}  // namespace denote
