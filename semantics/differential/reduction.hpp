// Shrinking a program while it stays determinate and an implementation still gets it wrong in the same way.
#pragma once

#include <limits>

#include "semantics/differential/batch.hpp"
#include "semantics/differential/comparison.hpp"

namespace denote::differential {

// A program that was run alone and went wrong.
struct Witness {
  Specimen specimen;
  Symptom symptom;
  Run run;
};

// Nothing unless the program is determinate.
[[nodiscard]] std::optional<Specimen> specimen_of(std::string program, const OracleOptions& options,
                                                  const Surroundings& surroundings = {},
                                                  const std::vector<std::string>& lacks = {});
// Likewise, with what this peer has and lacks.
[[nodiscard]] inline std::optional<Specimen> specimen_for(const Peer& peer, std::string program,
                                                          const OracleOptions& options) {
  return specimen_of(std::move(program), options, peer.surroundings(), peer.lacks());
}

// Nothing if the peer conforms.
[[nodiscard]] std::optional<Witness> confirm(Specimen specimen, const Batcher& batcher);

// Its effort is counted in candidates and not in time, so the same input gives the same result.
[[nodiscard]] Witness reduce(Witness witness, const Batcher& batcher, OracleOptions options);

struct Reduction {
  Witness witness;
  bool is_finished;
};

// When to stop short of the smallest program.
struct Effort {
  Clock::time_point deadline = Clock::time_point::max();  // no step begins after it
  // Candidates in a row that each take a start of the peer, as one with files does, and lose the symptom.
  std::size_t most_vain_starts = std::numeric_limits<std::size_t>::max();
};

// It is finished unless the deadline has stopped it.
[[nodiscard]] Reduction reduce_with(Effort effort, Witness witness, const Batcher& batcher, OracleOptions options);

}  // namespace denote::differential
