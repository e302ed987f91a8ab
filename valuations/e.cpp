#include "valuations/e.hpp"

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

// ℰ*⟦⟧ νₘ μ ρ σ δ κ = κ(⟨⟩, σ, δ)
// ℰ*⟦π π*⟧ νₘ μ ρ σ δ κ = ℰ⟦π⟧(νₘ, μ, ρ, σ, δ, λ ε₁ σ₁ δ₁. ℰ*⟦π*⟧(νₘ, μ, ρ, σ₁, δ₁, λ ε₂ σ₂ δ₂. κ(⟨ε₁⟩ § ε₂, σ₂, δ₂)))
Answer E_star(const Forms& pis, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
              Cont kappa) {
  if (pis.empty()) return std::move(kappa)(NoValues{}, std::move(sigma), std::move(delta));
  return E(
      pis.first(), nu_m, mu, rho, std::move(sigma), std::move(delta),
      cont(captures(pis.rest(), nu_m, mu, rho, std::move(kappa)), [](const Forms& pis, Id nu_m, const ModEnv& mu,
                                                                     const LexEnv& rho, const Cont& kappa,
                                                                     Value&& epsilon1, Store&& sigma, LoadEnv&& delta) {
        return E_star(
            pis, nu_m, mu, rho, std::move(sigma), std::move(delta),
            cont(captures(Intermediate{std::move(epsilon1)}, kappa),
                 [](const Intermediate& first, const Cont& kappa, Value&& epsilon2, Store&& sigma, LoadEnv&& delta) {
                   return kappa(make<Sequence>(first.epsilon, std::move(epsilon2)), std::move(sigma), std::move(delta));
                 }));
      }));
}

// φ = λ ε* σ δ κ. if #ε* = #ν* then let α* = new-locations(σ, #ν*) in ℰ⟦π⟧(νₘ, μ, ρ[ν* → α*], σ[α* → ε*], δ, κ)
//                 else wrong("Wrong Number of Arguments")
// A variable after a dot takes a fresh list of the remaining arguments.
class FormClosure : public Closure {
 public:
  FormClosure(Form lambda, Id nu_m, ModEnv mu, LexEnv rho)
      : Closure(nu_m, std::move(mu), std::move(rho)), lambda_(std::move(lambda)) {}

  Answer operator()(Arguments epsilons, Store&& sigma, LoadEnv&& delta, Cont kappa) const override {
    if (!arity().admits(epsilons.size()))
      return wrong(wrong_arity(name(), arity(), epsilons), std::move(sigma), std::move(delta));
    const Parameters& nus = pi().parameters;
    Heap heap(sigma);
    LexEnv rho = this->rho();
    std::size_t bound = 0;
    for (const Id nu : nus.required) rho = std::move(rho).with(nu, heap.box(epsilons[bound++]));
    if (nus.rest) rho = std::move(rho).with(*nus.rest, heap.box(heap.list(epsilons.subspan(bound))));
    return E(pi().body, nu_m(), mu(), rho, std::move(sigma), std::move(delta), std::move(kappa));
  }
  [[nodiscard]] std::optional<Id> name() const override { return pi().name; }
  [[nodiscard]] Arity arity() const override {
    const auto required = static_cast<std::uint32_t>(pi().parameters.required.size());
    return pi().parameters.rest ? at_least(required) : exactly(required);
  }
  [[nodiscard]] std::vector<Symbol> free_variables() const override { return FV(lambda_).names; }
  [[nodiscard]] Fun closed_over(LexEnv rho) const override {
    return make<FormClosure>(lambda_, nu_m(), mu(), std::move(rho));
  }
  void trace(Tracer& tracer) const override { tracer(lambda_, mu(), rho()); }

 private:
  [[nodiscard]] const form::Lambda& pi() const { return get<form::Lambda>(lambda_.sum()); }

  Form lambda_;
};

// ℰ⟦ν⟧ νₘ μ ρ σ δ κ = κ(σ(ρ(ν)), σ, δ)
Answer E(const form::Variable& pi, Id nu_m, const ModEnv& /*mu*/, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
         Cont&& kappa) {
  return reference({pi.name, pi.origin}, nu_m, rho, std::move(sigma), std::move(delta), std::move(kappa));
}

// ℰ⟦(quote ε)⟧ νₘ μ ρ σ δ κ = κ(ε, σ, δ)
Answer E(const form::Quote& pi, Id /*nu_m*/, const ModEnv& /*mu*/, const LexEnv& /*rho*/, Store&& sigma,
         LoadEnv&& delta, Cont&& kappa) {
  return std::move(kappa)(pi.datum, std::move(sigma), std::move(delta));
}

// ℰ⟦(if π π₁ π₂)⟧ νₘ μ ρ σ δ κ = ℰ⟦π⟧(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′. ℰ⟦if ε then π₁ else π₂⟧(νₘ, μ, ρ, σ′, δ′, κ))
Answer E(const form::If& pi, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
         Cont&& kappa) {
  return E(pi.test, nu_m, mu, rho, std::move(sigma), std::move(delta),
           cont(captures(pi.consequent, pi.alternative, nu_m, mu, rho, std::move(kappa)),
                [](const Form& pi1, const Form& pi2, Id nu_m, const ModEnv& mu, const LexEnv& rho, const Cont& kappa,
                   const Value& epsilon, Store&& sigma, LoadEnv&& delta) {
                  return E(epsilon.is_true() ? pi1 : pi2, nu_m, mu, rho, std::move(sigma), std::move(delta), kappa);
                }));
}

