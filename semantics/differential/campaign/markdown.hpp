// Findings as text for a bug tracker.
#pragma once

#include "semantics/differential/campaign/ledger.hpp"

namespace denote::campaign {

// Whatever comes from a program, an implementation or a user stands in code spans and fenced blocks.
[[nodiscard]] std::string as_markdown(const Summary& summary);

}  // namespace denote::campaign
