#include "semantics/cli/check.hpp"

#include <fmt/format.h>

#include <memory>
#include <span>

#include "semantics/cli/streams.hpp"
#include "semantics/cli/surroundings.hpp"
#include "semantics/cli/without.hpp"
#include "semantics/protocol/judgement_json.hpp"

namespace denote::cli {

namespace {

constexpr std::size_t most_outcomes_shown = 10;

struct CheckRequest {
  OracleOptions options;
  Surroundings surroundings;
  std::vector<std::string> without;
  std::vector<std::string> files;
  std::optional<std::string> inline_text;
  bool json = false;
};

std::string position_text(const SourcePosition& position) {
  return position.line == 0 ? position.file : fmt::format("{}:{}:{}", position.file, position.line, position.column);
}

std::string ending_text(const Ending& ending) {
  if (ending.way == Ending::Way::exit) return fmt::format("exits with {}", ending.status);
  return ending.way == Ending::Way::error ? fmt::format("fails ({}: {})", ending.kind, ending.message) : "ends";
}

std::string in_quotes(std::string_view text) {
  std::string quoted = json_line(text);
  quoted.pop_back();
  return quoted;
}

// Empty if all of the output is determined.
std::string holes_text(const AllowedOutcome& outcome) {
  std::vector<std::string> parts;
  std::string settled;
  for (const auto& [kind, text, is_open] : shown_pieces(outcome)) {
    if (!is_open) {
      settled += text;
      continue;
    }
    if (!settled.empty()) parts.push_back(in_quotes(std::exchange(settled, {})));
    parts.push_back(kind == "near-number" ? fmt::format("<near {}>", text) : fmt::format("<{}>", kind));
  }
  if (parts.empty()) return {};
  if (!settled.empty()) parts.push_back(in_quotes(settled));
  return fmt::format("    with its holes: {}\n", fmt::join(parts, " "));
}

std::string judgement_text(const std::string& name, const Judgement& judgement) {
  std::string text = fmt::format("{}: {}\n", name, name_of(judgement.verdict));
  for (const Reason& reason : judgement.reasons) {
    text += fmt::format("  {}: {}{}\n", position_text(reason.position), reason.message,
                        reason.section.empty() ? "" : " (R7RS " + reason.section + ")");
  }
  const std::size_t shown = std::min(judgement.outcomes.size(), most_outcomes_shown);
  for (const AllowedOutcome& outcome : std::span(judgement.outcomes).first(shown)) {
    text += fmt::format("  prints {} and {}\n", in_quotes(outcome.output), ending_text(outcome.ending));
    if (judgement.verdict != Verdict::is_an_error) text += holes_text(outcome);
    for (const OrderChoice& choice : outcome.order) {
      text += fmt::format("    if evaluation {} of {} goes in the order {}\n", choice.occurrence,
                          position_text(choice.position), fmt::join(choice.order, " "));
    }
  }
  if (shown < judgement.outcomes.size())
    text += fmt::format("  and {} more outcomes, which --json lists\n", judgement.outcomes.size() - shown);
  for (const Reliance& feature : judgement.features)
    text += fmt::format("  relies on {}, first at {}\n", feature.name, position_text(feature.position));
  return text;
}

void check(const std::string& name, const std::string& text, const CheckRequest& request) {
  const Judgement judgement = without(
      Oracle(request.options).judge(name, text, with_files_of(name, text, request.surroundings)), request.without);
  Json json{{"file", name}};
  if (request.json) json.update(judgement_json(judgement));
  print_now(request.json ? json_line(json) : judgement_text(name, judgement));
}

Status check_all(const CheckRequest& request) {
  if (!request.inline_text && request.files.empty()) throw UsageError{"name a file, - for standard input, or -e TEXT"};
  if (request.inline_text) check("-e", *request.inline_text, request);
  const auto check_file = [&](const std::string& file, const std::string& text) { check(file, text, request); };
  return for_each_file(request.files, check_file) ? Status::fine : Status::bad_usage;
}

}  // namespace

void declare_check(Command& denote) {
  Command command = denote.subcommand("check", "Say what R7RS-small allows a program to do",
                                      "denote check -e '(list (display 1) (display 2))'");
  const auto request = std::make_shared<CheckRequest>();
  command.positional("FILE", request->files, "The programs; - is standard input");
  command.option("-e", "TEXT", "A program itself", [=](const std::string& text) { request->inline_text = text; });
  command.option("--max-steps", "N",
                 fmt::format("Steps for all the orders of one program (default: {})", OracleOptions::default_steps),
                 [=](const std::string& text) { request->options.max_steps = parse_count("--max-steps", text); });
  command.option("--max-memory", "SIZE", "Live data, snapshots included, such as 64M (default: 2G)",
                 [=](const std::string& text) { request->options.max_memory = parse_size("--max-memory", text); });
  declare_surroundings(command, request->surroundings);
  declare_without(command, request->without, "Features and standard names that a program must not rely on");
  command.flag("--fold-case", request->options.fold_case, "Read symbols without regard to case");
  command.flag("--json", request->json, "Print a JSON object, on one line, for each program");
  command.on_run([=] { return check_all(*request); });
}

}  // namespace denote::cli
