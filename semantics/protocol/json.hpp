// What the subcommands' JSON has in common.
#pragma once

#include <nlohmann/json.hpp>

#include "semantics/runtime/outcome.hpp"
#include "semantics/text/sources.hpp"

namespace denote::protocol {

using Json = nlohmann::ordered_json;

// One line, in which bytes that are not UTF-8 become U+FFFD.
[[nodiscard]] std::string json_line(const Json& json);

// Null if the run had no error.
[[nodiscard]] Json error_json(const Outcome& outcome, const Sources& sources);

}  // namespace denote::protocol
