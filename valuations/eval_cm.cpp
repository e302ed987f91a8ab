#include "valuations/eval_cm.hpp"

#include "valuations/meaning.hpp"
#include "valuations/pure_language.hpp"

namespace denote {

Answer eval_cm(const Value& epsilon, Origin site, Evaluator evaluator, Id nu_m, const ModEnv& mu, Store sigma,
               LoadEnv delta, Cont kappa) {
  std::optional<Meaning> meaning;
  try {
    meaning.emplace(check_pure_language(epsilon, sigma, site).text, evaluator);
  } catch (Error& error) {
    return wrong(std::move(error), std::move(sigma), std::move(delta));
  }
  const LexEnv rho = delta(nu_m) != nullptr ? *delta(nu_m) : LexEnv();
  return (*meaning)(nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(kappa));
}

}  // namespace denote
