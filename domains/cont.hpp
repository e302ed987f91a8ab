// Writing λ ε σ δ. … so that what it captures stays visible:
//
//   cont(captures(alpha, kappa), [](Location alpha, const Cont& kappa, Value epsilon, Store sigma, LoadEnv delta) {…})
#pragma once

#include <tuple>
#include <type_traits>

#include "domains/answer.hpp"
#include "domains/remapper.hpp"

namespace denote {

// Only for use as an argument: it refers to what it is given.
template <class... Captured>
[[nodiscard]] std::tuple<Captured&&...> captures(Captured&&... captured) {
  return std::forward_as_tuple(std::forward<Captured>(captured)...);
}

namespace detail {

template <class Code, class... Captured>
class CapturingFrame : public Frame {
 public:
  template <class Tuple>
  explicit CapturingFrame(std::in_place_t /*tag*/, Tuple&& captured) : captured_(std::forward<Tuple>(captured)) {}

  Answer resume(Value&& epsilon, Store&& sigma, LoadEnv&& delta) const override {
    return std::apply(
        [&](const Captured&... each) -> Answer {
          return Code{}(each..., std::move(epsilon), std::move(sigma), std::move(delta));
        },
        captured_);
  }
  Cont remap(Remapper& remapper) const override {
    const auto rebuild = [&](const Captured&... each) {
      return std::tuple<Captured...>{replacement(each, remapper)...};
    };
    return Cont(make<CapturingFrame>(std::in_place, std::apply(rebuild, captured_)));
  }
  void trace(Tracer& tracer) const override { std::apply(tracer, captured_); }

 private:
  template <class T>
  static T replacement(const T& held, [[maybe_unused]] Remapper& remapper) {
    if constexpr (requires {
                    { remapped(held, remapper) } -> std::same_as<T>;
                  }) {
      return remapped(held, remapper);
    } else {
      return held;
    }
  }

  std::tuple<Captured...> captured_;
};

}  // namespace detail

template <class... Captured, class Code>
[[nodiscard]] Cont cont(std::tuple<Captured...>&& captured, Code /*code*/) {
  static_assert(std::is_empty_v<Code>, "list what a continuation needs in captures(...)");
  return Cont(make<detail::CapturingFrame<Code, std::decay_t<Captured>...>>(std::in_place, std::move(captured)));
}

}  // namespace denote
