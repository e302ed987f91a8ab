// `denote diff`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_diff(Command& denote);

}  // namespace denote::cli
