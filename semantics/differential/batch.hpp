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
  std::uint64_t steps = 0;  // that the oracle took
};

// Whether it could be in a batch with others that start alike.
[[nodiscard]] bool can_share_process(const Specimen& specimen);

// What an implementation has been seen to need.
struct Pace {
  Seconds start{};  // to run the simplest program
  Seconds step{};   // for each of the oracle's steps

  // Then each start must be repaid by many cases, and shrinking is dear.
  [[nodiscard]] bool starts_slowly() const { return start > Seconds(0.3); }
};

// Programs of one batch share a process and may disturb each other, so a run that it reports is only evidence.
class Batcher {
 public:
  // Finds out how the peer flushes its output and survives an error, in programs that start like `sample`.
  Batcher(Peer peer, std::string_view sample, bool finds_out = true);

  [[nodiscard]] const Peer& peer() const { return peer_; }
  [[nodiscard]] const Pace& pace() const { return pace_; }
  // Each is Scheme text, and is empty if there is no known way.
  [[nodiscard]] const std::string& flush() const { return flush_; }
  [[nodiscard]] const std::string& guard() const { return guard_; }

  [[nodiscard]] Batcher with_time_limit(Seconds limit) const;
  // Each program gets this long, and a margin for what the pace says that it needs.
  [[nodiscard]] Batcher hurried(Seconds limit) const;
  [[nodiscard]] Batcher lacking(const std::vector<std::string>& names) const;
  // If the peer's time limit adapts, each program gets more time by this pace.
  [[nodiscard]] Batcher at(Pace pace) const;

  [[nodiscard]] Run run_alone(const Specimen& specimen) const;
  // As one of a batch would run, where a failure may have another message. Nothing if the batch would not go on.
  [[nodiscard]] std::optional<Run> run_guarded(const Specimen& specimen) const;
  // Gives `take` the index and the run of each in turn, until it returns false.
  void run(std::span<const Specimen> specimens, const std::function<bool(std::size_t, const Run&)>& take) const;

 private:
  [[nodiscard]] Job job_for(std::span<const Specimen> batch) const;
  [[nodiscard]] Seconds extra_time(std::size_t starts, const Specimen& specimen) const;

  Peer peer_;
  std::string flush_;
  std::string guard_;
  bool flushes_at_an_error_ = false;
  bool is_hurried_ = false;
  Pace pace_;
};

}  // namespace denote::differential
