// Holding one run of an implementation to the oracle's judgement.
#pragma once

#include "semantics/differential/peer.hpp"
#include "semantics/oracle/oracle.hpp"

namespace denote::differential {

// The way in which a run departs from every allowed outcome.
enum class Symptom : std::uint8_t { wrong_output, error, missing_error, crash, hang, flood, out_of_memory };

[[nodiscard]] std::string_view name_of(Symptom symptom);

[[nodiscard]] std::optional<Symptom> symptom_of(const Run& run, const AllowedOutcome& allowed);

// What was expected and what happened, on one line.
[[nodiscard]] std::string describe(Symptom symptom, const Run& run, const AllowedOutcome& allowed);

// The first words of a failed run's message, without those that it took from the program.
[[nodiscard]] std::string gist_of_error(const Run& run, std::string_view program);

// "adds" if the text has all that was expected and more, "drops" if it has only a part of that, and otherwise empty.
[[nodiscard]] std::string_view drift_of(std::string_view expected, std::string_view got);

enum class Result : std::uint8_t { conforms, differs, crashed, timed_out, not_judged };

[[nodiscard]] std::string_view name_of(Result result);

struct Comparison {
  Result result;
  std::string reason = {};              // empty if it conforms
  std::optional<Symptom> symptom = {};  // unless it conforms or is not judged
  std::optional<Run> run = {};          // if the program was run
};

// Compares all that the judgement determines.
[[nodiscard]] Comparison hold(const Run& run, const Judgement& judgement);

// Runs the program alone, if the judgement leaves anything to hold it to.
[[nodiscard]] Comparison compare(const Peer& peer, const std::string& program, const Judgement& judgement,
                                 const std::string& file_name = {});

}  // namespace denote::differential
