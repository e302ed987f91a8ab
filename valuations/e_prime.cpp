#include "valuations/e_prime.hpp"

#include "domains/values.hpp"
#include "valuations/closure.hpp"
#include "valuations/dialect.hpp"
#include "valuations/equation.hpp"
#include "valuations/eval_cm.hpp"
#include "valuations/free_variables.hpp"
#include "valuations/loading.hpp"
#include "valuations/remaining.hpp"
#include "valuations/variables.hpp"

namespace denote {

namespace {

// ℰ′*(⌈⌉, σ_D) νₘ μ ρ σ δ κ = κ(⟨⟩, σ, δ)
// ℰ′*(⌈π π*⌉, σ_D) νₘ μ ρ σ δ κ = ℰ′(⌈π⌉, σ_D)(νₘ, μ, ρ, σ, δ, λ ε₁ σ₁ δ₁.
//     ℰ′*(⌈π*⌉, σ_D)(νₘ, μ, ρ, σ₁, δ₁, λ ε₂ σ₂ δ₂. κ(⟨ε₁⟩ § ε₂, σ₂, δ₂)))
Answer E_prime_star(const Value& pis, const Frozen& sigma_D, Id nu_m, const ModEnv& mu, const LexEnv& rho,
                    Store&& sigma, LoadEnv&& delta, Cont kappa) {
  if (pis.is<Nil>()) return std::move(kappa)(NoValues{}, std::move(sigma), std::move(delta));
  return E_prime(sigma_D->car(pis), sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                 cont(captures(Texts{{sigma_D->cdr(pis)}, sigma_D}, nu_m, mu, rho, std::move(kappa)),
                      [](const Texts& rest, Id nu_m, const ModEnv& mu, const LexEnv& rho, const Cont& kappa,
                         Value&& epsilon1, Store&& sigma, LoadEnv&& delta) {
                        const auto& [pis, sigma_D] = rest;
                        return E_prime_star(pis.value, sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                                            cont(captures(Intermediate{std::move(epsilon1)}, kappa),
                                                 [](const Intermediate& first, const Cont& kappa, Value&& epsilon2,
                                                    Store&& sigma, LoadEnv&& delta) {
                                                   return kappa(make<Sequence>(first.epsilon, std::move(epsilon2)),
                                                                std::move(sigma), std::move(delta));
                                                 }));
                      }));
}

// φ = λ ε* σ δ κ. if #ε* = #ν* then let α* = new-locations(σ, #ν*)
//                                    in ℰ′(⌈π⌉, σ_D)(νₘ, μ, ρ[ν* → α*], σ[α* → ε*], δ, κ)
//                 else wrong("Wrong Number of Arguments")
// A variable after a dot takes a fresh list of the remaining arguments.
class TextClosure : public Closure {
 public:
  TextClosure(Text lambda, Id nu_m, ModEnv mu, LexEnv rho)
      : Closure(nu_m, std::move(mu), std::move(rho)), lambda_(std::move(lambda)) {}

  Answer operator()(Arguments epsilons, Store&& sigma, LoadEnv&& delta, Cont kappa) const override {
    const DefinitionStore& sigma_D = *lambda_.sigma_D;
    Heap heap(sigma);
    LexEnv rho = this->rho();
    const Value* nus = &sigma_D.cadr(lambda_.pi.value);
    std::span<const Value> unbound = epsilons;
    for (; nus->is<Pair>() && !unbound.empty(); nus = &sigma_D.cdr(*nus), unbound = unbound.subspan(1)) {
      rho = std::move(rho).with(sigma_D.car(*nus).as<Symbol>().id, heap.box(unbound.front()));
    }
    if (const auto* rest = nus->get_if<Symbol>()) {
      rho = std::move(rho).with(rest->id, heap.box(heap.list(unbound)));
    } else if (nus->is<Pair>() || !unbound.empty()) {
      return wrong(wrong_arity(name(), arity(), epsilons), std::move(sigma), std::move(delta));
    }
    return E_prime(sigma_D.caddr(lambda_.pi.value), lambda_.sigma_D, nu_m(), mu(), rho, std::move(sigma),
                   std::move(delta), std::move(kappa));
  }
  [[nodiscard]] std::optional<Id> name() const override { return lambda_.sigma_D->name(lambda_.pi.value); }
  [[nodiscard]] Arity arity() const override {
    std::uint32_t required = 0;
    const Value* nus = &lambda_.sigma_D->cadr(lambda_.pi.value);
    for (; nus->is<Pair>(); nus = &lambda_.sigma_D->cdr(*nus)) ++required;
    return nus->is<Nil>() ? exactly(required) : at_least(required);
  }
  [[nodiscard]] std::vector<Symbol> free_variables() const override { return FV_prime(lambda_).names; }
  [[nodiscard]] Fun closed_over(LexEnv rho) const override {
    return make<TextClosure>(lambda_, nu_m(), mu(), std::move(rho));
  }
  void trace(Tracer& tracer) const override { tracer(lambda_, mu(), rho()); }

