#include "domains/answer.hpp"

#include "domains/cont.hpp"

namespace denote {

Cont Cont::final() {
  return cont(captures(), [](Value epsilon, Store sigma, LoadEnv delta) -> Answer {
    return Done{std::move(epsilon), std::move(sigma), std::move(delta)};
  });
}

Answer wrong(Error error, Store sigma, LoadEnv delta) {
  return Wrong{make<Wrong::Report>(std::move(error)), std::move(sigma), std::move(delta)};
}

Answer ask(Question question, Store sigma, LoadEnv delta, Cont kappa) {
  return Request{make<Request::Asked>(std::move(question)), std::move(sigma), std::move(delta), std::move(kappa)};
}

}  // namespace denote
