// `denote gen`
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_gen(Command& denote);

}  // namespace denote::cli
