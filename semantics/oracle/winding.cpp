#include "semantics/oracle/winding.hpp"

#include "semantics/oracle/checker.hpp"
#include "semantics/runtime/dynamic.hpp"

namespace denote::oracle {

namespace {

const Fun& alarm() {
  static const Fun thunk =
      procedure(Id("alarm"), exactly(0), captures(), [](Arguments none, State& state, const Cont& kappa) {
        checker_of(state.sigma)
            .depended(none.site, "6.10", "a jump into or out of a before or after thunk is unspecified");
        return state.give(kappa, Unspecified{});
      });
  return thunk;
}

}  // namespace

// The call has a winder of its own, whose thunks only a jump runs.
Value with_jumps_noted(const Value& thunk, Origin site) {
  if (!thunk.is_procedure() || !thunk.procedure()->arity().admits(0)) return thunk;
  static const Id name("thunk");
  return procedure(name, exactly(0), captures(thunk, site),
                   [](const Value& thunk, Origin site, Arguments /*none*/, State& state, const Cont& kappa) {
                     Dynamics inside = current_dynamics(state.sigma);
                     inside.winder = make<Winder>(alarm(), alarm(), inside, site);
                     return state.apply(thunk, {}, site, within(std::move(inside), state.heap(), kappa));
                   });
}

}  // namespace denote::oracle
