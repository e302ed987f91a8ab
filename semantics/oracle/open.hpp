// A result that R7RS leaves open. It may be stored, passed and dropped; only a look at it counts.
#pragma once

#include "domains/tracer.hpp"
#include "domains/value.hpp"

namespace denote::oracle {

struct Open : Object {
  static constexpr Kind kind{"unspecified"};
  // The views are of static text.
  Open(Value given, Origin at, std::string_view made_by, std::string_view described_in)
      : Object(kind), value(std::move(given)), origin(at), maker(made_by), section(described_in) {}
  void trace(Tracer& tracer) const override { tracer(value); }

  Value value;  // what `run` gives
  Origin origin;
  std::string_view maker;
  std::string_view section;
};

[[nodiscard]] inline bool is_open(const Value& value) {
  return value.is<Unspecified>() || value.object<Open>() != nullptr;
}

}  // namespace denote::oracle
