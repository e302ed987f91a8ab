// `denote modules`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_modules(Command& denote);

}  // namespace denote::cli
