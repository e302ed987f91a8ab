// Immutable, reference-counted nodes. They form no cycles: every cycle passes through the store.
#pragma once

#include <concepts>
#include <cstdint>
#include <utility>

#include "domains/memory.hpp"

namespace denote {

class Tracer;

class Node {
 public:
  Node() = default;
  Node(const Node& /*other*/) noexcept {}
  Node& operator=(const Node&) = delete;

  // Shows the collector every location and node that this one holds.
  virtual void trace(Tracer& /*tracer*/) const {}

  void retain() const noexcept { ++references_; }
  void release() const noexcept {
    if (--references_ == 0) reclaim();
  }
  [[nodiscard]] bool unique() const noexcept { return references_ == 1; }

 protected:
  ~Node() = default;

 private:
  friend class Tracer;
  virtual void dispose() noexcept = 0;
  void reclaim() const noexcept;  // in bounded C++ stack, however long the chain

  mutable std::uint32_t references_ = 1;
  mutable std::uint32_t last_trace_ = 0;
};

// A shared owner of a T, or null.
template <class T>
class Ref {
 public:
  Ref() = default;
  explicit Ref(const T* node) noexcept : node_(node) {
    if (node_ != nullptr) node_->retain();
  }
  Ref(const Ref& other) noexcept : node_(other.node_) {
    if (node_ != nullptr) node_->retain();
  }
  Ref(Ref&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  template <class Derived>
  requires std::derived_from<Derived, T> Ref(Ref<Derived> other)
  noexcept : node_(other.detach()) {}
  Ref& operator=(Ref other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Ref() {
    if (node_ != nullptr) node_->release();
  }

  // Takes over, and gives up, one reference without counting it.
  [[nodiscard]] static Ref adopt(const T* node) noexcept {
    Ref ref;
    ref.node_ = node;
    return ref;
  }
  [[nodiscard]] const T* detach() noexcept { return static_cast<const T*>(std::exchange(node_, nullptr)); }

  [[nodiscard]] const T* get() const noexcept { return static_cast<const T*>(node_); }
  const T& operator*() const noexcept { return *get(); }
  const T* operator->() const noexcept { return get(); }
  explicit operator bool() const noexcept { return node_ != nullptr; }
  bool operator==(const Ref&) const = default;

  // The node as a Node, which needs no definition of T.
  [[nodiscard]] const Node* node() const noexcept { return node_; }

 private:
  const Node* node_ = nullptr;
};

namespace detail {

// A new T from the pools, held as a Base. Its `dispose` must call `give_back`.
template <class Base, class T, class... Args>
[[nodiscard]] Ref<Base> make_as(Args&&... args) {
  std::byte* block = memory::take<sizeof(T)>();
  try {
    return Ref<Base>::adopt(new (block) T(std::forward<Args>(args)...));
  } catch (...) {
    memory::give_back<sizeof(T)>(block);
    throw;
  }
}

template <class T>
void give_back(T* node) noexcept {
  node->~T();
  memory::give_back<sizeof(T)>(reinterpret_cast<std::byte*>(node));
}

template <class T>
class Pooled final : public T {
 public:
  template <class... Args>
  explicit Pooled(std::in_place_t /*tag*/, Args&&... args) : T(std::forward<Args>(args)...) {}

 private:
  void dispose() noexcept override { give_back(this); }
};

}  // namespace detail

template <class T, class... Args>
[[nodiscard]] Ref<T> make(Args&&... args) {
  return detail::make_as<T, detail::Pooled<T>>(std::in_place, std::forward<Args>(args)...);
}

template <class T, class Base>
[[gnu::noinline]] void replace_by_a_copy(Ref<Base>& ref) {
  ref = make<T>(static_cast<const T&>(*ref));
}

// The node of `ref`, a T, made safe to change: it is first copied if anyone else can see it.
template <class T, class Base>
[[nodiscard, gnu::always_inline]] inline T& unshare(Ref<Base>& ref) {
  if (!ref.node()->unique()) [[unlikely]]
    replace_by_a_copy<T>(ref);
  return const_cast<T&>(static_cast<const T&>(*ref));
}

}  // namespace denote
