// σ ∈ Store = Location → Value ∪ {store-undefined-value}
//
// A persistent radix trie. Each operation has a `const&` form, which copies the path it changes,
// and an `&&` form, which changes in place whatever no other store shares. A copy costs O(1).
#pragma once

#include <array>
#include <span>

#include "domains/free_space.hpp"
#include "domains/value.hpp"
#include "domains/watcher.hpp"

namespace denote {

struct Allocation;

class Store {
 public:
  // σ_init: nothing but the registers.
  Store() : root_(make<Root>()) {}

  // σ(α). O(log n). The reference lasts as long as this store is neither moved from nor replaced.
  [[nodiscard]] const Value& operator()(Location alpha) const {
    if (root_->watcher != nullptr) [[unlikely]]
      root_->watcher->read(alpha);
    const std::uint64_t index = alpha.index();
    unsigned bits = root_->bits;
    const Node* node = index >> bits == 0 ? root_->trie.get() : nullptr;
    while (node != nullptr && bits > leaf_bits) {
      bits -= branch_bits;
      node = static_cast<const Branch*>(node)->children[(index >> bits) % branch_size].get();
    }
    return node != nullptr ? static_cast<const Leaf*>(node)->cells[index % leaf_size] : undefined;
  }

  // σ[α → ε], for an allocated α. O(log n).
  [[nodiscard]] Store with(Location alpha, Value epsilon) const& {
    return Store(*this).with(alpha, std::move(epsilon));
  }
  [[nodiscard]] Store with(Location alpha, Value epsilon) && {
    cell(alpha) = std::move(epsilon);
    return std::move(*this);
  }

  // new-locations(σ, count): consecutive, unused and undefined. Amortised O(1).
  [[nodiscard]] inline Allocation allocate(std::uint32_t count) const&;
  [[nodiscard]] inline Allocation allocate(std::uint32_t count) &&;

  // σ restricted to the locations whose bits are set; the others can be allocated again. O(n).
  [[nodiscard]] Store restricted_to(std::span<const std::uint64_t> kept) &&;

  // The same store. `watcher`, unless null, sees each use of it and of those made from it.
  [[nodiscard]] Store watched_by(Watcher* watcher) && {
    if (watcher != root_->watcher) unshare<Root>(root_).watcher = watcher;
    return std::move(*this);
  }
  [[nodiscard]] Watcher* watcher() const { return root_->watcher; }

  // Every allocated location is below this.
  [[nodiscard]] std::uint32_t extent() const { return root_->space.top(); }

 private:
  friend class Heap;

  static constexpr unsigned leaf_bits = 6;  // a leaf is one word of the collector's bitmap
  static constexpr unsigned branch_bits = 7;
  static constexpr std::size_t leaf_size = std::size_t{1} << leaf_bits;
  static constexpr std::size_t branch_size = std::size_t{1} << branch_bits;

  struct Leaf : Node {
    std::array<Value, leaf_size> cells;
  };
  struct Branch : Node {
    std::array<Ref<Node>, branch_size> children;
  };
  struct Root : Node {
    Ref<Node> trie;
    unsigned bits = leaf_bits;  // the trie covers 2^bits locations
    Watcher* watcher = nullptr;
    FreeSpace space;
  };

  Value& cell(Location alpha);
  Location take(std::uint32_t count) {
    const Location first = unshare<Root>(root_).space.take(count);
    if (root_->watcher != nullptr) [[unlikely]]
      root_->watcher->allocate(first, count);
    return first;
  }
  // Writes two neighbours with one descent, when they are in one leaf.
  void fill_pair(Location first, Value&& car, Value&& cdr) {
    Value* const place = &cell(first);
    *place = std::move(car);
    const bool is_beside = (first.index() + 1) % leaf_size != 0 && root_->watcher == nullptr;
    (is_beside ? place[1] : cell(first + 1)) = std::move(cdr);
  }
  static void sweep(Ref<Node>& node, unsigned bits, std::span<const std::uint64_t> kept);

  static const Value undefined;
  Ref<Root> root_;
};

struct Allocation {
  Location first;
  Store sigma;
};

Allocation Store::allocate(std::uint32_t count) const& { return Store(*this).allocate(count); }

Allocation Store::allocate(std::uint32_t count) && {
  const Location first = take(count);
  return {first, std::move(*this)};
}

}  // namespace denote