// ℰ⟦(setq ν π)⟧ νₘ μ ρ σ δ κ = ℰ⟦π⟧(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′. κ(ε, σ′[ρ(ν) → ε], δ′))
Answer E(const form::Setq& pi, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
         Cont&& kappa) {
  return E(pi.value, nu_m, mu, rho, std::move(sigma), std::move(delta),
           cont(captures(Symbol{pi.name, pi.origin}, nu_m, rho, std::move(kappa)),
                [](Symbol nu, Id nu_m, const LexEnv& rho, const Cont& kappa, const Value& epsilon, Store&& sigma,
                   LoadEnv&& delta) {
                  return assignment(nu, epsilon, nu_m, rho, std::move(sigma), std::move(delta), kappa);
                }));
}

// ℰ⟦(progn π)⟧ = ℰ⟦π⟧, as a step of its own
// ℰ⟦(progn π π⁺)⟧ νₘ μ ρ σ δ κ = ℰ⟦π⟧(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′. ℰ⟦(progn π⁺)⟧(νₘ, μ, ρ, σ′, δ′, κ))
Answer E(const form::Progn& pi, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
         Cont&& kappa) {
  const bool alone = pi.forms.rest().empty();
  Cont go_on = cont(captures(alone ? pi.forms : pi.forms.rest(), nu_m, mu, rho, std::move(kappa)),
                    [](const Forms& pis, Id nu_m, const ModEnv& mu, const LexEnv& rho, const Cont& kappa,
                       const Value& /*epsilon*/, Store&& sigma, LoadEnv&& delta) {
                      if (pis.rest().empty())
                        return E(pis.first(), nu_m, mu, rho, std::move(sigma), std::move(delta), kappa);
                      return E(form::Progn{pis}, nu_m, mu, rho, std::move(sigma), std::move(delta), Cont(kappa));
                    });
  if (alone) return std::move(go_on)(Unspecified{}, std::move(sigma), std::move(delta));
  return E(pi.forms.first(), nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(go_on));
}

// ℰ⟦(π π*)⟧ νₘ μ ρ σ δ κ = ℰ⟦π⟧(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′. sumcase ε
//     Fun: ℰ*⟦π*⟧(νₘ, μ, ρ, σ′, δ′, λ ε* σ″ δ″. ε(ε*, σ″, δ″, κ))
//     otherwise: wrong("Not a function"))
// In Scheme, ε is examined only after the operands have run: see dialect.hpp.
Answer E(const form::Combination& pi, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
         Cont&& kappa) {
  const CallSite site{pi.origin, holds_alternative<form::Lambda>(pi.function.sum())};
  return E(pi.function, nu_m, mu, rho, std::move(sigma), std::move(delta),
           cont(captures(pi.operands, site, nu_m, mu, rho, std::move(kappa)),
                [](const Forms& pis, CallSite site, Id nu_m, const ModEnv& mu, const LexEnv& rho, const Cont& kappa,
                   Value&& epsilon, Store&& sigma, LoadEnv&& delta) {
                  if (!epsilon.is_procedure() && checks_operator_first(nu_m, delta))
                    return wrong(not_a_procedure(epsilon, site.origin), std::move(sigma), std::move(delta));
                  return E_star(pis, nu_m, mu, rho, std::move(sigma), std::move(delta),
                                cont(captures(Operator{std::move(epsilon), site}, kappa),
                                     [](const Operator& called, const Cont& kappa, const Value& epsilons, Store&& sigma,
                                        LoadEnv&& delta) {
                                       return apply_to_sequence(called.phi, epsilons, called.site.origin,
                                                                std::move(sigma), std::move(delta), kappa);
                                     }));
                }));
}

// ℰ⟦(load-module ν)⟧ νₘ μ ρ σ δ κ = μ(ν) initialised if δ(ν) = not-loaded, and else reinitialised
Answer E(const form::LoadModule& pi, Id /*nu_m*/, const ModEnv& mu, const LexEnv& /*rho*/, Store&& sigma,
         LoadEnv&& delta, Cont&& kappa) {
  return load_module({pi.module, pi.origin}, mu, std::move(sigma), std::move(delta), std::move(kappa));
}

// ℰ⟦(eval/cm π)⟧ νₘ μ ρ σ δ κ = ℰ⟦π⟧(νₘ, μ, ρ, σ, δ, λ ε σ′ δ′. ℰ⟦ε as a Form⟧(νₘ, μ, δ′(νₘ), σ′, δ′, κ))
Answer E(const form::EvalCm& pi, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma, LoadEnv&& delta,
         Cont&& kappa) {
  return E(pi.argument, nu_m, mu, rho, std::move(sigma), std::move(delta),
           cont(captures(pi.origin, nu_m, mu, std::move(kappa)),
                [](Origin site, Id nu_m, const ModEnv& mu, const Cont& kappa, const Value& epsilon, Store&& sigma,
                   LoadEnv&& delta) {
                  return eval_cm(epsilon, site, Evaluator::form, nu_m, mu, std::move(sigma), std::move(delta), kappa);
                }));
}

}  // namespace

Answer E(const Form& pi, Id nu_m, const ModEnv& mu, const LexEnv& rho, Store&& sigma, LoadEnv&& delta, Cont kappa) {
  if (sigma.watcher() != nullptr) announce(pi, nu_m, rho, sigma, delta);
  return visit(Cases{// ℰ⟦(lambda ν* π)⟧ νₘ μ ρ σ δ κ = κ(φ, σ, δ)
                     [&](const form::Lambda& /*lambda*/) {
                       return std::move(kappa)(make<FormClosure>(pi, nu_m, mu, rho), std::move(sigma),
                                               std::move(delta));
                     },
                     [&](const auto& other) {
                       return E(other, nu_m, mu, rho, std::move(sigma), std::move(delta), std::move(kappa));
                     }},
               pi.sum());
}

}  // namespace denote
