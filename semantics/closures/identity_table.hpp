// Tables keyed by identity, so that a walk can meet each pair, procedure or variable once.
#pragma once

#include "domains/heap.hpp"

namespace denote {

class IdentityTable : public Object {
 public:
  static constexpr Kind kind{"identity-table"};
  explicit IdentityTable(Heap heap) : Object(kind), cell_(heap.box(Nil{})) {}

  // Whether `key` has an identity: a pair, vector, string, bytevector, procedure, name or other object.
  [[nodiscard]] static bool admits(const Value& key);

  // O(log n).
  [[nodiscard]] std::optional<Value> find(const Value& key, View view) const;
  void insert(const Value& key, Value value, Heap heap) const;

  void trace(Tracer& tracer) const override { tracer(cell_); }

 private:
  Location cell_;
};

}  // namespace denote
