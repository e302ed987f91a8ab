#include "valuations/meaning.hpp"

#include "valuations/e.hpp"
#include "valuations/e_prime.hpp"

namespace denote {

Meaning::Meaning(const Text& text, Evaluator evaluator)
    : program_(evaluator == Evaluator::form ? Program(to_form(text)) : Program(text)) {}

Answer Meaning::operator()(Id nu_m, const ModEnv& mu, const LexEnv& rho, Store sigma, LoadEnv delta, Cont kappa) const {
  return visit(
      Cases{[&](const Form& pi) { return E(pi, nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(kappa)); },
            [&](const Text& text) {
              return E_prime(text.pi.value, text.sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                             std::move(kappa));
            }},
      program_);
}

}  // namespace denote
