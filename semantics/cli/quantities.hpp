// The values of options that only the oracle's commands have. Each function throws UsageError.
#pragma once

#include <chrono>
#include <cstdlib>

#include "semantics/cli/command.hpp"

namespace denote::cli {

[[nodiscard]] inline std::uint64_t positive_count(const std::string& option, const std::string& text) {
  const std::uint64_t count = parse_count(option, text);
  if (count == 0) throw UsageError{option + " must be at least 1"};
  return count;
}

[[nodiscard]] inline std::chrono::duration<double> parse_seconds(const std::string& option, const std::string& text) {
  char* end = nullptr;
  const double seconds = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != '\0' || !(seconds >= 0))
    throw UsageError{option + " takes a number of seconds, not " + text};
  return std::chrono::duration<double>(seconds);
}

}  // namespace denote::cli
