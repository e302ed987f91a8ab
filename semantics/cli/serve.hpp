// `denote serve`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_serve(Command& denote);

}  // namespace denote::cli
