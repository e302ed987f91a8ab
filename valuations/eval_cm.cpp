#include "valuations/eval_cm.hpp"

#include "domains/cont.hpp"
#include "valuations/interfaces.hpp"
#include "valuations/loading.hpp"
#include "valuations/meaning.hpp"
#include "valuations/pure_language.hpp"
#include "valuations/variables.hpp"

namespace denote {

namespace {

LexEnv top_level(Id nu_m, const LoadEnv& delta) { return delta(nu_m) != nullptr ? *delta(nu_m) : LexEnv(); }

// A location that staging has only reserved does not make a variable.
bool exists(Id nu, Id nu_m, const Store& sigma, const LoadEnv& delta) {
  const std::optional<Binding> binding = locate(nu, nu_m, {}, delta);
  if (!binding) return false;
  const auto* undefined = sigma(binding->location).get_if<Undefined>();
  return undefined == nullptr || !undefined->is_reserved;
}

// Loads the modules that the program accesses, grafts those bindings onto δ(νₘ), and runs it there.
Answer run(const Meaning& pi, const List<Import>& iotas, Id nu_m, const ModEnv& mu, Store sigma, LoadEnv delta,
           const Cont& kappa) {
  return L(iotas, mu, std::move(sigma), std::move(delta),
           cont(captures(pi, iotas, nu_m, mu, kappa),
                [](const Meaning& pi, const List<Import>& iotas, Id nu_m, const ModEnv& mu, const Cont& kappa,
                   const Value& /*epsilon*/, Store&& sigma, LoadEnv&& delta) {
                  const LexEnv rho = R(iotas, mu, delta, top_level(nu_m, delta));
                  return pi(nu_m, mu, rho, std::move(sigma), std::move(delta).with(nu_m, rho), kappa);
                }));
}

}  // namespace

Answer eval_cm(const Value& epsilon, Origin site, Evaluator evaluator, Id nu_m, const ModEnv& mu, Store sigma,
               LoadEnv delta, Cont kappa) {
  try {
    const Text text = check_pure_language(epsilon, sigma, site).text;
    const FreeVariables free = FV_prime(text);
    Cont go_on = cont(captures(Meaning(text, evaluator), free, nu_m, std::move(kappa)),
                      [](const Meaning& pi, const FreeVariables& free, Id nu_m, const Cont& kappa, const Value& known,
                         Store&& sigma, LoadEnv&& delta) -> Answer {
                        const ModEnv& mu = known.object<KnownModules>()->mu;
                        try {
                          const auto is_bound = [&](Id name) { return exists(name, nu_m, sigma, delta); };
                          const auto iotas = List<Import>::of(local_imports(nu_m, free, mu, is_bound));
                          return run(pi, iotas, nu_m, mu, std::move(sigma), std::move(delta), kappa);
                        } catch (Error& error) {
                          return wrong(std::move(error), std::move(sigma), std::move(delta));
                        }
                      });
    return find_modules(modules_mentioned(free), mu, std::move(sigma), std::move(delta), std::move(go_on));
  } catch (Error& error) {
    return wrong(std::move(error), std::move(sigma), std::move(delta));
  }
}

}  // namespace denote
