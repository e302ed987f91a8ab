// What the parts of a group have done so far, in a form that leaves out where fresh data happens to lie.
#pragma once

#include "semantics/oracle/orders.hpp"
#include "semantics/oracle/pattern.hpp"

namespace denote::oracle {

// Two runs from one fork that have equal fingerprints have the same future. It is a full description, not a hash.
struct Fingerprint {
  std::string text;
  std::vector<Value> opaque;    // the procedures and objects that it names by address
  std::uint64_t work = 0;       // what it cost, in steps
  bool lacks_contents = false;  // of a location that was changed, and has been collected since
};

// The values of the parts that have returned, by number.
using Results = std::map<std::uint32_t, Value>;

struct Midpoint {
  Moment group_start;
  const Results& results;
  std::string_view output;  // since the group started
  std::span<const OutputPiece> pieces = {};
};

[[nodiscard]] Fingerprint fingerprint_of(const Midpoint& midpoint, const Races& races, const Path& path, View view);

// Tells values apart as `eqv?` would, even if they belong to different stores, and looks inside none.
[[nodiscard]] Fingerprint identity_of(std::span<const std::uint64_t> numbers, std::span<const Value> values);

// σ(α), or the Open that stands for it if it was never filled.
[[nodiscard]] Value content_of(Location alpha, const Path& path, View view);

}  // namespace denote::oracle
