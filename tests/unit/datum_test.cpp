// Lists and whole data in a store, cyclic and very deep ones included.
#include "domains/datum.hpp"

#include <gtest/gtest.h>

#include <limits>

namespace denote {
namespace {

bool is_seven(const Value& atom) { return eqv(atom, Fixnum{7}); }

// A list of `lead` pairs, and then `loop` pairs that go round.
Value lasso(Heap heap, int lead, int loop) {
  const Pair last = heap.cons(Fixnum{0}, Nil{});
  Value list = last;
  for (int count = 1; count < loop; ++count) list = heap.cons(Fixnum{0}, list);
  heap.set(last.cdr(), list);
  for (int count = 0; count < lead; ++count) list = heap.cons(Fixnum{0}, list);
  return list;
}

TEST(View, TellsProperListsFromDottedOnes) {
  Store sigma;
  Heap heap(sigma);
  const Value dotted = heap.cons(Fixnum{1}, Fixnum{7});
  EXPECT_EQ(heap.length(Nil{}), 0U);
  EXPECT_EQ(heap.length(heap.list({Fixnum{1}, Fixnum{2}})), 2U);
  EXPECT_EQ(heap.length(dotted), std::nullopt);
  EXPECT_FALSE(heap.elements(dotted).has_value());
  EXPECT_EQ(heap.spine(dotted).value().elements.size(), 1U);
  EXPECT_TRUE(is_seven(heap.spine(dotted).value().tail));
}

TEST(View, EndsOnEveryShapeOfCircularList) {
  Store sigma;
  for (int lead = 0; lead < 10; ++lead) {
    for (int loop = 1; loop < 10; ++loop) {
      const Value list = lasso(sigma, lead, loop);
      EXPECT_EQ(View(sigma).length(list), std::nullopt);
      EXPECT_FALSE(View(sigma).spine(list).has_value());
      EXPECT_TRUE(is_cyclic(list, sigma));
      EXPECT_FALSE(any_atom(list, sigma, is_seven));
    }
  }
}

TEST(Eqv, ComparesAggregatesByLocationAndFloatsByBits) {
  Store sigma;
  Heap heap(sigma);
  const Value text = heap.string(U"a");
  const Value nan = Flonum{std::numeric_limits<double>::quiet_NaN()};
  EXPECT_TRUE(eqv(text, text));
  EXPECT_FALSE(eqv(text, heap.string(U"a")));
  EXPECT_FALSE(eqv(Flonum{0.0}, Flonum{-0.0}));
  EXPECT_FALSE(eqv(Flonum{1.0}, Fixnum{1}));
  EXPECT_TRUE(eqv(nan, nan));
  EXPECT_TRUE(eqv(Symbol{Id("a"), Origin::at(1)}, Symbol{Id("a"), Origin::at(2)}));
}

TEST(Datum, ACopyKeepsSharingAndIsApartFromTheOriginal) {
  Store sigma;
  Heap heap(sigma);
  const String shared = heap.string(U"ab");
  const Value copy = copy_datum(heap.cons(shared, shared, Origin::at(9)), sigma, sigma, Mutability::constant);
  heap.set(shared[0], Character{U'z'});
  EXPECT_TRUE(eqv(heap.car(copy), heap.cdr(copy)));
  EXPECT_TRUE(heap.text(heap.car(copy).as<String>()) == U"ab");
  EXPECT_EQ(heap.car(copy).as<String>().mutability(), Mutability::constant);
  EXPECT_EQ(copy.as<Pair>().mutability(), Mutability::constant);
  EXPECT_EQ(copy.origin().offset(), 9U);
}

TEST(Datum, ACopyInAnotherStoreKeepsItsCycleAndMapsItsAtoms) {
  Store from;
  Store to;
  const Value copy =
      copy_datum(lasso(from, 0, 2), from, to, Mutability::variable, [](const Value& /*atom*/) { return Fixnum{7}; });
  const View view(to);
  EXPECT_FALSE(eqv(view.cdr(copy), copy));
  EXPECT_TRUE(eqv(view.cddr(copy), copy));
  EXPECT_TRUE(is_seven(view.cadr(copy)));
}

TEST(Datum, SharingIsNoCycleAndIsVisitedOnce) {
  Store sigma;
  Value tree = Fixnum{0};
  for (int level = 0; level < 100; ++level) tree = Heap(sigma).cons(tree, tree);
  EXPECT_FALSE(is_cyclic(tree, sigma));
  EXPECT_FALSE(any_atom(tree, sigma, is_seven));
}

TEST(Datum, AVectorCanCloseACycle) {
  Store sigma;
  Heap heap(sigma);
  const auto vector = heap.filled<Vector>(3, Nil{});
  EXPECT_FALSE(is_cyclic(vector, sigma));
  heap.set(vector[2], heap.list({vector}));
  EXPECT_TRUE(is_cyclic(vector, sigma));
}

TEST(Datum, VeryDeepDataNeedNoStack) {
  Store sigma;
  Value nest = Fixnum{7};
  for (int depth = 0; depth < 300'000; ++depth) nest = Heap(sigma).cons(nest, Nil{});
  const Value copy = copy_datum(nest, sigma, sigma, Mutability::variable);
  EXPECT_FALSE(is_cyclic(copy, sigma));
  EXPECT_TRUE(any_atom(copy, sigma, is_seven));
}

}  // namespace
}  // namespace denote
