#include "semantics/primitives/primitive.hpp"

namespace denote {

Error Caller::error(ErrorKind kind, std::string_view message, std::vector<Value> irritants) const {
  return {.kind = kind,
          .message = std::string(primitive->name) + ": " + std::string(message),
          .irritants = std::move(irritants),
          .origin = site,
          .section = primitive->section,
          .signaled = primitive->marks.signals == kind};
}

void Caller::fail(ErrorKind kind, std::string_view message, std::vector<Value> irritants) const {
  throw error(kind, message, std::move(irritants));
}

void Caller::expected(std::string_view what, const Value& actual) const {
  fail(ErrorKind::type, "expected " + std::string(what) + ", got", {actual});
}

const Value& Call::procedure(std::size_t index) const {
  if (!arguments[index].is_procedure())
    fail(ErrorKind::not_a_procedure, "expected a procedure, got", {arguments[index]});
  return arguments[index];
}

std::vector<Value> Call::list(std::size_t index) const {
  std::optional<std::vector<Value>> elements = heap.elements(arguments[index]);
  if (!elements) expected("a list", arguments[index]);
  return std::move(*elements);
}

Answer PrimitiveProcedure::operator()(Arguments epsilons, Store&& sigma, LoadEnv&& delta, Cont kappa) const {
  State state{std::move(sigma), std::move(delta)};
  if (!primitive_.arity.admits(epsilons.size())) return state.wrong(wrong_arity(name(), primitive_.arity, epsilons));
  Call call{{&primitive_, epsilons.site}, epsilons, state.heap()};
  try {
    if (const auto* compute = get_if<Computation>(&primitive_.code)) {
      Value result = (*compute)(call);
      return std::move(kappa)(std::move(result), std::move(state.sigma), std::move(state.delta));
    }
    return get<Control>(primitive_.code)(call, state, kappa);
  } catch (const memory::Exhausted&) {
    throw memory::Exhausted{epsilons.site};
  } catch (Error& error) {
    // Helpers such as arithmetic know neither who called them nor from where.
    if (error.section.empty() && !error.origin.known()) {
      return state.wrong(call.error(error.kind, error.message, std::move(error.irritants)));
    }
    return state.wrong(std::move(error));
  }
}

}  // namespace denote
