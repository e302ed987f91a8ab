#include "domains/store.hpp"

#include <algorithm>
#include <bit>

namespace denote {

const Value Store::undefined;

Value& Store::cell(Location alpha) {
  const std::uint64_t index = alpha.index();
  Root& root = unshare<Root>(root_);
  if (root.watcher != nullptr) [[unlikely]]
    root.watcher->write(alpha);
  for (; index >> root.bits != 0; root.bits += branch_bits) {
    Ref<Node> lower = std::exchange(root.trie, make<Branch>());
    unshare<Branch>(root.trie).children[0] = std::move(lower);
  }
  Ref<Node>* place = &root.trie;
  for (unsigned bits = root.bits; bits > leaf_bits;) {
    bits -= branch_bits;
    if (!*place) [[unlikely]]
      *place = make<Branch>();
    place = &unshare<Branch>(*place).children[(index >> bits) % branch_size];
  }
  if (!*place) [[unlikely]]
    *place = make<Leaf>();
  return unshare<Leaf>(*place).cells[index % leaf_size];
}

// `kept` has a word for each leaf under `node`, less any at the end that would be zero.
void Store::sweep(Ref<Node>& node, unsigned bits, std::span<const std::uint64_t> kept) {
  if (!node) return;
  if (std::all_of(kept.begin(), kept.end(), [](std::uint64_t word) { return word == 0; })) {
    node = {};
  } else if (bits == leaf_bits) {
    for (std::uint64_t dead = ~kept.front(); dead != 0; dead &= dead - 1) {
      const auto index = static_cast<std::size_t>(std::countr_zero(dead));
      if (!static_cast<const Leaf&>(*node).cells[index].is<Undefined>()) unshare<Leaf>(node).cells[index] = {};
    }
  } else {
    const std::size_t words = std::size_t{1} << (bits - branch_bits - leaf_bits);
    for (Ref<Node>& child : unshare<Branch>(node).children) {
      const auto part = kept.first(std::min(words, kept.size()));
      sweep(child, bits - branch_bits, part);
      kept = kept.subspan(part.size());
    }
  }
}

Store Store::restricted_to(std::span<const std::uint64_t> kept) && {
  Root& root = unshare<Root>(root_);
  sweep(root.trie, root.bits, kept.first(std::min(kept.size(), std::size_t{1} << (root.bits - leaf_bits))));
  root.space = FreeSpace(kept);
  return std::move(*this);
}

}  // namespace denote
