// The store and its free space.
#include "domains/store.hpp"

#include <gtest/gtest.h>

#include <set>
#include <vector>

#include "domains/heap.hpp"

namespace denote {
namespace {

std::int64_t number_at(const Store& sigma, Location alpha) { return sigma(alpha).as<Fixnum>().number; }

constexpr std::uint64_t all_used = ~std::uint64_t{0};

TEST(Store, NewLocationsAreUndefinedAndAvoidTheRegisters) {
  const auto [first, sigma] = Store().allocate(3);
  EXPECT_GE(first.index(), registers::count);
  EXPECT_LE(first.index() + 3, sigma.extent());
  for (std::uint32_t offset = 0; offset < 3; ++offset) EXPECT_TRUE(sigma(first + offset).is<Undefined>());
}

TEST(Store, ALocationBeyondTheTrieDoesNotAliasOneInside) {
  const Store sigma = Store().with(Location(1), Fixnum{5});
  for (const std::uint32_t index : {65U, 8193U, (1U << 20U) + 1, (1U << 31U) + 1}) {
    EXPECT_TRUE(sigma(Location(index)).is<Undefined>()) << index;
  }
}

TEST(Store, AnUpdateLeavesTheOldStoreAsItWas) {
  const auto [alpha, empty] = Store().allocate(1);
  const Store one = empty.with(alpha, Fixnum{1});
  const Store two = one.with(alpha, Fixnum{2});
  EXPECT_TRUE(empty(alpha).is<Undefined>());
  EXPECT_EQ(number_at(one, alpha), 1);
  EXPECT_EQ(number_at(two, alpha), 2);
}

TEST(Store, AMovedStoreIsUpdatedInPlaceUnlessShared) {
  auto [alpha, sigma] = Store().allocate(1);
  sigma = std::move(sigma).with(alpha, Fixnum{1});
  const Value* cell = &sigma(alpha);
  sigma = std::move(sigma).with(alpha, Fixnum{2});
  EXPECT_EQ(&sigma(alpha), cell);

  const Store snapshot = sigma;
  sigma = std::move(sigma).with(alpha, Fixnum{3});
  EXPECT_EQ(number_at(snapshot, alpha), 2);
  EXPECT_EQ(number_at(sigma, alpha), 3);
}

TEST(Store, KeepsItsContentsAsTheTrieDeepens) {
  constexpr std::uint32_t size = 3'000'000;
  constexpr std::uint32_t stride = 4099;
  auto [first, sigma] = Store().allocate(size);
  for (std::uint32_t at = 0; at < size; at += stride) sigma = std::move(sigma).with(first + at, Fixnum{at});
  for (std::uint32_t at = 0; at < size; at += stride) {
    ASSERT_EQ(number_at(sigma, first + at), at);
    ASSERT_TRUE(sigma(first + at + 1).is<Undefined>());
  }
}

TEST(Store, AnUpdateOfASnapshotCopiesOnlyAPath) {
  Store sigma;
  const auto vector = Heap(sigma).filled<Vector>(100'000, Fixnum{0});
  const std::size_t before = memory::in_use();
  const Store updated = sigma.with(vector[50'000], Fixnum{1});
  EXPECT_LT(memory::in_use() - before, 8192U);
  EXPECT_EQ(number_at(updated, vector[50'000]), 1);
}

TEST(Store, CopiesAllocateIndependently) {
  const Store sigma;
  const Allocation one = sigma.allocate(2);
  EXPECT_EQ(sigma.allocate(2).first, one.first);
  EXPECT_GE(one.sigma.allocate(2).first, one.first + 2);
}

TEST(Store, RestrictionClearsWhatIsNotKeptAndSparesSnapshots) {
  Store sigma;
  const Location kept = Heap(sigma).box(Fixnum{1});
  const Location dropped = Heap(sigma).box(Fixnum{2});
  const std::vector<std::uint64_t> bits{((1U << registers::count) - 1) | std::uint64_t{1} << kept.index()};
  const Store restricted = Store(sigma).restricted_to(bits);
  EXPECT_EQ(number_at(restricted, kept), 1);
  EXPECT_TRUE(restricted(dropped).is<Undefined>());
  EXPECT_EQ(restricted.allocate(1).first, dropped);
  EXPECT_EQ(number_at(sigma, dropped), 2);
}

TEST(FreeSpace, NeverHandsOutALocationTwiceOrOneInUse) {
  const std::vector<std::uint64_t> used{0xF0F0'0000'FFFF'0103U, 0, all_used, 0x8000'0000'0000'0001U};
  FreeSpace space(used);
  std::set<std::uint32_t> taken;
  for (std::uint32_t round = 0; round < 200; ++round) {
    const std::uint32_t count = 1 + round * round % 23;
    const std::uint32_t first = space.take(count).index();
    for (std::uint32_t index = first; index < first + count; ++index) {
      ASSERT_TRUE(taken.insert(index).second) << index;
      ASSERT_TRUE(index / 64 >= used.size() || (used[index / 64] >> (index % 64) & 1U) == 0) << index;
      ASSERT_LT(index, space.top());
    }
  }
}

TEST(FreeSpace, FillsAGapBeforeItGrows) {
  FreeSpace space(std::vector<std::uint64_t>{all_used, 0, all_used});
  EXPECT_EQ(space.top(), 192U);
  EXPECT_EQ(space.take(64).index(), 64U);
  EXPECT_EQ(space.take(1).index(), 192U);
}

TEST(FreeSpace, KeepsLargeGapsForLargeRequests) {
  FreeSpace space(std::vector<std::uint64_t>{all_used, 0, all_used & ~std::uint64_t{0b110}});
  EXPECT_EQ(space.take(2).index(), 129U);
  EXPECT_EQ(space.take(64).index(), 64U);
}

TEST(FreeSpace, RunningOutOfLocationsIsExhaustion) {
  FreeSpace space;
  EXPECT_EQ(space.take(denote::Run::longest).index(), registers::count);
  EXPECT_THROW(space.take(denote::Run::longest), memory::Exhausted);
}

}  // namespace
}  // namespace denote
