// ε* ∈ Value*: what ℰ* and `values` pass to a continuation. ⟨⟩ is NoValues.
#pragma once

#include <span>
#include <vector>

#include "domains/tracer.hpp"
#include "domains/value.hpp"

namespace denote {

// ⟨first⟩ § rest
struct Sequence : Object {
  static constexpr Kind kind{"values"};
  Sequence(Value head, Value tail) : Object(kind), first(std::move(head)), rest(std::move(tail)) {}
  void trace(Tracer& tracer) const override { tracer(rest, first); }

  Value first;
  Value rest;
};

// One value stands for itself; any other number of them make a sequence.
[[nodiscard]] inline Value pack_values(std::span<const Value> values) {
  if (values.size() == 1) return values.front();
  Value sequence = NoValues{};
  for (auto value = values.rbegin(); value != values.rend(); ++value) {
    sequence = make<Sequence>(*value, std::move(sequence));
  }
  return sequence;
}

// The inverse of pack_values.
[[nodiscard]] inline std::vector<Value> unpack_values(const Value& packed) {
  if (!packed.is<NoValues>() && packed.object<Sequence>() == nullptr) return {packed};
  std::vector<Value> values;
  for (const auto* link = packed.object<Sequence>(); link != nullptr; link = link->rest.object<Sequence>()) {
    values.push_back(link->first);
  }
  return values;
}

}  // namespace denote
