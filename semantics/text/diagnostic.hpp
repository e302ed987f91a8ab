// An Error as the user sees it.
#pragma once

#include <string>

#include "domains/error.hpp"
#include "domains/heap.hpp"
#include "semantics/text/sources.hpp"

namespace denote {

// `FILE:LINE:COL: KIND: message irritants…`, the source line with a caret, and the macro uses that
// were being expanded. Every line ends in a newline. `view` is where the irritants lie.
[[nodiscard]] std::string render(const Error& error, View view, const Sources& sources);

}  // namespace denote
