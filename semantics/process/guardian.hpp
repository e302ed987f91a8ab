// The process that stands between denote and a command, and cleans up even if denote is killed.
#pragma once

#include "semantics/process/descriptor.hpp"
#include "semantics/process/process.hpp"

namespace denote::differential {

struct GuardianPipes {
  Pipe output;
  Pipe errors;
  Pipe lifeline;  // nothing is written; when it closes, the command is killed
  Pipe report;    // the command's wait status in decimal, or `!` and why it did not start
};

// To be called in a new process. It makes the scratch folder, runs the command, kills whatever descends from it,
// and removes the folder.
[[noreturn]] void guard(const Job& job, GuardianPipes& pipes);

// What it reports first, once a first step has succeeded.
inline constexpr std::string_view first_step_report = "go ";
// What it reports in place of a status if the job has passed its memory cap.
inline constexpr std::string_view exhausted_report = "exhausted";

}  // namespace denote::differential
