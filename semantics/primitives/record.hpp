// The record types of R7RS §5.5, and their instances.
#pragma once

#include "domains/list.hpp"
#include "domains/value.hpp"

namespace denote {

struct RecordType : Object {
  static constexpr Kind kind{"record-type"};
  RecordType(Id called, List<Value> names)
      : Object(kind), name(called), fields(std::move(names)), size(static_cast<std::uint32_t>(fields.size())) {}
  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) const override { tracer(fields); }

  Id name;
  List<Value> fields;  // symbols, told apart by `eqv?`
  std::uint32_t size;
};

struct Record : Object {
  static constexpr Kind kind{"record"};
  Record(Ref<RecordType> of, Vector cells) : Object(kind), type(std::move(of)), fields(cells) {}
  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) const override { tracer(type, Value(fields)); }

  Ref<RecordType> type;
  Vector fields;  // in the order of the type's
};

}  // namespace denote
