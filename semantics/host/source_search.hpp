// Where a ReadSource request looks.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "semantics/text/sources.hpp"

namespace denote {

// The paths to try, in order.
[[nodiscard]] std::vector<std::string> candidate_paths(const request::ReadSource& request, const Sources& sources,
                                                       std::span<const std::string> library_path);

}  // namespace denote
