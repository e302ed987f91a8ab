#include "semantics/cli/fuzz.hpp"

#include <fmt/core.h>
#include <sched.h>
#include <unistd.h>

#include <csignal>
#include <memory>

#include "semantics/cli/against.hpp"
#include "semantics/cli/probe.hpp"
#include "semantics/cli/report.hpp"
#include "semantics/cli/shares.hpp"
#include "semantics/cli/streams.hpp"
#include "semantics/differential/campaign/campaign.hpp"
#include "semantics/generators/suite.hpp"
#include "semantics/text/bundle.hpp"

namespace denote::cli {

namespace {

constexpr std::uint64_t default_cases = 1000;
constexpr auto interrupted = static_cast<Status>(128 + SIGINT);

struct FuzzRequest {
  Against against{
      .commands = {}, .limits = {.time = differential::Seconds(3)}, .oracle = limits_for_generated_programs};
  campaign::Plan plan;
  std::optional<std::string> corpus;
  std::optional<std::string> known;
  bool json = false;
  bool shows_times = false;
};

std::uint64_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<std::uint64_t>(CPU_COUNT(&cores)) : 1;
}

// Each program takes along the source files that it reads.
std::vector<std::string> corpus_in(const std::string& folder, const OracleOptions& options) {
  std::set<std::string> paths;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (entry->path().extension() == ".scm" && entry->is_regular_file(error)) paths.insert(entry->path());
  }
  if (paths.empty()) throw UsageError{"--corpus: there is no .scm file in " + folder};
  std::vector<std::string> corpus;
  for (const std::string& path : paths) {
    const std::string text = read_text(path);
    textual::Bundle bundle = textual::unpack(text);
    Judgement judgement = Oracle(options).judge(path, text, {.library_path = {folder}, .sees_disk = true});
    take_sources(judgement.files, bundle);
    corpus.push_back(pack(bundle));
  }
  return corpus;
}

std::string account_of(const campaign::Expenses& expenses) {
  const auto& [probing, counted, unfinished, shrinking] = expenses;
  const differential::Seconds all = probing + counted + unfinished + shrinking;
  return fmt::format(
      "denote: {:.1f} s of processes: {:.0f}% counted cases, {:.0f}% unfinished cases, {:.0f}% shrinking, {:.0f}% "
      "probing\n",
      all.count(), 100 * counted / all, 100 * unfinished / all, 100 * shrinking / all, 100 * probing / all);
}

Status fuzz(FuzzRequest request) {
  campaign::Plan& plan = request.plan;
  plan.oracle = request.against.oracle;
  plan.without = request.against.without;
  if (request.known) plan.known = campaign::read_known(*request.known);
  if (request.corpus) plan.corpus = corpus_in(*request.corpus, plan.oracle);
  if (!plan.cases && !plan.time && !plan.findings) plan.cases = default_cases;
  const bool on_terminal = isatty(STDERR_FILENO) != 0;
  const differential::Clock::time_point start = differential::Clock::now();
  bool has_told_lacks = false;
  const campaign::Conclusion conclusion =
      run_campaign(plan, request.against.peers(), [&](const campaign::Summary& so_far) {
        if (!std::exchange(has_told_lacks, true)) complain(short_list_of(so_far.lacks));
        if (!on_terminal) return;
        const std::string of = plan.cases ? fmt::format(" of {}", plan.shard.share_of(*plan.cases)) : "";
        complain(fmt::format("\r{:.0f} s: {}{} cases, {} discarded, {} findings\x1B[K",
                             differential::Seconds(differential::Clock::now() - start).count(), so_far.cases, of,
                             so_far.discarded, so_far.groups.size()));
      });
  if (on_terminal) complain("\r\x1B[K");
  if (conclusion.resumed_at > 0) complain(fmt::format("denote: resumed after {} cases\n", conclusion.resumed_at));
  if (!conclusion.failure.empty()) complain(fmt::format("denote: {}\n", conclusion.failure));
  if (request.shows_times) complain(account_of(conclusion.expenses));
  const Status status = present(conclusion.summary, request.known ? &conclusion.known : nullptr, request.json);
  if (!conclusion.interrupted) return conclusion.failure.empty() || status != Status::fine ? status : Status::bad_usage;
  complain(fmt::format("denote: interrupted{}\n", plan.folder ? "; the same command resumes" : ""));
  return interrupted;
}

}  // namespace

void declare_fuzz(Command& denote) {
  Command command =
      denote.subcommand("fuzz", "Hold an implementation to generated programs, and shrink what it gets wrong",
                        "denote fuzz --against guile --profile r7rs --time 60 --out campaign");
  const auto request = std::make_shared<FuzzRequest>();
  campaign::Plan* plan = &request->plan;
  plan->jobs = usable_cores();
  request->against.declare(command);
  declare_cases(command, *plan, fmt::format("{}, if nothing else stops it", default_cases));
  command.option("--stop-after", "N", "Stop at N findings",
                 [=](const std::string& text) { plan->findings = positive_count("--stop-after", text); });
  declare_shares(command, plan->jobs, "one for each core", plan->shard.remainder, plan->shard.count);
  command.option("--out", "DIR", "Write DIR/findings/*.scm, and a record from which to resume",
                 [=](const std::string& text) { plan->folder = text; });
  command.option("--corpus", "DIR", "Let every other case be one of the programs in DIR, or a mutant of them",
                 [=](const std::string& text) { request->corpus = text; });
  command.option("--known", "DIR", "Run the findings in DIR again, and do not fail for their causes",
                 [=](const std::string& text) { request->known = text; });
  command.flag("--times", request->shows_times, "Say on standard error where the time went");
  command.flag("--json", request->json, "Print the result as one JSON object");
  on_differential_run(command, [=] { return fuzz(*request); });
}

}  // namespace denote::cli
