// Whether what an implementation printed fits an outcome's typed pieces.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "semantics/oracle/oracle.hpp"

namespace denote::differential {

// Whether `printed` fits the bytes of the outcome's output from `begin` to `end`.
[[nodiscard]] bool fits(std::string_view printed, const AllowedOutcome& allowed, std::size_t begin = 0,
                        std::size_t end = std::string_view::npos);

// `line` is a view of the output itself.
[[nodiscard]] inline bool fits_line(std::string_view printed, const AllowedOutcome& allowed, std::string_view line) {
  const auto begin = static_cast<std::size_t>(line.data() - allowed.output.data());
  return fits(printed, allowed, begin, begin + line.size());
}

// The sizes of the starts of `printed` that fit the output up to `end`. After a hole, only the shortest are given.
[[nodiscard]] std::vector<std::size_t> fitting_starts(std::string_view printed, const AllowedOutcome& allowed,
                                                      std::size_t end);

}  // namespace denote::differential
