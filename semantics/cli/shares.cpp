#include "semantics/cli/shares.hpp"

#include <algorithm>

namespace denote::cli {

void declare_shares(Command& command, std::uint64_t& jobs, const std::string& default_jobs, std::uint64_t& remainder,
                    std::uint64_t& shards) {
  command.option("--jobs", "N", "How many processes (default " + default_jobs + ")", [&jobs](const std::string& text) {
    constexpr std::uint64_t most_jobs = 256;
    jobs = std::min(positive_count("--jobs", text), most_jobs);
  });
  command.option("--shard", "I/N", "Only the I-th of N equal parts, from 1", [&](const std::string& text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string::npos) throw UsageError{"--shard takes I/N, such as 1/4"};
    const std::uint64_t number = parse_count("--shard", text.substr(0, slash));
    shards = parse_count("--shard", text.substr(slash + 1));
    if (number == 0 || number > shards) throw UsageError{"--shard I/N needs I from 1 to N"};
    remainder = number - 1;
  });
}

}  // namespace denote::cli
