// What the collector keeps and drops, and how reference-counted nodes are freed.
#include "domains/collector.hpp"

#include <gtest/gtest.h>

#include "domains/form.hpp"
#include "domains/fun.hpp"
#include "domains/heap.hpp"
#include "domains/values.hpp"

namespace denote {
namespace {

// Far more links than the C++ stack has room for frames.
constexpr int very_long = 500'000;

bool holds(const Store& sigma, Location alpha) { return !sigma(alpha).is<Undefined>(); }

template <class Held>
Cont holding(Held held) {
  return cont(captures(std::move(held)), [](const Held& /*held*/, Value epsilon, Store sigma, LoadEnv delta) {
    return Cont::final()(std::move(epsilon), std::move(sigma), std::move(delta));
  });
}

Value procedure_holding(Location alpha) {
  return fun(Id("f"), exactly(0), captures(alpha),
             [](Location held, Arguments /*none*/, Store sigma, LoadEnv delta, Cont kappa) {
               Value content = sigma(held);
               return kappa(std::move(content), std::move(sigma), std::move(delta));
             });
}

// Whether the root that `wrap` builds around a location keeps it alive, and nothing else.
template <class Wrap>
bool keeps_just_its_location(const Wrap& wrap) {
  Store sigma;
  const Location kept = Heap(sigma).box(Fixnum{1});
  const Location dropped = Heap(sigma).box(Fixnum{2});
  sigma = collect(std::move(sigma), wrap(kept));
  return holds(sigma, kept) && !holds(sigma, dropped);
}

// Whether all the memory that `build` takes comes back when its result dies.
template <class Build>
bool is_freed(const Build& build) {
  const std::size_t before = memory::in_use();
  const bool took_memory = (static_cast<void>(build()), memory::in_use() > before);
  return took_memory && memory::in_use() == before;
}

TEST(Collector, SeesThroughEnvironments) {
  const Id x("x");
  EXPECT_TRUE(keeps_just_its_location([&](Location alpha) { return LexEnv().with(x, alpha); }));
  EXPECT_TRUE(keeps_just_its_location(
      [&](Location alpha) { return LexEnv().with_top_level(x, {alpha}).with(Id("y"), registers::serial); }));
  EXPECT_TRUE(keeps_just_its_location([&](Location alpha) { return LoadEnv().with(x, LexEnv().with(x, alpha)); }));
}

TEST(Collector, SeesWhatContinuationsAndProceduresCapture) {
  EXPECT_TRUE(keeps_just_its_location([](Location alpha) { return holding(holding(alpha)); }));
  EXPECT_TRUE(keeps_just_its_location(procedure_holding));
}

TEST(Collector, SeesThroughSequencesAndQuotations) {
  EXPECT_TRUE(keeps_just_its_location([](Location alpha) {
    return pack_values(std::vector<Value>{Nil{}, procedure_holding(alpha)});
  }));
  EXPECT_TRUE(keeps_just_its_location([](Location alpha) {
    return Form(form::Lambda{{}, form::Setq{Id("x"), form::Quote{String(alpha, 1)}}});
  }));
}

TEST(Collector, TheRegistersAreRoots) {
  Store sigma;
  const Pair pair = Heap(sigma).cons(Fixnum{1}, Nil{});
  sigma = collect(std::move(sigma).with(registers::dynamic_point, pair));
  EXPECT_TRUE(holds(sigma, pair.car()));
}

TEST(Collector, KeepsAReachableCycleAndDropsAnUnreachableOne) {
  Store sigma;
  const Pair ring = Heap(sigma).cons(Fixnum{1}, Nil{});
  Heap(sigma).set(ring.cdr(), ring);
  EXPECT_TRUE(eqv(collect(sigma, Value(ring))(ring.cdr()), ring));
  EXPECT_FALSE(holds(collect(sigma), ring.cdr()));
  EXPECT_TRUE(holds(sigma, ring.cdr()));
}

TEST(Collector, KeepsEveryElementOfAVectorThatSpansLeaves) {
  Store sigma;
  Heap heap(sigma);
  const auto vector = heap.filled<Vector>(200, Nil{});
  for (std::uint32_t index = 0; index < 200; ++index) heap.set(vector[index], heap.cons(Fixnum{index}, Nil{}));
  sigma = collect(std::move(sigma), Value(vector));
  for (std::uint32_t index = 0; index < 200; ++index) ASSERT_TRUE(eqv(heap.car(heap(vector[index])), Fixnum{index}));
}

TEST(Collector, AnEmptyVectorKeepsItsIdentity) {
  Store sigma;
  const Value old_one = Heap(sigma).filled<Vector>(0, Nil{});
  sigma = collect(std::move(sigma), old_one);
  EXPECT_FALSE(eqv(old_one, Heap(sigma).filled<Vector>(0, Nil{})));
}

TEST(Collector, AProgramThatKeepsLittleStaysSmall) {
  Store sigma;
  Value latest = Nil{};
  for (int round = 0; round < 200; ++round) {
    for (int count = 0; count < 100; ++count) latest = Heap(sigma).cons(Fixnum{count}, Nil{});
    sigma = collect(std::move(sigma), latest);
  }
  EXPECT_LT(sigma.extent(), 1000U);
}

TEST(Collector, FollowsVeryDeepData) {
  Store sigma;
  const Pair innermost = Heap(sigma).cons(Nil{}, Nil{});
  Value nest = innermost;
  for (int depth = 0; depth < very_long; ++depth) nest = Heap(sigma).cons(nest, Nil{});
  EXPECT_TRUE(holds(collect(sigma, nest), innermost.car()));
}

TEST(Collector, FollowsAVeryLongContinuation) {
  EXPECT_TRUE(keeps_just_its_location([](Location alpha) {
    Cont kappa = holding(alpha);
    for (int depth = 0; depth < very_long; ++depth) kappa = holding(std::move(kappa));
    return kappa;
  }));
}

TEST(Node, AVeryLongContinuationIsFreed) {
  EXPECT_TRUE(is_freed([] {
    Cont kappa = holding(0);
    for (int depth = 0; depth < very_long; ++depth) kappa = holding(std::move(kappa));
    return kappa;
  }));
}

TEST(Node, AVeryLongEnvironmentIsFreed) {
  EXPECT_TRUE(is_freed([x = Id("x")] {
    LexEnv rho;
    for (int depth = 0; depth < very_long; ++depth) rho = std::move(rho).with(x, Location(2));
    return rho;
  }));
}

TEST(Node, AVeryDeepFormIsFreed) {
  EXPECT_TRUE(is_freed([] {
    Form nest = form::Quote{Nil{}};
    for (int depth = 0; depth < very_long; ++depth) nest = form::Progn{Forms(std::move(nest), Forms())};
    return nest;
  }));
}

TEST(Memory, ALimitRefusesLargeRequestsOnlyWhileItLives) {
  {
    const memory::Limit limit(memory::in_use() + (1U << 20U));
    Store sigma;
    EXPECT_NO_THROW(memory::require(1000));
    EXPECT_THROW(static_cast<void>(Heap(sigma).allocate(1U << 30U)), memory::Exhausted);
    EXPECT_THROW(memory::require(std::size_t{1} << 62U, 16), memory::Exhausted);
  }
  EXPECT_NO_THROW(memory::require(1U << 30U));
}

}  // namespace
}  // namespace denote
