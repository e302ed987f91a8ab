// Writing steps in C++, where threading σ and δ by hand would hide the point.
#pragma once

#include "domains/fun.hpp"
#include "domains/heap.hpp"

namespace denote {

// σ and δ while a step of C++ code runs. `heap()` updates σ; an Answer takes both away.
struct State {
  Store sigma;
  LoadEnv delta;

  [[nodiscard]] Heap heap() { return sigma; }
  Answer give(const Cont& kappa, Value epsilon) {
    return kappa(std::move(epsilon), std::move(sigma), std::move(delta));
  }
  Answer ask(Question question, Cont kappa) {
    return denote::ask(std::move(question), std::move(sigma), std::move(delta), std::move(kappa));
  }
  Answer apply(Value callee, std::span<const Value> arguments, Origin site, Cont kappa) {
    return denote::apply(std::move(callee), arguments, site, std::move(sigma), std::move(delta), std::move(kappa));
  }
  Answer apply(Value callee, std::initializer_list<Value> arguments, Origin site, Cont kappa) {
    return apply(std::move(callee), std::span(arguments.begin(), arguments.size()), site, std::move(kappa));
  }
  Answer wrong(Error error) { return denote::wrong(std::move(error), std::move(sigma), std::move(delta)); }
};

// `cont` for code that takes (captures…, Value, State&) and may throw Error before it gives the
// state away.
template <class... Captured, class Code>
[[nodiscard]] Cont then(std::tuple<Captured...>&& captured, Code /*code*/) {
  static_assert(std::is_empty_v<Code>, "list what a continuation needs in captures(...)");
  return cont(std::move(captured),
              [](const std::decay_t<Captured>&... each, Value&& epsilon, Store&& sigma, LoadEnv&& delta) -> Answer {
                State state{std::move(sigma), std::move(delta)};
                try {
                  return Code{}(each..., std::move(epsilon), state);
                } catch (Error& error) {
                  return state.wrong(std::move(error));
                }
              });
}

// `fun` for code that takes (captures…, Arguments, State&, const Cont&), likewise.
template <class... Captured, class Code>
[[nodiscard]] Fun procedure(Id name, Arity arity, std::tuple<Captured...>&& captured, Code /*code*/) {
  static_assert(std::is_empty_v<Code>, "list what a procedure needs in captures(...)");
  return fun(name, arity, std::move(captured),
             [](const std::decay_t<Captured>&... each, Arguments epsilons, Store&& sigma, LoadEnv&& delta,
                const Cont& kappa) -> Answer {
               State state{std::move(sigma), std::move(delta)};
               try {
                 return Code{}(each..., epsilons, state, kappa);
               } catch (Error& error) {
                 return state.wrong(std::move(error));
               }
             });
}

}  // namespace denote
