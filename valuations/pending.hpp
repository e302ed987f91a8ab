// A slot that `map-closure` has copied and not yet mapped. Reading a variable that holds one maps it.
#pragma once

#include "domains/fun.hpp"

namespace denote {

// mapper(name, old)
struct Pending : Object {
  static constexpr Kind kind{"pending"};
  Pending(Value function, Value slot, Value before, Location memo, Origin call)
      : Object(kind),
        mapper(std::move(function)),
        name(std::move(slot)),
        old(std::move(before)),
        result(memo),
        site(call) {}
  void trace(Tracer& tracer) const override { tracer(mapper, name, old, result); }

  Value mapper;
  Value name;
  Value old;        // which may be Pending too
  Location result;  // holds no value until the mapper has returned
  Origin site;
};

// Gives κ what ε stands for: itself, unless it is Pending.
Answer force(const Value& epsilon, Store sigma, LoadEnv delta, Cont kappa);

}  // namespace denote
