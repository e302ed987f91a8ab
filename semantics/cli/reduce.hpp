// `denote reduce`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_reduce(Command& denote);

}  // namespace denote::cli
