#include "valuations/meaning.hpp"

#include "valuations/e.hpp"
#include "valuations/e_prime.hpp"
#include "valuations/staged/stage.hpp"

namespace denote {

namespace {

Id no_staging() {
  static const Id name = Id("no-staging").marked(Id::Mark::keyword, 0);
  return name;
}

}  // namespace

LoadEnv without_staging(LoadEnv delta) { return std::move(delta).with(no_staging(), {}); }

Meaning::Meaning(const Text& text, Evaluator evaluator)
    : program_(evaluator == Evaluator::form ? Program(to_form(text)) : Program(text)),
      is_staged_(evaluator == Evaluator::staged) {}

Answer Meaning::operator()(Id nu_m, const ModEnv& mu, const LexEnv& rho, Store sigma, LoadEnv delta, Cont kappa) const {
  return visit(
      Cases{[&](const Form& pi) { return E(pi, nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(kappa)); },
            [&](const Text& text) {
              if (is_staged_ && delta(no_staging()) == nullptr) {
                const Ref<staged::Program> code = staged::stage(text, nu_m, mu, rho, sigma, delta);
                return staged::run(code, std::move(sigma), std::move(delta), std::move(kappa));
              }
              return E_prime(text.pi.value, text.sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                             std::move(kappa));
            }},
      program_);
}

}  // namespace denote
