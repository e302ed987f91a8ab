#include "domains/free_space.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace denote {

namespace {

constexpr std::uint32_t growth = 64;

// The first index from `start` whose bit is `wanted`, or the number of bits.
std::uint64_t find_bit(std::span<const std::uint64_t> bits, std::uint64_t start, bool wanted) {
  for (std::uint64_t word = start / 64; word < bits.size(); ++word) {
    std::uint64_t candidates = wanted ? bits[word] : ~bits[word];
    if (word == start / 64) candidates &= ~std::uint64_t{0} << (start % 64);
    if (candidates != 0) return word * 64 + static_cast<std::uint64_t>(std::countr_zero(candidates));
  }
  return bits.size() * 64;
}

}  // namespace

FreeSpace::FreeSpace(std::span<const std::uint64_t> used) {
  for (std::uint64_t next_used = 0; next_used < used.size() * 64;) {
    top_ = static_cast<std::uint32_t>(find_bit(used, next_used, false));
    next_used = find_bit(used, top_, true);
    if (next_used < used.size() * 64) add({top_, static_cast<std::uint32_t>(next_used - top_)});
  }
}

void FreeSpace::add(Gap gap) {
  const auto order = static_cast<unsigned>(std::bit_width(gap.size)) - 1;
  gaps_[order] = List<Gap>(gap, std::move(gaps_[order]));
  stocked_ |= 1U << order;
}

// The smallest gaps that surely fit go first, which keeps the large ones for large requests.
void FreeSpace::refill(std::uint32_t count) {
  if (current_.size > 0) add(current_);
  const std::uint32_t fitting = stocked_ & (~0U << static_cast<unsigned>(std::bit_width(count - 1)));
  if (fitting != 0) {
    const auto order = static_cast<unsigned>(std::countr_zero(fitting));
    current_ = gaps_[order].first();
    gaps_[order] = gaps_[order].rest();
    if (gaps_[order].empty()) stocked_ &= ~(1U << order);
    return;
  }
  const std::uint32_t size = std::max(count, growth);
  if (size > std::numeric_limits<std::uint32_t>::max() - growth - top_) throw memory::Exhausted{};
  current_ = {std::exchange(top_, top_ + size), size};
}

}  // namespace denote
