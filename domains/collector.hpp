// The collector: a pure function from a store to the part of it that can still matter.
#pragma once

#include "domains/store.hpp"
#include "domains/tracer.hpp"

namespace denote {

// σ restricted to what the roots and the registers reach. Takes time linear in what is kept,
// plus a pass over what is not.
template <class... Roots>
[[nodiscard]] Store collect(Store sigma, const Roots&... roots) {
  Watcher* const watcher = sigma.watcher();
  sigma = std::move(sigma).watched_by(nullptr);
  Tracer tracer(sigma);
  tracer(roots...);
  const std::vector<std::uint64_t> reachable = std::move(tracer).finish();
  return std::move(sigma).restricted_to(reachable).watched_by(watcher);
}

}  // namespace denote
