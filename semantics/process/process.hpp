// Running another program under limits, so that nothing of it outlives the run.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace denote::differential {

using Seconds = std::chrono::duration<double>;
using Clock = std::chrono::steady_clock;

struct ScratchFile {
  std::string name;
  std::string text;
};

struct Job {
  std::vector<std::string> words;  // the first is a path; `{}` stands for the path of the first file
  std::vector<ScratchFile>
      files;  // written to a new folder, where the command starts; their names are normal and relative
  Seconds time_limit;
  std::size_t output_cap;                    // bytes
  std::string heartbeat = {};                // printing it starts the time limit and the cap afresh
  std::size_t heartbeats = 0;                // so many times at most
  std::string input = {};                    // its standard input
  std::size_t memory_cap = 0;                // bytes that it and its descendants may hold at once; 0 for no limit
  std::vector<std::string> first_step = {};  // such as a compiler; it must succeed, and its output counts as errors
  Seconds first_step_limit{120};
  std::vector<Seconds> extra_times = {};  // added to the time limit: before the first heartbeat, the second, …
};

struct Run {
  enum class End : std::uint8_t { exited, signalled, timed_out, flooded, exhausted };

  End end = End::exited;
  int code = 0;  // the exit status, or the signal
  std::string output = {};
  std::string errors = {};  // the last of its standard error
  Seconds took{};
};

// Throws Failure if the command cannot be started.
[[nodiscard]] Run run_job(const Job& job);

}  // namespace denote::differential
