// Generating, comparing and shrinking, over several processes.
#pragma once

#include <filesystem>

#include "semantics/differential/campaign/known.hpp"

namespace denote::campaign {

struct Plan {
  Profile profile = Profile::r5rs;
  std::uint64_t seed = 0;
  Shard shard = {};
  OracleOptions oracle = {};
  std::uint64_t jobs = 1;
  std::optional<std::filesystem::path> folder = {};
  // It stops at the first of these that it reaches.
  std::optional<std::uint64_t> cases = {};  // over all shards
  std::optional<differential::Seconds> time = {};
  std::optional<std::uint64_t> findings = {};
  std::vector<std::string> corpus = {};   // programs to mutate, each perhaps a textual::Bundle
  std::vector<std::string> without = {};  // features and standard names to avoid, besides those that the peers lack
  std::vector<Known> known = {};
};

// The processes' seconds, by what they went to.
struct Expenses {
  differential::Seconds probing{};
  differential::Seconds counted_cases{};
  differential::Seconds unfinished_cases{};
  differential::Seconds shrinking{};
};

struct Conclusion {
  Summary summary;                // without the known findings
  std::uint64_t resumed_at;       // how many cases earlier runs had done
  bool interrupted;               // by SIGINT or SIGTERM
  std::vector<Known> known = {};  // once for each peer
  Expenses expenses = {};
  std::string failure = {};  // what stopped it after it had begun, such as a full disk
};

// Goes on from whatever the folder holds. Tells `observe` of its progress a few times a second. Throws Failure.
[[nodiscard]] Conclusion run_campaign(const Plan& plan, const std::vector<differential::Peer>& peers,
                                      const std::function<void(const Summary&)>& observe);

}  // namespace denote::campaign
