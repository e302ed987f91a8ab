#include "semantics/cli/gen.hpp"

#include <fmt/core.h>

#include <memory>

#include "semantics/api/version.hpp"
#include "semantics/cli/shares.hpp"
#include "semantics/cli/streams.hpp"
#include "semantics/cli/without.hpp"
#include "semantics/generators/suite_folder.hpp"
#include "semantics/protocol/json.hpp"

namespace denote::cli {

namespace {

struct GenRequest {
  SuitePlan plan;
  std::optional<std::string> folder;
  bool json = false;
};

Status generate(GenRequest request) {
  SuitePlan& plan = request.plan;
  if (!plan.cases && !plan.time) plan.cases = request.folder ? 100 : 1;
  std::optional<SuiteFolder> folder;
  if (request.folder) folder.emplace(*request.folder, plan);
  Json programs = Json::array();
  const SuiteTally tally = generate_suite(plan, [&](const TestCase& each) {
    if (folder) {
      const auto [program, expected] = folder->write_case(each);
      programs.push_back({{"index", each.index}, {"program", program}, {"expected", expected}});
    } else if (request.json) {
      programs.push_back({{"index", each.index}, {"text", each.program}, {"output", each.output}});
    } else {
      print_now(fmt::format(";;; {}\n{}", name_of_case(plan, each.index), each.program));
    }
  });
  Json report{{"format", suite_format},
              {"version", suite_version},
              {"denote", DENOTE_VERSION},
              {"profile", name_of(plan.profile)},
              {"seed", plan.seed},
              {"shard", fmt::format("{}/{}", plan.shard + 1, plan.shards)},
              {"cases", tally.kept},
              {"discarded", tally.discarded},
              {"programs", std::move(programs)}};
  if (folder) folder->write_manifest(report.dump(2) + "\n");
  if (request.json) {
    print_now(json_line(report));
  } else if (request.folder) {
    print_now(fmt::format("{} programs in {}; {} discarded\n", tally.kept, *request.folder, tally.discarded));
  }
  return Status::fine;
}

}  // namespace

void declare_gen(Command& denote) {
  Command command = denote.subcommand("gen", "Generate determinate programs, with what each must print",
                                      "denote gen --profile r7rs --seed 1 --cases 500 --out suite");
  const auto request = std::make_shared<GenRequest>();
  SuitePlan& plan = request->plan;
  declare_cases(command, plan, "1, or 100 with --out");
  declare_shares(command, plan.jobs, "1", plan.shard, plan.shards);
  declare_without(command, plan.without, "Features and standard names that no program may rely on");
  command.flag("--files", plan.has_files, "Let programs keep libraries and included parts in files of their own");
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
