// Many programs to one start of an implementation.
#pragma once

#include <functional>
#include <span>

#include "semantics/differential/peer.hpp"
#include "semantics/oracle/oracle.hpp"
#include "semantics/text/tokens.hpp"

namespace denote::differential {

// A determinate program, and what it must do.
struct Specimen {
  std::string program;
  AllowedOutcome allowed;
};

// Whether it could be in a batch with others that start alike.
[[nodiscard]] bool can_share_process(const Specimen& specimen);

// Programs of one batch share a process and may disturb each other, so a run that it reports is only evidence.
class Batcher {
 public:
  // Finds out how the peer flushes its output in programs that start like `sample`.
  Batcher(Peer peer, std::string_view sample);

  [[nodiscard]] const Peer& peer() const { return peer_; }
  [[nodiscard]] Batcher with_time_limit(Seconds limit) const;

  [[nodiscard]] Run run_alone(const Specimen& specimen) const;
  // Gives `take` the index and the run of each in turn, until it returns false.
  void run(std::span<const Specimen> specimens, const std::function<bool(std::size_t, const Run&)>& take) const;

 private:
  [[nodiscard]] Job job_for(std::span<const Specimen> batch) const;

  Peer peer_;
  std::string flush_;  // empty if it has no known way
};

}  // namespace denote::differential
