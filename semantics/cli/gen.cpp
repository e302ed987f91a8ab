#include "semantics/cli/gen.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <memory>
#include <tuple>

#include "semantics/cli/json.hpp"
#include "semantics/cli/shares.hpp"
#include "semantics/cli/streams.hpp"
#include "semantics/oracle/generation/suite.hpp"

namespace denote::cli {

namespace {

namespace fs = std::filesystem;

constexpr int suite_version = 1;

struct Request {
  SuitePlan plan;
  std::optional<fs::path> folder;
  bool json = false;
};

void write_file(const fs::path& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  file << text << std::flush;
  if (!file) throw UsageError{"cannot write " + path.string()};
}

// Shards may share a folder, so each has its own.
fs::path manifest_path(const fs::path& folder, const SuitePlan& plan) {
  return folder /
         (plan.shards == 1 ? "manifest.json" : fmt::format("manifest-{}-of-{}.json", plan.shard + 1, plan.shards));
}

void prepare(const fs::path& folder, const SuitePlan& plan) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw UsageError{fmt::format("cannot create {}: {}", folder.string(), error.message())};
  const fs::path path = manifest_path(folder, plan);
  if (!fs::is_regular_file(path, error)) return;
  const Json earlier = Json::parse(std::ifstream(path), nullptr, false);
  if (!earlier.contains("format") || earlier["format"] != "denote-suite" || !earlier.contains("version")) {
    throw UsageError{path.string() + " is not the manifest of a suite, and would be overwritten"};
  }
  if (earlier["version"] > suite_version) {
    throw UsageError{fmt::format("{} has version {}, and this denote knows only version {}", path.string(),
                                 earlier["version"].dump(), suite_version)};
  }
}

Status generate(Request request) {
  SuitePlan& plan = request.plan;
  if (!plan.cases && !plan.time) plan.cases = request.folder ? 100 : 1;
  if (request.folder) prepare(*request.folder, plan);
  Json programs = Json::array();
  const SuiteTally tally = generate_suite(plan, [&](const TestCase& each) {
    const std::string name = fmt::format("{}-{}-{:06}", name_of(plan.profile), plan.seed, each.index);
    if (request.folder) {
      write_file(*request.folder / (name + ".scm"), each.program);
      write_file(*request.folder / (name + ".out"), each.output);
      programs.push_back({{"index", each.index}, {"program", name + ".scm"}, {"expected", name + ".out"}});
    } else if (request.json) {
      programs.push_back({{"index", each.index}, {"text", each.program}, {"output", each.output}});
    } else {
      print_now(fmt::format(";;; {}\n{}", name, each.program));
    }
  });
  Json report{{"format", "denote-suite"},
              {"version", suite_version},
              {"denote", DENOTE_VERSION},
              {"profile", name_of(plan.profile)},
              {"seed", plan.seed},
              {"shard", fmt::format("{}/{}", plan.shard + 1, plan.shards)},
              {"cases", tally.kept},
              {"discarded", tally.discarded},
              {"programs", std::move(programs)}};
  if (request.folder) write_file(manifest_path(*request.folder, plan), report.dump(2) + "\n");
  if (request.json) {
    print_now(json_line(report));
  } else if (request.folder) {
    print_now(fmt::format("{} programs in {}; {} discarded\n", tally.kept, request.folder->string(), tally.discarded));
  }
  return Status::fine;
}

}  // namespace

void declare_gen(Command& denote) {
  Command command = denote.subcommand("gen", "Generate determinate programs, with what each must print",
                                      "denote gen --profile r7rs --seed 1 --cases 500 --out suite");
  const auto request = std::make_shared<Request>();
  SuitePlan* plan = &request->plan;
  command.choice<Profile>("--profile", plan->profile, {profile_names.begin(), profile_names.end()},
                          "The kind of program");
  command.option("--seed", "N", "Chooses the programs (default 0)",
                 [=](const std::string& text) { plan->seed = parse_count("--seed", text); });
  command.option("--cases", "N", "How many programs, over all shards (default 1, or 100 with --out)",
                 [=](const std::string& text) { plan->cases = parse_count("--cases", text); });
  command.option("--time", "SECONDS", "Stop after this long", [=](const std::string& text) {
    plan->time = std::chrono::duration<double>(parse_count("--time", text));
  });
  command.option("--jobs", "N", "How many processes judge the programs (default 1)",
                 [=](const std::string& text) { plan->jobs = parse_jobs(text); });
  command.option("--shard", "I/N", "Only the I-th of N equal parts, from 1",
                 [=](const std::string& text) { std::tie(plan->shard, plan->shards) = parse_shard(text); });
  command.option("--out", "DIR", "Write DIR/*.scm, each one's output as *.out, and a manifest",
                 [=](const std::string& text) { request->folder = text; });
  command.flag("--json", request->json, "Print the manifest; without --out, it holds the programs");
  command.on_run([=] {
    try {
      return generate(*request);
    } catch (const SuiteFailure& failure) {
      throw UsageError{failure.what()};
    }
  });
}

}  // namespace denote::cli
