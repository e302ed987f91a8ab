// The stepper: a recording and the code that shows it, in one HTML file.
#pragma once

#include "semantics/text/sources.hpp"
#include "semantics/workbench/recording.hpp"

namespace denote::cli {

[[nodiscard]] std::string stepper_page(const workbench::Recording& recording, std::string_view pure_program,
                                       const Outcome& outcome, const Sources& sources);

}  // namespace denote::cli
