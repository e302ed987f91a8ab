// The Oracle is not safe across threads, so the jobs are processes. They take turns at the indices.
#include "semantics/oracle/generation/suite.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <deque>

#include "semantics/oracle/generation/random.hpp"
#include "semantics/oracle/oracle.hpp"

namespace denote {

namespace {

constexpr std::uint64_t most_attempts = 1000;

struct Vouched {
  TestCase test;
  std::uint64_t discarded;
};

Vouched vouched_case(const SuitePlan& plan, std::uint64_t index) {
  for (std::uint64_t attempt = 0; attempt < most_attempts; ++attempt) {
    const std::uint64_t seed = attempt == 0 ? plan.seed : generation::Random(plan.seed, attempt).next();
    std::string program = generate_program(plan.profile, seed, index);
    if (std::optional<std::string> output = sole_output(program)) {
      return {{index, std::move(program), std::move(*output)}, attempt};
    }
  }
  throw SuiteFailure("no determinate program was found for case " + std::to_string(index));
}

// A process that works out every `stride`-th case from `first`, as far ahead of its reader as a pipe allows.
class Worker {
 public:
  Worker(const SuitePlan& plan, std::uint64_t first, std::uint64_t stride) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw SuiteFailure("cannot start a job: try fewer --jobs");
    process_ = fork();
    if (process_ == 0) {
      close(ends[0]);
      work(plan, first, stride, fdopen(ends[1], "w"));
    }
    close(ends[1]);
    if (process_ < 0) {
      close(ends[0]);
      throw SuiteFailure("cannot start a job: try fewer --jobs");
    }
    results_ = fdopen(ends[0], "r");
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() {
    kill(process_, SIGKILL);
    waitpid(process_, nullptr, 0);
    (void)std::fclose(results_);
  }

  Vouched next() {
    Header header{};
    receive(&header, 1);
    Vouched made{{header.index, std::string(header.program_size, ' '), std::string(header.output_size, ' ')},
                 header.discarded};
    receive(made.test.program.data(), header.program_size);
    receive(made.test.output.data(), header.output_size);
    return made;
  }

 private:
  struct Header {
    std::uint64_t index, discarded, program_size, output_size;
  };

  [[noreturn]] static void work(const SuitePlan& plan, std::uint64_t first, std::uint64_t stride, std::FILE* out) {
    try {
      for (std::uint64_t index = first; !plan.cases || index < *plan.cases; index += stride) {
        const auto [test, discarded] = vouched_case(plan, index);
        const Header header{index, discarded, test.program.size(), test.output.size()};
        const std::string texts = test.program + test.output;
        (void)std::fwrite(&header, sizeof header, 1, out);
        (void)std::fwrite(texts.data(), 1, texts.size(), out);
        if (std::fflush(out) != 0 || std::ferror(out) != 0) _exit(1);
      }
    } catch (...) {
      _exit(1);  // It must not unwind into its copy of the parent. The reader reports the missing case.
    }
    _exit(0);
  }

  template <class Item>
  void receive(Item* items, std::size_t count) {
    if (std::fread(items, sizeof(Item), count, results_) != count) throw SuiteFailure("a job ended before its time");
  }

  pid_t process_;
  std::FILE* results_;
};

}  // namespace

std::optional<std::string> sole_output(const std::string& program) {
  Judgement judgement = Oracle({.max_steps = 2'000'000, .max_memory = std::size_t{256} << 20U}).judge("case", program);
  if (judgement.verdict != Verdict::determinate) return std::nullopt;
  if (judgement.outcomes.front().ending.way != Ending::Way::normal) return std::nullopt;
  return std::move(judgement.outcomes.front().output);
}

SuiteTally generate_suite(const SuitePlan& plan, const std::function<void(const TestCase&)>& take) {
  const auto start = std::chrono::steady_clock::now();
  std::deque<Worker> workers;
  for (std::uint64_t job = 0; plan.jobs > 1 && job < plan.jobs; ++job) {
    workers.emplace_back(plan, plan.shard + job * plan.shards, plan.jobs * plan.shards);
  }
  SuiteTally tally;
  for (std::uint64_t index = plan.shard; !plan.cases || index < *plan.cases; index += plan.shards) {
    if (plan.time && std::chrono::steady_clock::now() - start >= *plan.time) break;
    const Vouched next = workers.empty() ? vouched_case(plan, index) : workers[tally.kept % plan.jobs].next();
    take(next.test);
    ++tally.kept;
    tally.discarded += next.discarded;
  }
  return tally;
}

}  // namespace denote
