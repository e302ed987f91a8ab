// `denote fuzz`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_fuzz(Command& denote);

}  // namespace denote::cli
