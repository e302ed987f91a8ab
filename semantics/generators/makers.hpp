// The types of hole that C++ fills, since no rule could.
#pragma once

#include "semantics/generators/writer.hpp"

namespace denote::generation {

// `depth` is that of the hole. Throws std::logic_error if there is no such type.
[[nodiscard]] std::string made_text(std::string_view type, int depth, const Steering& steering);

}  // namespace denote::generation
