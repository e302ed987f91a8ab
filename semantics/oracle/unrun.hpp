// The text that a program does not reach, since it exits or fails first. An implementation may compile the whole
// program before it runs any of it (§5.1), so that text must be well formed too.
#pragma once

#include "semantics/base/options.hpp"
#include "semantics/oracle/findings.hpp"
#include "semantics/oracle/reliances.hpp"

namespace denote::oracle {

// What the runs have gathered, and what reading the rest adds to.
struct Proof {
  Originals& originals;
  Sources& sources;
  Findings& findings;
  Reliances& reliances;
  bool has_evaluated;  // text that it made or loaded, which may have changed a script's keywords
};

// Expands the program without running it, adds what is an error in its text, and gives the number of steps taken.
std::uint64_t judge_whole_text(const Ref<Bytes>& source, const Options& options, const Proof& proof);

}  // namespace denote::oracle
