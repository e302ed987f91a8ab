// The option that says what programs must do without.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_without(Command& command, std::vector<std::string>& names, const std::string& help);

}  // namespace denote::cli
