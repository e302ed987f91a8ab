// The persistent map and the environments built on it.
#include <gtest/gtest.h>

#include <map>

#include "domains/load_env.hpp"

namespace denote {
namespace {

using Model = std::map<std::uint64_t, int>;

Model entries(const IntMap<int>& map) {
  Model found;
  map.for_each([&](std::uint64_t key, int value) { EXPECT_TRUE(found.emplace(key, value).second); });
  return found;
}

std::optional<Location> place(const LexEnv& rho, Id nu) {
  const std::optional<Binding> binding = rho(nu);
  return binding ? std::optional(binding->location) : std::nullopt;
}

TEST(IntMap, FindsOnlyTheKeysItHolds) {
  const IntMap<int> empty;
  const IntMap<int> one = empty.with(0x21, 7);
  EXPECT_TRUE(empty.empty());
  EXPECT_FALSE(one.empty());
  EXPECT_EQ(empty.find(0x21), nullptr);
  EXPECT_EQ(one.find(0x31), nullptr);
  EXPECT_EQ(*one.find(0x21), 7);
}

TEST(IntMap, SeparatesKeysThatDifferOnlyInTheHighestBit) {
  constexpr std::uint64_t high = std::uint64_t{1} << 63U;
  const auto map = IntMap<int>().with(5, 1).with(high | 5, 2);
  EXPECT_EQ(*map.find(5), 1);
  EXPECT_EQ(*map.find(high | 5), 2);
  EXPECT_EQ(map.find(high >> 1U | 5), nullptr);
}

TEST(IntMap, EveryVersionKeepsItsOwnEntries) {
  std::vector<std::pair<IntMap<int>, Model>> versions;
  IntMap<int> map;
  Model model;
  for (int step = 0; step < 2000; ++step) {
    const auto key = static_cast<std::uint64_t>(step * step % 701) << static_cast<unsigned>(step % 3 * 20);
    map = std::move(map).with(key, step);
    model[key] = step;
    if (step % 97 == 0) versions.emplace_back(map, model);
  }
  for (const auto& [old_map, old_model] : versions) {
    EXPECT_EQ(entries(old_map), old_model);
    for (const auto& [key, value] : old_model) ASSERT_EQ(*old_map.find(key), value);
  }
}

TEST(LexEnv, TheInnermostBindingWins) {
  const Id x("x");
  const LexEnv top = LexEnv().with_top_level(x, {Location(10)}).with_top_level(Id("y"), {Location(11)});
  const LexEnv outer = top.with(x, Location(20));
  const LexEnv inner = outer.with(x, Location(30));
  EXPECT_EQ(place(top, x), Location(10));
  EXPECT_EQ(place(outer, x), Location(20));
  EXPECT_EQ(place(inner, x), Location(30));
  EXPECT_EQ(place(inner, Id("y")), Location(11));
  EXPECT_EQ(place(inner, Id("z")), std::nullopt);
  EXPECT_EQ(place(LexEnv(), x), std::nullopt);
}

TEST(LexEnv, ALaterTopLevelBindingIsHiddenFromAnEarlierEnvironment) {
  LexEnv top = LexEnv().with_top_level(Id("x"), {Location(10)});
  const LexEnv closed_over = top.with(Id("local"), Location(11));
  top = std::move(top).with_top_level(Id("later"), {Location(12)});
  EXPECT_EQ(place(top, Id("later")), Location(12));
  EXPECT_EQ(place(closed_over, Id("later")), std::nullopt);
}

TEST(LexEnv, ALocalVariableIsMutableEvenOverAConstant) {
  const Id x("x");
  const LexEnv top = LexEnv().with_top_level(x, {Location(10), Mutability::constant});
  EXPECT_EQ(top(x).value().mutability, Mutability::constant);
  EXPECT_EQ(top.with(x, Location(11))(x).value().mutability, Mutability::variable);
}

TEST(LexEnv, NoSpellingIsReserved) {
  const Id quote("quote");
  const Id renamed = quote.marked(Id::Mark::local, 1);
  const LexEnv rho = LexEnv().with(quote, Location(10)).with(renamed, Location(11));
  EXPECT_EQ(place(rho, quote), Location(10));
  EXPECT_EQ(place(rho, renamed), Location(11));
}

TEST(LoadEnv, LoadingAModuleLeavesTheOldEnvironmentWithoutIt) {
  const LoadEnv before;
  const LoadEnv after = before.with(Id("m"), LexEnv().with_top_level(Id("x"), {Location(10)}));
  EXPECT_EQ(before(Id("m")), nullptr);
  ASSERT_NE(after(Id("m")), nullptr);
  EXPECT_EQ(place(*after(Id("m")), Id("x")), Location(10));
}

}  // namespace
}  // namespace denote
