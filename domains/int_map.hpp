// A persistent map from integers: a radix trie in which a key sits at its shortest distinct prefix.
#pragma once

#include <array>
#include <cstdint>
#include <utility>

#include "domains/tracer.hpp"

namespace denote {

template <class T>
class IntMap {
 public:
  using Key = std::uint64_t;

  // The value at `key`, or null. O(log n).
  [[nodiscard]] const T* find(Key key) const {
    const Part* part = root_.get();
    for (Key digits = key; part != nullptr && part->is_branch; digits >>= digit_bits) {
      part = static_cast<const Branch*>(part)->children[digits % radix].get();
    }
    const auto* entry = static_cast<const Entry*>(part);
    return entry != nullptr && entry->key == key ? &entry->value : nullptr;
  }

  // This map with `key` bound to `value`. O(log n); the second reuses what no other map shares.
  [[nodiscard]] IntMap with(Key key, T value) const& { return IntMap(*this).with(key, std::move(value)); }
  [[nodiscard]] IntMap with(Key key, T value) && {
    Ref<Part>* place = &root_;
    for (unsigned shift = 0; *place; shift += digit_bits) {
      if (!(*place)->is_branch) {
        const Key other = static_cast<const Entry&>(**place).key;
        if (other == key) break;
        Ref<Part> entry = std::exchange(*place, make<Branch>());
        unshare<Branch>(*place).children[(other >> shift) % radix] = std::move(entry);
      }
      place = &unshare<Branch>(*place).children[(key >> shift) % radix];
    }
    *place = make<Entry>(key, std::move(value));
    return std::move(*this);
  }

  // Calls `visit(key, value)` for each entry, in no useful order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    walk(root_.get(), visit);
  }

  [[nodiscard]] bool empty() const { return !root_; }
  void trace(Tracer& tracer) const { tracer(root_); }

 private:
  static constexpr unsigned digit_bits = 4;
  static constexpr unsigned radix = 1U << digit_bits;

  struct Part : Node {
    explicit Part(bool branch) : is_branch(branch) {}
    bool is_branch;
  };
  struct Branch : Part {
    Branch() : Part(true) {}
    void trace(Tracer& tracer) const override {
      for (const Ref<Part>& child : children) tracer(child);
    }
    std::array<Ref<Part>, radix> children;
  };
  struct Entry : Part {
    Entry(Key at, T held) : Part(false), key(at), value(std::move(held)) {}
    void trace(Tracer& tracer) const override { tracer(value); }
    Key key;
    T value;
  };

  template <class Visit>
  static void walk(const Part* part, const Visit& visit) {
    if (part == nullptr) return;
    if (part->is_branch) {
      for (const Ref<Part>& child : static_cast<const Branch*>(part)->children) walk(child.get(), visit);
    } else {
      visit(static_cast<const Entry*>(part)->key, static_cast<const Entry*>(part)->value);
    }
  }

  Ref<Part> root_;
};

}  // namespace denote
