#include "semantics/cli/diff.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "semantics/cli/against.hpp"
#include "semantics/cli/streams.hpp"
#include "semantics/cli/surroundings.hpp"
#include "semantics/differential/campaign/folder.hpp"
#include "semantics/differential/comparison.hpp"
#include "semantics/protocol/json.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::cli {

namespace {

using namespace differential;

struct DiffRequest {
  Against against;
  Surroundings surroundings;
  std::vector<std::string> files;
  std::optional<std::string> junit;
  bool json = false;
};

struct Row {
  std::string file;
  std::string peer;
  Result result;
  std::string reason;
};

std::size_t count(const std::vector<Row>& rows, Result result) {
  return static_cast<std::size_t>(
      std::count_if(rows.begin(), rows.end(), [&](const Row& row) { return row.result == result; }));
}

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  for (const char32_t code : from_utf8(text)) {
    if (std::u32string_view(U"<>&\"\n\r\t").find(code) != std::u32string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(code));
    } else {
      append_utf8(escaped, code < U' ' || code == 0xFFFE || code == 0xFFFF ? replacement_character : code);
    }
  }
  return escaped;
}

std::string as_junit(const std::vector<Row>& rows) {
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "  <testsuite name=\"denote diff\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n",
      rows.size(), count(rows, Result::differs), count(rows, Result::crashed) + count(rows, Result::timed_out),
      count(rows, Result::not_judged));
  for (const Row& row : rows) {
    xml += fmt::format(R"(    <testcase classname="{}" name="{}">)", xml_escaped(row.peer), xml_escaped(row.file));
    if (row.result != Result::conforms) {
      const char* tag = row.result == Result::differs      ? "failure"
                        : row.result == Result::not_judged ? "skipped"
                                                           : "error";
      xml += fmt::format(R"(<{} message="{}: {}"/>)", tag, name_of(row.result), xml_escaped(row.reason));
    }
    xml += "</testcase>\n";
  }
  return xml + "  </testsuite>\n</testsuites>\n";
}

Json json_of(const Peer& peer, const Comparison& comparison) {
  Json json{{"against", peer.name()}, {"result", name_of(comparison.result)}, {"reason", comparison.reason}};
  if (comparison.symptom) json["symptom"] = name_of(*comparison.symptom);
  if (comparison.run && comparison.symptom) {
    json["output"] = first_characters(comparison.run->output, 65536);
    json["errors"] = comparison.run->errors;
  }
  return json;
}

Status diff(const DiffRequest& request) {
  const std::vector<Peer> peers = request.against.peers();
  const bool junit_alone = request.junit == "-";
  if (request.junit && !junit_alone) require_safe_output("--junit", *request.junit, request.files);
  if (request.files.empty()) throw UsageError{"name a file, or - for standard input"};
  std::vector<Row> rows;
  const bool has_read_all = for_each_file(request.files, [&](const std::string& file, const std::string& program) {
    const Judgement judgement =
        without(Oracle(request.against.oracle).judge(file, program, with_files_of(file, program, request.surroundings)),
                request.against.without);
    for (const auto& [name, contents] : request.junit && !junit_alone ? judgement.files : decltype(judgement.files)())
      require_safe_output("--junit", *request.junit, {name});
    Json results = Json::array();
    for (const Peer& peer : peers) {
      const Comparison comparison = compare(peer.given(judgement, request.surroundings.input), program, judgement,
                                            file == "-" ? "" : std::filesystem::path(file).filename());
      rows.push_back({file, peer.name(), comparison.result, comparison.reason});
      results.push_back(json_of(peer, comparison));
      if (request.json || junit_alone) continue;
      print_now(fmt::format("{}: {}: {}{}{}\n", file, peer.name(), name_of(comparison.result),
                            comparison.reason.empty() ? "" : ": ", comparison.reason));
    }
    if (request.json && !junit_alone) {
      print_now(json_line({{"file", file}, {"verdict", name_of(judgement.verdict)}, {"results", results}}));
    }
  });
  if (junit_alone) {
    print_now(as_junit(rows));
  } else if (request.junit) {
    campaign::write_atomically(*request.junit, as_junit(rows));
  }
  if (!has_read_all) return Status::bad_usage;
  const bool all_well = count(rows, Result::conforms) + count(rows, Result::not_judged) == rows.size();
  return all_well ? Status::fine : Status::went_wrong;
}

}  // namespace

void declare_diff(Command& denote) {
  Command command = denote.subcommand("diff", "Hold other implementations to what R7RS allows each program to do",
                                      "denote diff --against guile --against 'my-scheme {}' tests/*.scm");
  const auto request = std::make_shared<DiffRequest>();
  command.positional("FILE", request->files, "The programs, or - for standard input");
  request->against.declare(command);
  declare_surroundings(command, request->surroundings);
  command.flag("--json", request->json, "Print a JSON object for each file, one a line");
  command.option("--junit", "FILE", "Also write JUnit XML to FILE; with -, print only that",
                 [=](const std::string& text) { request->junit = text; });
  on_differential_run(command, [=] { return diff(*request); });
}

}  // namespace denote::cli
