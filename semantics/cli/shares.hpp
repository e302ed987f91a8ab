// How `gen` and `fuzz` are told to share out their cases. Each function throws UsageError.
#pragma once

#include <algorithm>

#include "semantics/cli/command.hpp"

namespace denote::cli {

[[nodiscard]] inline std::uint64_t positive_count(const std::string& option, const std::string& text) {
  const std::uint64_t count = parse_count(option, text);
  if (count == 0) throw UsageError{option + " must be at least 1"};
  return count;
}

[[nodiscard]] inline std::uint64_t parse_jobs(const std::string& text) {
  constexpr std::uint64_t most_jobs = 256;
  return std::min(positive_count("--jobs", text), most_jobs);
}

// I/N as I − 1 and N.
[[nodiscard]] inline std::pair<std::uint64_t, std::uint64_t> parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) throw UsageError{"--shard takes I/N, such as 1/4"};
  const std::uint64_t number = parse_count("--shard", text.substr(0, slash));
  const std::uint64_t count = parse_count("--shard", text.substr(slash + 1));
  if (number == 0 || number > count) throw UsageError{"--shard I/N needs I from 1 to N"};
  return {number - 1, count};
}

}  // namespace denote::cli
