// How `map-closure` sees what a continuation holds, and makes another like it.
#pragma once

#include "domains/answer.hpp"

namespace denote {

// A frame shows its captures in order: its code and its module come before its ρ.
class Remapper {
 public:
  // The code that remains has this free variable, and belongs to this module.
  virtual void mention(Id nu) = 0;
  virtual void module(Id nu_m) = 0;

  // Each gives what the new frame holds instead.
  [[nodiscard]] virtual LexEnv environment(const LexEnv& rho) = 0;
  [[nodiscard]] virtual Value intermediate(const Value& epsilon) = 0;
  [[nodiscard]] virtual Cont next(const Cont& kappa) = 0;
  // κ, made to go on with a copy of the whole top level δ(νₘ).
  [[nodiscard]] virtual Cont with_top_level(Id nu_m, const Cont& kappa) = 0;

 protected:
  ~Remapper() = default;
};

// A value that the program has computed and not yet used.
struct Intermediate {
  Value epsilon;
  void trace(Tracer& tracer) const { tracer(epsilon); }
};

// A capture of type T takes part if there is a `T remapped(const T&, Remapper&)`. Others are copied.
inline Cont remapped(const Cont& kappa, Remapper& remapper) { return remapper.next(kappa); }
inline LexEnv remapped(const LexEnv& rho, Remapper& remapper) { return remapper.environment(rho); }
inline Intermediate remapped(const Intermediate& held, Remapper& remapper) {
  return {remapper.intermediate(held.epsilon)};
}
// Code in C++ relies on the types of its values, but checks a procedure when it calls it.
inline Value remapped(const Value& held, Remapper& remapper) {
  return held.is_procedure() ? remapper.intermediate(held) : held;
}

}  // namespace denote
