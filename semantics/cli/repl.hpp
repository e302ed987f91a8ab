// `denote repl`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_repl(Command& denote);

}  // namespace denote::cli
