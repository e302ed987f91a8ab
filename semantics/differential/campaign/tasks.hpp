// What workers do: survey a block of cases for suspects, or confirm and shrink one.
#pragma once

#include "semantics/differential/campaign/worker.hpp"

namespace denote::campaign {

struct Bench {
  Identity identity;
  OracleOptions oracle;
  std::vector<differential::Batcher> batchers;  // one for each peer
  Recipe recipe = {identity.profile};
  std::vector<std::string> corpus = {};

  // Nothing if the case is discarded. With a corpus, the even cases are its programs, and then mutants of them.
  [[nodiscard]] std::optional<differential::Specimen> case_at(std::uint64_t index) const;

  // Sends a message for each case, in order. A hang would cost a whole time limit each time, so that is shortened if it
  // adapts, and more so if the campaign `expects_hangs`. Whatever then times out is a suspect, and gets the whole limit
  // when it runs alone.
  void survey(const std::vector<std::uint64_t>& indices, const Send& send, bool expects_hangs = false) const;

  // Nothing if the peer conforms when the suspect runs alone, and when its whole case does.
  [[nodiscard]] std::optional<Finding> investigate(const Suspect& suspect, std::uint64_t index) const;
  // Likewise, but it sends the finding before it is shrunk, and again when that is done or the deadline has passed.
  void investigate(const Waiting& waiting, differential::Clock::time_point deadline, const Send& send) const;
};

}  // namespace denote::campaign
