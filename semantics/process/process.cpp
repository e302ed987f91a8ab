#include "semantics/process/process.hpp"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "semantics/process/failure.hpp"
#include "semantics/process/guardian.hpp"

namespace denote::differential {

namespace {

constexpr std::size_t errors_kept = 4096;

// How much time and output a job has used since its last heartbeat.
class Allowance {
 public:
  explicit Allowance(const Job& job) : job_(job) {}

  [[nodiscard]] std::optional<Run::End> exceeded(const std::string& output, bool is_in_first_step) {
    // A long gap between two looks means that this process was suspended, and the job may have waited for it.
    const Clock::time_point now = Clock::now();
    used_ += std::min<Seconds>(now - std::exchange(last_look_, now), longest_gap);
    if (std::exchange(was_in_first_step_, is_in_first_step) != is_in_first_step) used_ = {};
    while (beats_ < job_.heartbeats) {
      const std::size_t beat = output.find(job_.heartbeat, counted_);
      if (beat == std::string::npos) break;
      counted_ = beat + job_.heartbeat.size();
      used_ = {};
      ++beats_;
    }
    if (output.size() - counted_ > job_.output_cap) return Run::End::flooded;
    const Seconds limit = job_.time_limit + (beats_ < job_.extra_times.size() ? job_.extra_times[beats_] : Seconds());
    if (used_ > (is_in_first_step ? std::max(limit, job_.first_step_limit) : limit)) return Run::End::timed_out;
    return std::nullopt;
  }

 private:
  static constexpr Seconds longest_gap{0.1};

  const Job& job_;
  Clock::time_point last_look_ = Clock::now();
  Seconds used_{};
  bool was_in_first_step_ = false;
  std::size_t counted_ = 0;
  std::size_t beats_ = 0;
};

}  // namespace

Run run_job(const Job& job) {
  const Clock::time_point start = Clock::now();
  GuardianPipes pipes;
  const pid_t guardian = fork();
  if (guardian < 0) fail_to("start a process");
  if (guardian == 0) guard(job, pipes);
  for (Pipe* pipe : {&pipes.output, &pipes.errors, &pipes.report}) pipe->writer.close();

  Run run;
  std::string report;
  const std::array sources{&pipes.output.reader, &pipes.errors.reader, &pipes.report.reader};
  const std::array texts{&run.output, &run.errors, &report};
  Allowance allowance(job);
  std::optional<Run::End> cut;
  while (!cut && std::any_of(sources.begin(), sources.end(), [](const Descriptor* each) { return each->is_open(); })) {
    std::array<pollfd, sources.size()> events{};
    for (std::size_t i = 0; i < sources.size(); ++i) events[i] = {sources[i]->number(), POLLIN, 0};
    poll(events.data(), events.size(), 20);
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (events[i].revents != 0) sources[i]->read_into(*texts[i]);
    }
    if (run.errors.size() > errors_kept) run.errors.erase(0, run.errors.size() - errors_kept);
    cut = allowance.exceeded(run.output, !job.first_step.empty() && report.empty());
  }
  pipes.lifeline.writer.close();
  while (pipes.report.reader.is_open()) pipes.report.reader.read_into(report);
  waitpid(guardian, nullptr, 0);
  run.took = Clock::now() - start;

  if (report.starts_with(first_step_report)) report.erase(0, first_step_report.size());
  if (report.empty()) throw Failure("the process that watched " + job.words.front() + " was killed");
  if (report.front() == '!') throw Failure(report.substr(1, report.find('\n') - 1));
  if (report == exhausted_report) cut = Run::End::exhausted;
  const int status = report == exhausted_report ? 0 : std::stoi(report);
  run.end = cut.value_or(WIFSIGNALED(status) ? Run::End::signalled : Run::End::exited);
  if (!cut) run.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  return run;
}

}  // namespace denote::differential
