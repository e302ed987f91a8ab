#include "domains/fun.hpp"

#include <array>

#include "domains/values.hpp"

namespace denote {

namespace {

std::string expectation(Arity arity) {
  const std::string least = std::to_string(arity.least);
  const char* noun = arity.least == 1 ? " argument" : " arguments";
  if (arity.least == arity.most) return least + noun;
  if (arity.most == Arity::unbounded) return "at least " + least + noun;
  return least + " to " + std::to_string(arity.most) + " arguments";
}

}  // namespace

Error wrong_arity(std::optional<Id> name, Arity arity, Arguments epsilons) {
  const std::string callee(name ? name->spelling() : "the procedure");
  return {.kind = ErrorKind::arity,
          .message = callee + " takes " + expectation(arity) + " and was given " + std::to_string(epsilons.size()),
          .origin = epsilons.site,
          .section = "4.1.4"};
}

Error not_a_procedure(const Value& epsilon, Origin site) {
  return {.kind = ErrorKind::not_a_procedure,
          .message = "cannot call",
          .irritants = {epsilon},
          .origin = site,
          .section = "4.1.3"};
}

Answer apply_to_sequence(const Value& callee, const Value& epsilons, Origin site, Store&& sigma, LoadEnv&& delta,
                         Cont kappa) {
  const Procedure* phi = callee.procedure();
  if (phi == nullptr) return wrong(not_a_procedure(callee, site), std::move(sigma), std::move(delta));
  std::array<Value, 4> few;
  std::size_t count = 0;
  for (const auto* link = epsilons.object<Sequence>(); link != nullptr; link = link->rest.object<Sequence>()) {
    if (count == few.size()) {
      const std::vector<Value> many = unpack_values(epsilons);
      return (*phi)({many, site}, std::move(sigma), std::move(delta), std::move(kappa));
    }
    few[count++] = link->first;
  }
  return (*phi)({std::span(few).first(count), site}, std::move(sigma), std::move(delta), std::move(kappa));
}

Answer apply(Value callee, std::span<const Value> epsilons, Origin site, Store sigma, LoadEnv delta, Cont kappa) {
  Value sequence = epsilons.size() == 1 ? Value(make<Sequence>(epsilons.front(), NoValues{})) : pack_values(epsilons);
  return cont(
      captures(std::move(callee), site, std::move(kappa)),
      [](const Value& callee, Origin site, const Cont& kappa, const Value& epsilons, Store&& sigma, LoadEnv&& delta) {
        return apply_to_sequence(callee, epsilons, site, std::move(sigma), std::move(delta), kappa);
      })(std::move(sequence), std::move(sigma), std::move(delta));
}

}  // namespace denote