 private:
  Text lambda_;
};

// ℰ′(⌈(if π π₁ π₂)⌉, σ_D) νₘ μ ρ σ δ κ = ℰ′(⌈π⌉, σ_D)(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′.
//     ℰ′(if ε then ⌈π₁⌉ else ⌈π₂⌉, σ_D)(νₘ, μ, ρ, σ′, δ′, κ))
Answer E_prime_if(const Value& pi, const Frozen& sigma_D, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma,
                  LoadEnv&& delta, Cont&& kappa) {
  return E_prime(sigma_D->cadr(pi), sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                 cont(captures(Texts{{sigma_D->cddr(pi)}, sigma_D}, nu_m, mu, rho, std::move(kappa)),
                      [](const Texts& rest, Id nu_m, const ModEnv& mu, const LexEnv& rho, const Cont& kappa,
                         const Value& epsilon, Store&& sigma, LoadEnv&& delta) {
                        const auto& [branches, sigma_D] = rest;
                        const Value& pi =
                            epsilon.is_true() ? sigma_D->car(branches.value) : sigma_D->cadr(branches.value);
                        return E_prime(pi, sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta), kappa);
                      }));
}

// ℰ′(⌈(setq ν π)⌉, σ_D) νₘ μ ρ σ δ κ = ℰ′(⌈π⌉, σ_D)(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′. κ(ε, σ′[ρ(⌈ν⌉) → ε], δ′))
Answer E_prime_setq(const Value& pi, const Frozen& sigma_D, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma,
                    LoadEnv&& delta, Cont&& kappa) {
  return E_prime(sigma_D->caddr(pi), sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                 cont(captures(Symbol{sigma_D->cadr(pi).as<Symbol>().id, pi.origin()}, nu_m, rho, std::move(kappa)),
                      [](Symbol nu, Id nu_m, const LexEnv& rho, const Cont& kappa, const Value& epsilon, Store&& sigma,
                         LoadEnv&& delta) {
                        return assignment(nu, epsilon, nu_m, rho, std::move(sigma), std::move(delta), kappa);
                      }));
}

// ℰ′(⌈(progn π)⌉, σ_D) = ℰ′(⌈π⌉, σ_D), as a step of its own
// ℰ′(⌈(progn π π⁺)⌉, σ_D) νₘ μ ρ σ δ κ = ℰ′(⌈π⌉, σ_D)(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′.
//     ℰ′(⌈(progn π⁺)⌉, σ_D)(νₘ, μ, ρ, σ′, δ′, κ))
Answer E_prime_progn(const Value& pis, const Frozen& sigma_D, Id nu_m, const ModEnv& mu, const LexEnv& rho,
                     Store&& sigma, LoadEnv&& delta, Cont&& kappa) {
  const bool alone = sigma_D->cdr(pis).is<Nil>();
  Cont go_on = cont(
      captures(Texts{{alone ? pis : sigma_D->cdr(pis)}, sigma_D}, nu_m, mu, rho, std::move(kappa)),
      [](const Texts& rest, Id nu_m, const ModEnv& mu, const LexEnv& rho, const Cont& kappa, const Value& /*epsilon*/,
         Store&& sigma, LoadEnv&& delta) {
        const auto& [pis, sigma_D] = rest;
        if (sigma_D->cdr(pis.value).is<Nil>()) {
          return E_prime(sigma_D->car(pis.value), sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta), kappa);
        }
        return E_prime_progn(pis.value, sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta), Cont(kappa));
      });
  if (alone) return std::move(go_on)(Unspecified{}, std::move(sigma), std::move(delta));
  return E_prime(sigma_D->car(pis), sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(go_on));
}

