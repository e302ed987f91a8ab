// `denote run` and `denote expand`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_run(Command& denote);
void declare_expand(Command& denote);

}  // namespace denote::cli
