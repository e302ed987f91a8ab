// ℱ𝒱 and ℱ𝒱′, which the paper leaves to the reader.
#pragma once

#include "valuations/text.hpp"

namespace denote {

// Each list is without repeats, in the order of the text, and has the origin of a first occurrence.
struct FreeVariables {
  static constexpr bool inert = true;
  std::vector<Symbol> names;
  std::vector<Symbol> assigned;  // those of them that a `setq` assigns
  std::vector<Symbol> loaded;    // not variables: the modules that `load-module` names
};

// An occurrence is free if some path leads to it past no lambda that binds it. Both end on any
// program, and take time near linear in its size however much of it is shared.
[[nodiscard]] FreeVariables FV(const Form& pi);
[[nodiscard]] FreeVariables FV_prime(const Text& pi);

}  // namespace denote
