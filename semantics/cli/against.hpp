// What diff, fuzz, reduce and report have in common.
#pragma once

#include "semantics/cli/command.hpp"
#include "semantics/differential/peer.hpp"
#include "semantics/oracle/oracle.hpp"

namespace denote::cli {

struct Against {
  std::vector<std::string> commands;
  differential::PeerLimits limits;
  OracleOptions oracle;
  std::vector<std::string> without = {};

  // The help states the present values as the defaults.
  void declare(Command& command);
  // Only `--against` and `--timeout`.
  void declare_peers(Command& command);
  [[nodiscard]] std::vector<differential::Peer> peers() const;
};

// Like Command::on_run, but a differential::Failure is bad usage.
void on_differential_run(Command& command, std::function<Status()> action);

}  // namespace denote::cli
