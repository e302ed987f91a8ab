// Which locations of a store are unused: the paper's implementation-dependent new-locations.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "domains/list.hpp"
#include "domains/location.hpp"

namespace denote {

// A value like any other: a copy allocates independently, and costs O(1).
class FreeSpace {
 public:
  FreeSpace() = default;
  // The space in which location i is free unless bit i of `used` is set.
  explicit FreeSpace(std::span<const std::uint64_t> used);

  // Takes `count` consecutive locations. Amortised O(1).
  Location take(std::uint32_t count) {
    if (current_.size < count) [[unlikely]]
      refill(count);
    current_.size -= count;
    return Location(std::exchange(current_.first, current_.first + count));
  }
  // Every location from here up is free.
  [[nodiscard]] std::uint32_t top() const { return top_; }

 private:
  struct Gap {
    static constexpr bool inert = true;
    std::uint32_t first = 0;
    std::uint32_t size = 0;
  };

  void refill(std::uint32_t count);
  void add(Gap gap);

  Gap current_;
  std::uint32_t top_ = registers::count;
  std::uint32_t stocked_ = 0;       // bit k: gaps_[k] is not empty
  std::array<List<Gap>, 32> gaps_;  // gaps_[k] are at least 2^k long
};

}  // namespace denote
