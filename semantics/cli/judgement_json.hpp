// A Judgement as `check` and `serve` give it.
#pragma once

#include "semantics/cli/json.hpp"
#include "semantics/oracle/oracle.hpp"

namespace denote::cli {

[[nodiscard]] Json judgement_json(const Judgement& judgement);

}  // namespace denote::cli
