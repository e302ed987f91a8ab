// Findings that a user already knows of.
#pragma once

#include <filesystem>

#include "semantics/differential/campaign/ledger.hpp"

namespace denote::campaign {

struct Known {
  enum class State : std::uint8_t { still_there, mended, not_judged };

  std::string file;
  Finding finding;
  State state = State::still_there;
  std::string against = {};  // the peer that it has been run on, if any
};

[[nodiscard]] std::string_view name_of(Known::State state);

// The .scm files of the folder and of its subfolder `findings`, as their headers describe them. Throws Failure.
[[nodiscard]] std::vector<Known> read_known(const std::filesystem::path& folder);

// What one of them does now.
[[nodiscard]] Known run_again(Known known, const differential::Batcher& batcher, const OracleOptions& oracle);

// Whether it is taken for one of those that are still there.
[[nodiscard]] bool is_among(const Finding& finding, const std::vector<Known>& known);
[[nodiscard]] Summary without_known(Summary summary, const std::vector<Known>& known);

}  // namespace denote::campaign
