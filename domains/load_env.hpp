// δ ∈ LoadEnv = Id → LexEnv ∪ {not-loaded}: the top-level environments of modules and levels.
#pragma once

#include "domains/lex_env.hpp"

namespace denote {

class LoadEnv {
 public:
  LoadEnv() = default;  // δ_init

  // δ(ν), or null for not-loaded. O(log n).
  [[nodiscard]] const LexEnv* operator()(Id nu) const { return loaded_.find(nu.index()); }

  // δ[ν → ρ]. O(log n).
  [[nodiscard]] LoadEnv with(Id nu, LexEnv rho) const& { return LoadEnv(*this).with(nu, std::move(rho)); }
  [[nodiscard]] LoadEnv with(Id nu, LexEnv rho) && {
    loaded_ = std::move(loaded_).with(nu.index(), std::move(rho));
    return std::move(*this);
  }

  void trace(Tracer& tracer) const { tracer(loaded_); }

 private:
  IntMap<LexEnv> loaded_;
};

}  // namespace denote
