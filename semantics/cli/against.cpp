#include "semantics/cli/against.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/cli/quantities.hpp"
#include "semantics/cli/without.hpp"
#include "semantics/process/failure.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::cli {

void Against::declare_peers(Command& command) {
  limits.adapts = true;
  command.repeated(
      "--against", "CMD", commands,
      "A preset such as guile (denote driver lists them), a driver file, or a command line with {} for the file");
  command.option("--timeout", "SECONDS",
                 fmt::format("Its time for one program (default {}, or more for a slow one)", limits.time.count()),
                 [this](const std::string& text) {
                   limits.time = parse_seconds("--timeout", text);
                   limits.adapts = false;
                   if (limits.time.count() == 0) throw UsageError{"--timeout must be more than 0"};
                 });
}

void Against::declare(Command& command) {
  declare_peers(command);
  command.option("--max-output", "SIZE", "How much more than is expected it may print (default 1M)",
                 [this](const std::string& text) { limits.output = parse_size("--max-output", text); });
  command.option("--memory-cap", "SIZE", "How much memory it may use (default: any amount)",
                 [this](const std::string& text) { limits.memory = parse_size("--memory-cap", text); });
  command.option("--max-steps", "N", fmt::format("The oracle's steps for one program (default {})", oracle.max_steps),
                 [this](const std::string& text) { oracle.max_steps = parse_count("--max-steps", text); });
  command.option("--max-memory", "SIZE", fmt::format("The oracle's memory (default {}M)", oracle.max_memory >> 20U),
                 [this](const std::string& text) { oracle.max_memory = parse_size("--max-memory", text); });
  declare_without(command, without, "Features and standard names that it lacks; what relies on one is not judged");
  command.flag("--fold-case", oracle.fold_case,
               "Read symbols without regard to case; a command line must see to that itself");
}

std::vector<differential::Peer> Against::peers() const {
  if (commands.empty()) throw UsageError{"name an implementation with --against"};
  std::vector<differential::Peer> all;
  for (auto command = commands.begin(); command != commands.end(); ++command) {
    if (std::find(commands.begin(), command, *command) != command) continue;
    // It is stored as JSON, and must come back the same.
    if (to_utf8(from_utf8(*command)) != *command) throw UsageError{"--against must be UTF-8"};
    const differential::Peer peer = differential::Peer(*command, limits).lacking(without);
    all.push_back(oracle.fold_case ? peer.folding_case() : peer);
  }
  return all;
}

void on_differential_run(Command& command, std::function<Status()> action) {
  command.on_run([action = std::move(action)] {
    try {
      return action();
    } catch (const differential::Failure& failure) {
      throw UsageError{failure.what()};
    }
  });
}

}  // namespace denote::cli
