// Which parts of the standard a program uses.
#pragma once

#include <optional>
#include <set>

#include "semantics/text/tokens.hpp"

namespace denote::differential {

using Vocabulary = std::set<std::string>;

// Its standard identifiers, without those that nearly every program needs to show a result, and the names in angle
// brackets of its less common notations.
[[nodiscard]] Vocabulary vocabulary_of(const textual::Tokens& tokens);

[[nodiscard]] bool uses_libraries(const textual::Tokens& tokens);

// An identifier or a notation that R7RS added, if it has one.
[[nodiscard]] std::optional<std::string> beyond_r5rs(const textual::Tokens& tokens);

}  // namespace denote::differential
