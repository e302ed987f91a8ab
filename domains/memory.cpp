#include "domains/memory.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace denote::memory {

namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 18;

// Garbage counts as in use until the next collection, which cannot happen inside a step.
std::size_t ceiling() { return 2 * detail::pools.limit; }

std::byte* carve(std::size_t bytes) {
  static std::span<std::byte> rest;
  static auto* const chunks = new std::vector<std::byte*>;  // outlives every static node
  if (rest.size() < bytes) rest = {chunks->emplace_back(new std::byte[chunk_bytes]), chunk_bytes};
  std::byte* block = rest.data();
  rest = rest.subspan(bytes);
  return block;
}

}  // namespace

std::byte* detail::take_new(std::size_t bytes) {
  if (in_use() > ceiling()) throw Exhausted{};
  std::byte* block = pooled ? carve(size_class(bytes) * granule) : new std::byte[bytes];
  charge(bytes);
  return block;
}

void require(std::size_t count, std::size_t size) {
  if (count > detail::pools.limit / size || in_use() + count * size > ceiling()) throw Exhausted{};
}

Limit::Limit(std::size_t bytes) : previous_(detail::pools.limit) { detail::pools.limit = std::min(bytes, previous_); }

}  // namespace denote::memory
