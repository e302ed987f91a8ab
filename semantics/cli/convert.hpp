// `denote convert`.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_convert(Command& denote);

}  // namespace denote::cli
