// A persistent sequence: the papers' ν*, π* and ι*.
#pragma once

#include <cstddef>
#include <iterator>
#include <utility>

#include "domains/tracer.hpp"

namespace denote {

template <class T>
class List {
  struct Link;

 public:
  List() = default;
  // ⟨first⟩ § rest, in O(1).
  List(T first, List rest) : link_(make<Link>(std::move(first), std::move(rest))) {}
  // The items of a bidirectional range, in order.
  template <class Range>
  [[nodiscard]] static List of(const Range& items) {
    List list;
    for (auto item = std::rbegin(items); item != std::rend(items); ++item) list = List(*item, std::move(list));
    return list;
  }

  [[nodiscard]] bool empty() const { return !link_; }
  [[nodiscard]] const T& first() const { return link_->first; }
  [[nodiscard]] const List& rest() const { return link_->rest; }
  // These two take linear time.
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(std::distance(begin(), end())); }
  [[nodiscard]] List reversed() const {
    List result;
    for (const T& item : *this) result = List(item, std::move(result));
    return result;
  }

  class Iterator {
   public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    using pointer = const T*;
    using reference = const T&;

    Iterator() = default;
    explicit Iterator(const Link* link) : link_(link) {}
    const T& operator*() const { return link_->first; }
    const T* operator->() const { return &link_->first; }
    Iterator& operator++() {
      link_ = link_->rest.link_.get();
      return *this;
    }
    Iterator operator++(int) { return std::exchange(*this, std::next(*this)); }
    bool operator==(const Iterator&) const = default;

   private:
    const Link* link_ = nullptr;
  };
  [[nodiscard]] Iterator begin() const { return Iterator(link_.get()); }
  [[nodiscard]] Iterator end() const { return Iterator(); }

  void trace(Tracer& tracer) const { tracer(link_); }

 private:
  Ref<Link> link_;
};

template <class T>
struct List<T>::Link : Node {
  Link(T head, List tail) : first(std::move(head)), rest(std::move(tail)) {}
  void trace(Tracer& tracer) const override { tracer(rest, first); }

  T first;
  List rest;
};

}  // namespace denote
