#include "semantics/cli/probe.hpp"

#include <fmt/format.h>

#include <memory>
#include <span>

#include "semantics/cli/against.hpp"
#include "semantics/cli/streams.hpp"
#include "semantics/protocol/json.hpp"

namespace denote::cli {

namespace {

using namespace differential;

struct ProbeRequest {
  Against against;
  Dialect dialect = Dialect::any;
  bool json = false;
};

std::string listed(const std::vector<std::string>& names) {
  return names.empty() ? "nothing" : fmt::format("{}", fmt::join(names, " "));
}

std::string probed(const Peer& peer, const ProbeRequest& request) {
  const Acquaintance known = meet(peer, request.dialect);
  if (!known.is_intelligible) throw UsageError{peer.name() + " does not print 1 for the program (display 1)"};
  const Lacks lacks = lacks_of(known, request.dialect);
  const auto [in_the_program, in_files] = library_places_of(known);
  const Batcher& batcher = known.batcher;
  if (request.json) {
    return json_line({{"against", peer.name()},
                      {"imports", !known.header.empty()},
                      {"libraries", {{"in_the_program", in_the_program}, {"in_files", in_files}}},
                      {"optional", lacks.optional},
                      {"missing", lacks.required},
                      {"flush", batcher.flush()},
                      {"guard", batcher.guard()},
                      {"start", batcher.pace().start.count()}});
  }
  const std::string_view places = in_the_program ? (in_files ? "in the program or in files" : "in the program")
                                                 : (in_files ? "in files" : "nowhere");
  return fmt::format(
      "{}\n  runs: {}\n  finds libraries: {}\n  survives an error in a batch: {}\n  lacks, as it may: {}\n"
      "  lacks, though required: {}\n",
      peer.name(), known.header.empty() ? "scripts" : "programs that import", places,
      batcher.guard().empty() ? "no" : "yes", listed(lacks.optional), listed(lacks.required));
}

Status print_driver(const std::vector<std::string>& names) {
  if (names.size() > 1) throw UsageError{"driver takes one name"};
  const std::optional<std::string_view> text = names.empty() ? std::nullopt : preset_text(names.front());
  if (!names.empty() && !text)
    throw UsageError{fmt::format("there is no preset {}; they are {}", names.front(), fmt::join(preset_names, ", "))};
  print_now(text ? std::string(*text) : fmt::format("{}\n", fmt::join(preset_names, "\n")));
  return Status::fine;
}

}  // namespace

std::string short_list_of(const Lacks& lacks) {
  const auto line = [](std::string_view title, std::span<const std::string> names) {
    constexpr std::size_t most_names = 16;
    if (names.empty()) return std::string();
    const std::span<const std::string> shown = names.first(std::min(names.size(), most_names));
    const std::size_t more = names.size() - shown.size();
    return fmt::format("denote: {}, and so avoided: {}{}\n", title, fmt::join(shown, " "),
                       more > 0 ? fmt::format(" and {} more, which denote probe lists", more) : "");
  };
  return line("optional and lacking", lacks.optional) + line("required but missing", lacks.required);
}

void declare_probe(Command& denote) {
  Command command = denote.subcommand("probe", "Find which standard names and optional features an implementation has",
                                      "denote probe --against 'my-scheme {}'");
  const auto request = std::make_shared<ProbeRequest>();
  request->against.declare_peers(command);
  command.choice("--profile", request->dialect, {{"r5rs", Dialect::r5rs}, {"r7rs", Dialect::r7rs}},
                 "Ask only for what the programs of this profile need");
  command.flag("--json", request->json, "Print a JSON object for each implementation, one a line");
  on_differential_run(command, [=] {
    for (const Peer& peer : request->against.peers()) print_now(probed(peer, *request));
    return Status::fine;
  });
}

void declare_driver(Command& denote) {
  Command command = denote.subcommand("driver", "Print the driver file of a preset, or list the presets",
                                      "denote driver guile > mine.driver");
  const auto names = std::make_shared<std::vector<std::string>>();
  command.positional("PRESET", *names, "Such as guile");
  command.on_run([=] { return print_driver(*names); });
}

}  // namespace denote::cli
