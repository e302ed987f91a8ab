// An Error as the user sees it.
#pragma once

#include <string>

#include "domains/error.hpp"
#include "domains/heap.hpp"
#include "semantics/text/sources.hpp"

namespace denote {

// Its message and all its irritants. `view` is where they lie.
[[nodiscard]] std::string message_of(const Error& error, View view);

// Its own origin, or else that of the innermost macro use that has one.
[[nodiscard]] Origin site_of(const Error& error);

// `FILE:LINE:COL: KIND: message irritants…`, the source line with a caret, and the macro uses that
// were being expanded. Every line ends in a newline. A long message is cut short.
[[nodiscard]] std::string render(const Error& error, View view, const Sources& sources);

}  // namespace denote
