// Generating, comparing and shrinking, over several processes.
#pragma once

#include <filesystem>

#include "semantics/differential/campaign/ledger.hpp"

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
  std::vector<std::string> corpus = {};  // programs to mutate, each perhaps a textual::Bundle
};

struct Conclusion {
  Summary summary;
  std::uint64_t resumed_at;  // how many cases earlier runs had done
  bool interrupted;          // by SIGINT or SIGTERM
};

// Goes on from whatever the folder holds. Tells `observe` of its progress a few times a second. Throws Failure.
[[nodiscard]] Conclusion run_campaign(const Plan& plan, const std::vector<differential::Peer>& peers,
                                      const std::function<void(const Summary&)>& observe);

}  // namespace denote::campaign
