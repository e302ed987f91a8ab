// A procedure that `lambda` made: code, and the environments that it closes over.
#pragma once

#include "domains/fun.hpp"
#include "domains/mod_env.hpp"

namespace denote {

class Closure : public Procedure {
 public:
  Closure(Id nu_m, ModEnv mu, LexEnv rho) : nu_m_(nu_m), mu_(std::move(mu)), rho_(std::move(rho)) {}

  [[nodiscard]] Id nu_m() const { return nu_m_; }
  [[nodiscard]] const ModEnv& mu() const { return mu_; }
  [[nodiscard]] const LexEnv& rho() const { return rho_; }

  [[nodiscard]] virtual std::vector<Symbol> free_variables() const = 0;
  // The same code, closed over another ρ.
  [[nodiscard]] virtual Fun closed_over(LexEnv rho) const = 0;

 private:
  Id nu_m_;
  ModEnv mu_;
  LexEnv rho_;
};

}  // namespace denote
