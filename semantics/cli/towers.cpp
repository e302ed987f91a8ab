#include "semantics/cli/towers.hpp"

#include <fmt/core.h>
#include <unictype.h>
#include <uniwidth.h>

#include <algorithm>
#include <memory>

#include "semantics/cli/invocation.hpp"
#include "semantics/protocol/places.hpp"
#include "semantics/text/diagnostic.hpp"
#include "semantics/text/unicode.hpp"
#include "semantics/workbench/shapes.hpp"

namespace denote::cli {

namespace {

using workbench::Crossing;
using workbench::ShapeComparison;
using workbench::ShapeRun;
using Lines = std::vector<std::string_view>;

constexpr std::size_t column_width = 30;
constexpr std::size_t most_rows = 12;
constexpr std::size_t rows_of_context = 3;

Lines lines_of(std::string_view text) {
  Lines lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
    lines.push_back(text.substr(0, end));
    text.remove_prefix(end);
  }
  return lines;
}

// One column's worth of a line, from its character `start` on.
std::string cell(std::string_view line, std::size_t start) {
  if (line.ends_with('\n')) line.remove_suffix(1);
  line.remove_prefix(first_characters(line, start).size());
  std::string text = start > 0 ? "…" : "";
  std::size_t width = start > 0 ? 1 : 0;
  for (char32_t code : from_utf8(first_characters(line, column_width))) {
    if (width + 3 >= column_width) {
      text += "…";
      ++width;
      break;
    }
    if (uc_is_cntrl(code)) code = U' ';
    append_utf8(text, code);
    width += static_cast<std::size_t>(std::max(uc_width(code, "UTF-8"), 0));
  }
  return text + std::string(column_width - width, ' ');
}

std::size_t common_characters(const Lines& cells) {
  std::string_view common = cells.front();
  for (const std::string_view other : cells)
    common = {common.begin(), std::mismatch(common.begin(), common.end(), other.begin(), other.end()).first};
  return count_characters(common);
}

bool all_alike(const Lines& cells) {
  return std::all_of(cells.begin(), cells.end(), [&](std::string_view each) { return each == cells.front(); });
}

// A row whose cells differ is marked, and starts near the difference.
std::string row(const Lines& cells, bool is_compared = true) {
  const bool differs = is_compared && !all_alike(cells);
  const std::size_t common = differs ? common_characters(cells) : 0;
  const std::size_t start = common + 6 > column_width ? common - column_width / 3 : 0;
  std::string text = differs ? "≠ " : "  ";
  for (const std::string_view each : cells) text += cell(each, start);
  return text.substr(0, text.find_last_not_of(' ') + 1) + "\n";
}

std::string output_rows(const std::vector<ShapeRun>& runs) {
  std::vector<Lines> outputs;
  std::size_t count = 0;
  for (const ShapeRun& run : runs) count = std::max(count, outputs.emplace_back(lines_of(run.output)).size());
  const auto cells_at = [&](std::size_t index) {
    Lines cells;
    for (const Lines& lines : outputs) cells.push_back(index < lines.size() ? lines[index] : "");
    return cells;
  };
  std::size_t parting = 0;
  while (parting < count && all_alike(cells_at(parting))) ++parting;
  const std::size_t first = parting < count && count > most_rows ? parting - std::min(parting, rows_of_context) : 0;
  const std::size_t end = std::min(count, first + most_rows);
  std::string text = first > 0 ? fmt::format("  (lines before these: {})\n", first) : "";
  for (std::size_t index = first; index < end; ++index) text += row(cells_at(index));
  return text + (end < count ? fmt::format("  (lines after these: {})\n", count - end) : "");
}

std::string ending_of(const Outcome& outcome) {
  if (outcome.error) return fmt::format("[{}]", name_of(outcome.error->kind));
  return fmt::format("[exit {}]", outcome.exit_status.value_or(0));
}

std::string_view name_of(Crossing::Kind kind) { return kind == Crossing::Kind::macro ? "macro" : "variable"; }

std::string crossing_text(const std::optional<Crossing>& crossing, const Sources& sources) {
  if (!crossing) return "No variable or macro was seen to cross levels.\n";
  return fmt::format("The {} {} is the first to cross levels:\n  {} at level {}, {}\n  used at level {}, {}\n",
                     name_of(crossing->kind), crossing->name.spelling(),
                     crossing->kind == Crossing::Kind::macro ? "defined" : "given its value",
                     crossing->definition.level, place_text(crossing->definition.origin, sources), crossing->use.level,
                     place_text(crossing->use.origin, sources));
}

std::string report_text(const ShapeComparison& comparison, const Sources& sources) {
  Lines shapes;
  std::vector<std::string> endings;
  std::string errors;
  for (const ShapeRun& run : comparison.runs) {
    shapes.push_back(run.shape);
    endings.push_back(ending_of(run.outcome));
    if (!run.outcome.error) continue;
    const std::string diagnostic = render(*run.outcome.error, run.outcome.sigma, sources);
    errors += fmt::format("{}: {}", run.shape, lines_of(diagnostic).front());
  }
  const std::string_view verdict = comparison.differs                    ? "The shapes differ."
                                   : comparison.runs.front().met_limit() ? "The shapes agree up to the limit."
                                                                         : "The shapes agree.";
  return fmt::format("{}{}{}\n{}{}{}\n{}", row(shapes, false), output_rows(comparison.runs),
                     row({endings.begin(), endings.end()}), errors, errors.empty() ? "" : "\n", verdict,
                     crossing_text(comparison.crossing, sources));
}

Json report_json(const ShapeComparison& comparison, const Sources& sources) {
  Json report{{"differ", comparison.differs}, {"shapes", Json::object()}, {"crossing", nullptr}};
  for (const ShapeRun& run : comparison.runs) {
    report["shapes"][std::string(run.shape)] = {{"output", run.output},
                                                {"status", static_cast<int>(status_of(run.outcome))},
                                                {"error", error_json(run.outcome, sources)}};
  }
  if (const std::optional<Crossing>& crossing = comparison.crossing) {
    const auto end = [&](Crossing::End it) { return with_place({{"level", it.level}}, it.origin, sources); };
    report["crossing"] = {{"kind", name_of(crossing->kind)},
                          {"name", crossing->name.spelling()},
                          {"definition", end(crossing->definition)},
                          {"use", end(crossing->use)}};
  }
  return report;
}

Status towers(const Invocation& invocation) {
  Session session(invocation);
  const ShapeComparison comparison =
      workbench::compare_shapes(session.source, invocation.options, session.sources, session.machine);
  session.print(invocation.json ? json_line(report_json(comparison, session.sources))
                                : report_text(comparison, session.sources));
  if (const Status written = session.finish({}); written != Status::fine) return written;
  if (comparison.differs) return Status::went_wrong;
  return comparison.runs.front().met_limit() ? Status::limit : Status::fine;
}

}  // namespace

void declare_towers(Command& denote) {
  Command command = denote.subcommand(
      "towers",
      fmt::format("Run a program under each tower shape, for {} steps unless --max-steps says otherwise, and compare",
                  workbench::default_shape_steps),
      "denote towers -e '(define (two) 2) (define-macro (m) (two)) (display (m))'");
  const auto invocation = std::make_shared<Invocation>();
  invocation->declare(command);
  command.on_run([=] { return towers(*invocation); });
}

}  // namespace denote::cli
