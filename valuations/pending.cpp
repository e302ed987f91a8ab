#include "valuations/pending.hpp"

namespace denote {

namespace {

Answer map_old_value(const Ref<Pending>& slot, const Cont& kappa, const Value& old, Store&& sigma, LoadEnv&& delta) {
  Cont remember = cont(captures(slot->result, kappa),
                       [](Location result, const Cont& kappa, const Value& mapped, Store&& sigma, LoadEnv&& delta) {
                         return kappa(mapped, std::move(sigma).with(result, mapped), std::move(delta));
                       });
  return apply(slot->mapper, std::array{slot->name, old}, slot->site, std::move(sigma), std::move(delta),
               std::move(remember));
}

}  // namespace

Answer force(const Value& epsilon, Store sigma, LoadEnv delta, Cont kappa) {
  const Value* oldest = &epsilon;
  for (const Pending* slot = nullptr; (slot = oldest->object<Pending>()) != nullptr; oldest = &slot->old) {
    if (!sigma(slot->result).is<Undefined>()) {
      oldest = &sigma(slot->result);
      break;
    }
    kappa = cont(captures(Ref(slot), std::move(kappa)),
                 [](const Ref<Pending>& slot, const Cont& kappa, const Value& old, Store&& sigma, LoadEnv&& delta) {
                   return map_old_value(slot, kappa, old, std::move(sigma), std::move(delta));
                 });
  }
  Value known = *oldest;
  return std::move(kappa)(std::move(known), std::move(sigma), std::move(delta));
}

}  // namespace denote
