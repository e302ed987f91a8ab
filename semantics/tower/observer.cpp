#include "semantics/tower/observer.hpp"

namespace denote {

Cont observed(Observer& observer, const MacroCall& call, View view, const Cont& kappa) {
  const Ref<Observer::Ticket> ticket = observer.begins(call, view);
  if (!ticket) return kappa;
  // The form is held so that its locations keep their identity.
  return then(captures(ticket, call.form, kappa), [](const Ref<Observer::Ticket>& ticket, const Value& /*form*/,
                                                     const Cont& kappa, Value result, State& state) {
    if (Observer* observer = observer_of(state.sigma)) observer->ends(*ticket, result, state.sigma);
    return state.give(kappa, std::move(result));
  });
}

Value rewritten(const Value& form, const Value& result, View view) {
  if (Observer* observer = observer_of(view)) observer->rewrote(form, result, view);
  return result;
}

}  // namespace denote