// ℰ′(⌈(π π*)⌉, σ_D) νₘ μ ρ σ δ κ = ℰ′(⌈π⌉, σ_D)(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′. sumcase ε
//     Fun: ℰ′*(⌈π*⌉, σ_D)(νₘ, μ, ρ, σ′, δ′, λ ε* σ″ δ″. ε(ε*, σ″, δ″, κ))
//     otherwise: wrong("Not a function"))
// In Scheme, ε is examined only after the operands have run: see dialect.hpp.
Answer E_prime_combination(const Value& pi, const Frozen& sigma_D, Id nu_m, const ModEnv& mu, const LexEnv& rho,
                           Store&& sigma, LoadEnv&& delta, Cont&& kappa) {
  const Value& function = sigma_D->car(pi);
  const CallSite site{pi.as<Pair>().origin(), function.is<Pair>() && sigma_D->keyword(function) == Keyword::lambda};
  return E_prime(function, sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                 cont(captures(Texts{{sigma_D->cdr(pi)}, sigma_D}, site, nu_m, mu, rho, std::move(kappa)),
                      [](const Texts& rest, CallSite site, Id nu_m, const ModEnv& mu, const LexEnv& rho,
                         const Cont& kappa, Value&& epsilon, Store&& sigma, LoadEnv&& delta) {
                        const auto& [pis, sigma_D] = rest;
                        if (!epsilon.is_procedure() && checks_operator_first(nu_m, delta))
                          return wrong(not_a_procedure(epsilon, site.origin), std::move(sigma), std::move(delta));
                        return E_prime_star(pis.value, sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                                            cont(captures(Operator{std::move(epsilon), site}, kappa),
                                                 [](const Operator& called, const Cont& kappa, const Value& epsilons,
                                                    Store&& sigma, LoadEnv&& delta) {
                                                   return apply_to_sequence(called.phi, epsilons, called.site.origin,
                                                                            std::move(sigma), std::move(delta), kappa);
                                                 }));
                      }));
}

// ℰ′(⌈(eval/cm π)⌉, σ_D) νₘ μ ρ σ δ κ = ℰ′(⌈π⌉, σ_D)(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′. ℰ′(⌈ε⌉, σ′)(νₘ, μ, δ′(νₘ), σ′, δ′, κ))
Answer E_prime_eval_cm(const Value& pi, const Frozen& sigma_D, Id nu_m, const ModEnv& mu, const LexEnv& rho,
                       Store&& sigma, LoadEnv&& delta, Cont&& kappa) {
  return E_prime(sigma_D->cadr(pi), sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                 cont(captures(pi.origin(), nu_m, mu, std::move(kappa)), [](Origin site, Id nu_m, const ModEnv& mu,
                                                                            const Cont& kappa, const Value& epsilon,
                                                                            Store&& sigma, LoadEnv&& delta) {
                   return eval_cm(epsilon, site, Evaluator::value, nu_m, mu, std::move(sigma), std::move(delta), kappa);
                 }));
}

}  // namespace

Answer E_prime(const Value& pi, const Frozen& sigma_D, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma,
               LoadEnv&& delta, Cont kappa) {
  if (sigma.watcher() != nullptr) announce(pi, sigma_D, nu_m, rho, sigma, delta);
  // ℰ′(⌈ν⌉, σ_D) νₘ μ ρ σ δ κ = κ(σ(ρ(⌈ν⌉)), σ, δ)
  if (const auto* nu = pi.get_if<Symbol>())
    return reference(*nu, nu_m, rho, std::move(sigma), std::move(delta), std::move(kappa));
  if (!pi.is<Pair>()) return std::move(kappa)(pi, std::move(sigma), std::move(delta));
  switch (sigma_D->keyword(pi)) {
    case Keyword::quote:  // ℰ′(⌈(quote ε)⌉, σ_D) νₘ μ ρ σ δ κ = κ(ε, σ, δ)
      return std::move(kappa)(sigma_D->cadr(pi), std::move(sigma), std::move(delta));
    case Keyword::if_:
      return E_prime_if(pi, sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(kappa));
    case Keyword::setq:
      return E_prime_setq(pi, sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(kappa));
    case Keyword::progn:
      return E_prime_progn(sigma_D->cdr(pi), sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta),
                           std::move(kappa));
    case Keyword::lambda:  // ℰ′(⌈(lambda ν* π)⌉, σ_D) νₘ μ ρ σ δ κ = κ(φ, σ, δ)
      return std::move(kappa)(make<TextClosure>(Text{{pi}, sigma_D}, nu_m, mu, rho), std::move(sigma),
                              std::move(delta));
    case Keyword::load_module:
      return load_module({sigma_D->cadr(pi).as<Symbol>().id, pi.origin()}, mu, std::move(sigma), std::move(delta),
                         std::move(kappa));
    case Keyword::eval_cm:
      return E_prime_eval_cm(pi, sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(kappa));
    case Keyword::none:
      break;
  }
  return E_prime_combination(pi, sigma_D, nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(kappa));
}

}  // namespace denote
