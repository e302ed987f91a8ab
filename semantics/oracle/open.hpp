// A result that R7RS leaves open: the value that `run` has, with a taint. It may be stored, passed and dropped, and
// procedures that cannot fail on it pass the taint on. Only a look at it counts.
#pragma once

#include <functional>

#include "domains/tracer.hpp"
#include "domains/value.hpp"
#include "semantics/oracle/pattern.hpp"
#include "semantics/primitives/core/primitive.hpp"

namespace denote::oracle {

using marks::Range;

struct Open : Object {
  static constexpr Kind kind{"unspecified"};
  // The views are of static text.
  Open(Value given, Origin at, std::string_view made_by, std::string_view described_in, Range known = Range::anything,
       Value spelled = {})
      : Object(kind),
        value(std::move(given)),
        origin(at),
        maker(made_by),
        section(described_in),
        range(known),
        number(std::move(spelled)) {}
  void trace(Tracer& tracer) const override { tracer(value, number, bounds); }

  Value value;  // what `run` gives
  Origin origin;
  std::string_view maker;
  std::string_view section;
  Range range;
  Value number;  // that it spells, if `number->string` made it
  Value radix = Fixnum{10};
  OutputPattern pattern = {};  // of a text
  bool is_near = false;        // whether it is a number that is nearly the same everywhere
  // If it is a number that is narrowly known: the zeros that it may be, or the two ends of its interval.
  std::vector<Value> bounds = {};
};

[[nodiscard]] inline bool is_open(const Value& value) {
  return value.is<Unspecified>() || value.object<Open>() != nullptr;
}

// Whether it is true in every implementation.
[[nodiscard]] inline bool is_surely_true(const Open& open) {
  return open.range != Range::anything && open.range != Range::boolean;
}

// Whether it is a string in which data are spelled. To display it is to print them.
[[nodiscard]] inline bool is_open_text(const Value& value) {
  const auto* open = value.object<Open>();
  return open != nullptr && open->range == Range::text;
}

// The result of a call, marked as open. Each of several values is marked by itself.
[[nodiscard]] Value opened(const Value& result, const Call& call);
[[nodiscard]] Value opened(const Value& result, const Caller& caller, Range range);
// A text that `call` made, or that it made of such a one.
[[nodiscard]] Value open_text(const Value& string, OutputPattern pattern, const Open& source);
[[nodiscard]] Value open_text(const Value& string, OutputPattern pattern, const Caller& caller);

// Whether the call can go on without a look at those of its arguments that are open.
[[nodiscard]] bool passes_taint_on(const Marks& row, std::span<const Value> arguments);
// The result of a call on narrowly known numbers, if it is the same or is narrowly known wherever they lie.
[[nodiscard]] std::optional<Value> narrowed(const Marks& row, std::span<const Value> arguments,
                                            const std::function<Value(std::span<const Value>)>& compute);
// Its result then, if `result` is what it gave on the values that `run` has.
[[nodiscard]] Value tainted(const Value& result, const Marks& row, std::span<const Value> arguments);

}  // namespace denote::oracle
