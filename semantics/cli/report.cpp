#include "semantics/cli/report.hpp"

#include <fmt/core.h>

#include <memory>

#include "semantics/cli/against.hpp"
#include "semantics/cli/streams.hpp"
#include "semantics/differential/campaign/folder.hpp"
#include "semantics/differential/campaign/markdown.hpp"
#include "semantics/protocol/json.hpp"

namespace denote::cli {

namespace {

struct ReportRequest {
  std::vector<std::string> paths;
  std::optional<std::string> folder;
  std::optional<std::string> known;
  bool json = false;
  bool markdown = false;
};

std::string summary_as_json(const campaign::Summary& summary, const std::vector<campaign::Known>* known) {
  Json groups = Json::array();
  for (const auto& [finding, origin, occurrences] : summary.groups) {
    groups.push_back({{"file", path_of(finding)},
                      {"against", finding.signature.peer},
                      {"symptom", name_of(finding.signature.symptom)},
                      {"uses", finding.signature.vocabulary},
                      {"origin", origin},
                      {"occurrences", occurrences},
                      {"description", finding.description},
                      {"program", finding.program},
                      {"section", section_of(finding)},
                      {"shrunk", finding.is_shrunk}});
  }
  Json json{{"version", 1},
            {"cases", summary.cases},
            {"discarded", summary.discarded},
            {"findings", summary.groups.size()},
            {"groups", groups},
            {"waiting", summary.waiting},
            {"optional", summary.lacks.optional},
            {"missing", summary.lacks.required}};
  if (known == nullptr) return json_line(json);
  json["known"] = Json::array();
  for (const campaign::Known& each : *known)
    json["known"].push_back({{"file", each.file}, {"against", each.against}, {"result", name_of(each.state)}});
  return json_line(json);
}

std::string summary_as_text(const campaign::Summary& summary, const std::vector<campaign::Known>* known) {
  std::string text;
  for (const auto& [finding, origin, occurrences] : summary.groups)
    text += fmt::format(";;; {} (seen {}×)\n{}\n", path_of(finding), occurrences, file_text_of(finding, origin));
  for (const campaign::Known& each : known != nullptr ? *known : std::vector<campaign::Known>())
    text += fmt::format("{}: {}: {}\n", each.file, each.against, name_of(each.state));
  return text +
         fmt::format("{} cases, {} discarded, {} findings\n", summary.cases, summary.discarded, summary.groups.size());
}

Status report(const ReportRequest& request) {
  if (request.paths.empty()) throw UsageError{"name the folders that denote fuzz wrote"};
  if (request.json && request.markdown) throw UsageError{"choose one of --json and --markdown"};
  std::vector<campaign::Ledger> ledgers;
  std::vector<std::string> complaints;
  for (const std::string& path : request.paths) {
    for (campaign::Ledger& ledger : campaign::read_ledgers(path, complaints)) ledgers.push_back(std::move(ledger));
  }
  for (const std::string& complaint : complaints) complain(fmt::format("denote: {}\n", complaint));
  if (ledgers.empty()) return Status::bad_usage;
  campaign::Summary summary = summarise(ledgers);
  if (request.known) summary = without_known(std::move(summary), campaign::read_known(*request.known));
  summary = abridged(std::move(summary));
  if (summary.missing_shards > 0) complain(fmt::format("denote: shards missing: {}\n", summary.missing_shards));
  if (request.folder) write_findings(*request.folder, summary.groups);
  Status status = summary.groups.empty() ? Status::fine : Status::went_wrong;
  if (request.markdown) {
    print_now(as_markdown(summary));
  } else {
    status = present(summary, nullptr, request.json);
  }
  return status == Status::fine && !complaints.empty() ? Status::bad_usage : status;
}

}  // namespace

Status present(const campaign::Summary& summary, const std::vector<campaign::Known>* known, bool json) {
  if (summary.waiting > 0 && !json)
    complain(fmt::format("denote: {} differences wait for a later run to shrink them\n", summary.waiting));
  print_now(json ? summary_as_json(summary, known) : summary_as_text(summary, known));
  return summary.groups.empty() ? Status::fine : Status::went_wrong;
}

void declare_report(Command& denote) {
  Command command = denote.subcommand("report", "Merge campaigns and their shards, and list the findings",
                                      "denote report shard-1 shard-2 --out merged");
  const auto request = std::make_shared<ReportRequest>();
  command.positional("DIR", request->paths, "Folders that denote fuzz wrote, or their parent");
  command.option("--out", "DIR", "Write the merged findings as DIR/findings/*.scm",
                 [=](const std::string& text) { request->folder = text; });
  command.option("--known", "DIR", "Leave out what has the cause of a finding in DIR",
                 [=](const std::string& text) { request->known = text; });
  command.flag("--markdown", request->markdown, "Print each finding as text for a bug tracker");
  command.flag("--json", request->json, "Print the result as one JSON object");
  on_differential_run(command, [=] { return report(*request); });
}

}  // namespace denote::cli
