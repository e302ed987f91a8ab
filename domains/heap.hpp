// Lists, vectors and strings, seen through a store.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "domains/store.hpp"

namespace denote {

// A list taken apart: its elements, and what ends it (Nil if it is proper).
struct Spine {
  std::vector<Value> elements;
  Value tail;
};

// Reads a store that the caller keeps alive. `car` and its kin need pairs.
class View {
 public:
  View(const Store& sigma) : sigma_(&sigma) {}

  [[nodiscard]] const Store& store() const { return *sigma_; }
  [[nodiscard]] Value operator()(Location alpha) const { return store()(alpha); }
  [[nodiscard]] Value car(const Value& pair) const { return store()(pair.as<Pair>().car()); }
  [[nodiscard]] Value cdr(const Value& pair) const { return store()(pair.as<Pair>().cdr()); }
  [[nodiscard]] Value cadr(const Value& pair) const { return car(cdr(pair)); }
  [[nodiscard]] Value cddr(const Value& pair) const { return cdr(cdr(pair)); }

  // These end on any value. The first two give nothing unless it is a proper list, the third
  // nothing if its cdrs go round a cycle.
  [[nodiscard]] std::optional<std::size_t> length(const Value& list) const;
  [[nodiscard]] std::optional<std::vector<Value>> elements(const Value& list) const;
  [[nodiscard]] std::optional<Spine> spine(const Value& list) const;

  [[nodiscard]] std::vector<Value> contents(Run run) const;
  [[nodiscard]] std::u32string text(String string) const;

 private:
  const Store* sigma_;
};

// Threads the caller's store through many small updates: each replaces it by its successor, as
// `σ = std::move(σ).with(α, ε)` would. Other copies of the store never change.
class Heap : public View {
 public:
  Heap(Store& sigma) : View(sigma), sigma_(&sigma) {}

  void set(Location alpha, Value epsilon) { sigma_->cell(alpha) = std::move(epsilon); }
  // Undefined cells, at least one. Throws memory::Exhausted if there would be too many.
  [[nodiscard]] Location allocate(std::uint64_t count);
  [[nodiscard]] Location box(Value content) {
    const Location alpha = sigma_->take(1);
    set(alpha, std::move(content));
    return alpha;
  }

  [[nodiscard]] Pair cons(Value car, Value cdr, Origin origin = {}) {
    const Pair pair(sigma_->take(2), origin);
    sigma_->fill_pair(pair.car(), std::move(car), std::move(cdr));
    return pair;
  }
  [[nodiscard]] Value list(std::span<const Value> elements, Value tail = Nil{}, Origin origin = {});
  [[nodiscard]] Value list(std::initializer_list<Value> elements, Origin origin = {}) {
    return list(std::span(elements.begin(), elements.size()), Nil{}, origin);
  }

  // A Vector, String or Bytevector.
  template <std::derived_from<Run> T>
  [[nodiscard]] T filled(std::uint64_t size, const Value& fill) {
    const T run(allocate(size), static_cast<std::uint32_t>(size));
    for (std::uint64_t index = 0; index < size; ++index) set(run[index], fill);
    return run;
  }
  template <std::derived_from<Run> T>
  [[nodiscard]] T run_of(std::span<const Value> elements) {
    const T run(allocate(elements.size()), static_cast<std::uint32_t>(elements.size()));
    for (std::size_t index = 0; index < elements.size(); ++index) set(run[index], elements[index]);
    return run;
  }
  [[nodiscard]] String string(std::u32string_view text, Mutability mutability = Mutability::variable);

  // A number that this store has not given out before, from 1 up.
  [[nodiscard]] std::uint64_t next_serial();

 private:
  Store* sigma_;
};

}  // namespace denote
