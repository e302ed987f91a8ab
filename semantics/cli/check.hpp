// `denote check`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_check(Command& denote);

}  // namespace denote::cli
