// `denote report`, and how a campaign is shown.
#pragma once

#include "semantics/cli/command.hpp"
#include "semantics/differential/campaign/known.hpp"

namespace denote::cli {

void declare_report(Command& denote);

// Prints the findings and the counts. The status says whether there are findings.
[[nodiscard]] Status present(const campaign::Summary& summary, const std::vector<campaign::Known>* known, bool json);

}  // namespace denote::cli
