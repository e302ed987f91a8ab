// Shrinking that leaves the rest of the text as it is, for a fault that lies in how the tokens are set beside each
// other.
#pragma once

#include <string>
#include <vector>

namespace denote::differential {

// Shorter texts, each made by one cut. The shortest come first.
[[nodiscard]] std::vector<std::string> trimmings_of(const std::string& program);

}  // namespace denote::differential
