// The option that says what programs must do without.
#pragma once

#include "semantics/cli/command.hpp"

namespace denote::cli {

void declare_without(Command& command, std::vector<std::string>& names, const std::string& help);

// Throws UsageError unless it is a feature or a standard name.
void require_feature_or_name(const std::string& name);

}  // namespace denote::cli
