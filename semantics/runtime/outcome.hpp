// How a run ended.
#pragma once

#include <optional>

#include "domains/error.hpp"
#include "domains/load_env.hpp"
#include "domains/store.hpp"

namespace denote {

struct Outcome {
  std::optional<Error> error = {};
  std::optional<int> exit_status = {};  // if the program asked to exit
  Value value = {};                     // of its last form, if it did neither
  Store sigma = {};                     // where the value and the error's irritants lie
  LoadEnv delta = {};
  std::uint64_t steps = 0;
};

}  // namespace denote
