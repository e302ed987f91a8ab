// `denote towers`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_towers(Command& denote);

}  // namespace denote::cli
