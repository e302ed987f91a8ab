// `denote probe` and `denote driver`.
#pragma once

#include "semantics/cli/command.hpp"
#include "semantics/differential/probe.hpp"

namespace denote::cli {

void declare_probe(Command& denote);
void declare_driver(Command& denote);

// At most two lines, for standard error. Empty if nothing is lacking.
[[nodiscard]] std::string short_list_of(const differential::Lacks& lacks);

}  // namespace denote::cli
