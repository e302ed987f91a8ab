// What a person may have meant by a name that is unbound.
#pragma once

#include <optional>
#include <string>

#include "semantics/runtime/outcome.hpp"
#include "semantics/text/sources.hpp"

namespace denote {

// If the run ended on an unbound name: where else that name is defined, or which one is near it.
[[nodiscard]] std::optional<std::string> hint_for(const Outcome& outcome, const Sources& sources);

// The diagnostic of a run that went wrong, and then its hint if it has one.
[[nodiscard]] std::string render_with_hint(const Outcome& outcome, const Sources& sources);

}  // namespace denote
