#include "semantics/differential/batch.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/base/strings.hpp"
#include "semantics/differential/comparison.hpp"
#include "semantics/text/tokens.hpp"

namespace denote::differential {

namespace {

constexpr std::string_view succeeded_mark = "@@denote-ok@@";
constexpr std::string_view ended_mark = "@@denote-end@@";

std::string display(std::string_view text) { return fmt::format("(display \"{}\")", text); }

std::string find_flush(const Peer& peer, std::string_view header) {
  if (peer.preset() != nullptr) return std::string(peer.preset()->flush);
  for (const char* flush : {"(force-output)", "(flush-output-port)", "(flush-output)"}) {
    const Run run = run_job(peer.job(fmt::format("{}{}\n{}\n", header, flush, display(ended_mark)), 0));
    if (run.end != Run::End::exited) break;
    if (run.code == 0 && run.output == ended_mark) return flush;
  }
  return "";
}

// How many at the start can make one batch.
std::size_t compatible(std::span<const Specimen> specimens) {
  const std::string_view header = textual::header_of(specimens.front().program);
  const auto odd = std::find_if_not(specimens.begin(), specimens.end(), [&](const Specimen& each) {
    return can_share_process(each) && textual::header_of(each.program) == header;
  });
  return static_cast<std::size_t>(odd - specimens.begin());
}

// Takes the runs of the programs that ended off the front of the batch's output.
std::vector<Run> take_ended(std::string& output, std::size_t most) {
  std::vector<Run> runs;
  std::size_t start = 0;
  for (std::size_t end = output.find(ended_mark); end != std::string::npos && runs.size() < most;
       end = output.find(ended_mark, start)) {
    Run& run = runs.emplace_back(Run{.code = 1, .output = output.substr(start, end - start)});
    if (run.output.ends_with(succeeded_mark)) {
      run.output.resize(run.output.size() - succeeded_mark.size());
      run.code = 0;
    }
    start = end + ended_mark.size();
  }
  output.erase(0, start);
  return runs;
}

}  // namespace

bool can_share_process(const Specimen& specimen) {
  const std::string_view body = std::string_view(specimen.program).substr(textual::header_of(specimen.program).size());
  const auto absent = [&](std::string_view word) { return body.find(word) == std::string_view::npos; };
  return specimen.allowed.ending.way == Ending::Way::normal && absent("(import") && absent("define-library") &&
         absent("defmodule") && absent("fold-case") && absent("@@denote") && absent("-file") &&
         absent(";;; denote file");
}

Batcher::Batcher(Peer peer, std::string_view sample)
    : peer_(std::move(peer)), flush_(find_flush(peer_, textual::header_of(sample))) {}

Batcher Batcher::with_time_limit(Seconds limit) const {
  Batcher copy = *this;
  copy.peer_ = peer_.with_time_limit(limit);
  return copy;
}

Run Batcher::run_alone(const Specimen& specimen) const {
  return run_job(peer_.job(peer_.adapted(specimen.program), specimen.allowed.output.size()));
}

// A preset loads each program under a handler. Any other command gets their text in one file, since it may
// have no `load`, or may treat loaded code differently.
Job Batcher::job_for(std::span<const Specimen> batch) const {
  const Preset* preset = peer_.preset();
  const std::string_view header = textual::header_of(batch.front().program);
  std::string text(preset != nullptr ? preset->preamble : header);
  std::vector<ScratchFile> loaded;
  std::size_t longest = 0;
  for (const Specimen& each : batch) {
    if (preset != nullptr) {
      loaded.push_back({fmt::format("case-{}.scm", loaded.size()), peer_.adapted(each.program)});
      const std::string load = strings::replaced(preset->guarded_load, "DONE", display(succeeded_mark));
      text += strings::replaced(load, "FILE", '"' + loaded.back().name + '"');
    } else {
      text += each.program.substr(header.size()) + "\n" + display(succeeded_mark);
    }
    text += fmt::format(" {} {}\n", display(ended_mark), flush_);
    longest = std::max(longest, each.allowed.output.size());
  }
  Job job = peer_.job(std::move(text), longest);
  job.files.insert(job.files.end(), loaded.begin(), loaded.end());
  job.heartbeat = ended_mark;
  job.heartbeats = batch.size();
  return job;
}

void Batcher::run(std::span<const Specimen> specimens, const std::function<bool(std::size_t, const Run&)>& take) const {
  std::size_t window = specimens.size();
  for (std::size_t next = 0; next < specimens.size();) {
    // The first program to read the input would leave none for the others.
    const std::size_t most = peer_.surroundings().input.empty() ? std::min(window, specimens.size() - next) : 1;
    const std::size_t size = compatible(specimens.subspan(next, most));
    if (size <= 1) {
      if (!take(next, run_alone(specimens[next]))) return;
      ++next;
      window = std::max<std::size_t>(window, 2);
      continue;
    }
    Run last = run_job(job_for(specimens.subspan(next, size)));
    const std::vector<Run> ended = take_ended(last.output, size);
    for (const Run& run : ended) {
      if (!take(next++, run)) return;
    }
    if (ended.size() == size) {
      window = std::min(2 * window, specimens.size());
      continue;
    }
    // Output may have been lost in a buffer, or the whole file refused for a later program's sake.
    if (ended.empty() || flush_.empty()) {
      last = run_alone(specimens[next]);
      if (!symptom_of(last, specimens[next].allowed)) window = size / 2;
    }
    if (!take(next++, last)) return;
  }
}

}  // namespace denote::differential
