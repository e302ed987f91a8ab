// An input operation under way, which may have to wait for the host to send more bytes.
#pragma once

#include "semantics/primitives/io/port.hpp"

namespace denote::io {

struct Reading {
  // The result, having consumed its bytes; or nothing and no effect, if bytes yet to come matter.
  using Attempt = std::optional<Value> (*)(const Reading& reading, const Buffer& buffer, Heap heap);

  Caller caller;
  Ref<Port> port;
  Attempt attempt;
  std::uint64_t count = 0;  // of the characters or bytes wanted
  Value target = {};        // the bytevector to fill
  std::uint64_t start = 0;  // and from where

  void trace(Tracer& tracer) const { tracer(port, target); }
};

// Attempts it until it succeeds, and gives κ the result. Linear in the bytes consumed, as long as
// they come as fast as they are asked for.
Answer pursue(const Reading& reading, State& state, const Cont& kappa);

// Gives κ whether the attempt, which must consume nothing, can succeed without waiting.
Answer probe(const Reading& reading, State& state, const Cont& kappa);

}  // namespace denote::io
