// How the continuations of ℰ and ℰ′ tell a Remapper which variables their remaining code uses.
#pragma once

#include "domains/remapper.hpp"
#include "valuations/free_variables.hpp"

namespace denote {

// ⌈π*⌉
struct Texts {
  Phrase pis;
  Frozen sigma_D;
  void trace(Tracer& tracer) const { tracer(sigma_D); }
};

inline Form remapped(const Form& pi, Remapper& remapper) {
  for (const Symbol& nu : FV(pi).names) remapper.mention(nu.id);
  return pi;
}

inline Forms remapped(const Forms& pis, Remapper& remapper) {
  for (const Form& pi : pis) (void)remapped(pi, remapper);
  return pis;
}

inline Texts remapped(const Texts& rest, Remapper& remapper) {
  for (const Value* pis = &rest.pis.value; pis->is<Pair>(); pis = &rest.sigma_D->cdr(*pis)) {
    for (const Symbol& nu : FV_prime({{rest.sigma_D->car(*pis)}, rest.sigma_D}).names) remapper.mention(nu.id);
  }
  return rest;
}

// The variable that a `setq` is about to assign.
inline Symbol remapped(const Symbol& nu, Remapper& remapper) {
  remapper.mention(nu.id);
  return nu;
}

inline Id remapped(const Id& nu_m, Remapper& remapper) {
  remapper.module(nu_m);
  return nu_m;
}

}  // namespace denote
