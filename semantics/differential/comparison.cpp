#include "semantics/differential/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <sstream>
#include <tuple>

#include "semantics/differential/matching.hpp"
#include "semantics/differential/notation.hpp"
#include "semantics/text/tokens.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::differential {

namespace {

constexpr int shell_signal_base = 128;

// A wrapper script passes on its child's crash as an exit status.
bool is_relayed_crash(int status) {
  const int signal = status - shell_signal_base;
  return signal == SIGSEGV || signal == SIGABRT || signal == SIGBUS || signal == SIGILL || signal == SIGFPE ||
         signal == SIGKILL;
}

bool mentions_error(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  return lower.starts_with(';') || lower.find("error") != std::string::npos ||
         lower.find("exception") != std::string::npos;
}

// Some implementations report an error on standard output.
bool is_output_then_report(std::string_view printed, const AllowedOutcome& allowed) {
  const auto report_follows = [](std::string_view all, std::size_t size) {
    const std::size_t report = all.find_first_not_of(" \n", size);
    return report == std::string::npos || mentions_error(all.substr(report, all.find('\n', report) - report));
  };
  if (allowed.patterns.empty()) {
    const std::string all = canonical(printed);
    const std::string start = canonical(allowed.output);
    return all.starts_with(start) && report_follows(all, start.size());
  }
  const auto has_a_hole = [](const OutputPattern& each) { return std::ranges::any_of(each, &OutputPiece::is_hole); };
  const bool is_loose = std::ranges::any_of(allowed.patterns, has_a_hole);
  return std::ranges::any_of(fitting_starts(printed, allowed, allowed.output.size()),
                             [&](std::size_t size) { return is_loose || report_follows(printed, size); });
}

// Short, on one line, and free of control characters.
std::string excerpt(std::string_view text) {
  const std::string_view start = first_characters(text, 200);
  std::string shown = to_utf8(from_utf8(start));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  return start.size() < text.size() ? shown + "…" : shown;
}

std::string first_difference(std::string_view printed, const AllowedOutcome& allowed) {
  const std::vector<std::string_view> got = textual::lines_of(printed);
  const std::vector<std::string_view> wanted = textual::lines_of(allowed.output);
  std::size_t line = 0;
  while (line < got.size() && line < wanted.size() && fits_line(got[line], allowed, wanted[line])) ++line;
  if (line == got.size() && line == wanted.size()) return "the final line feed differs";
  std::size_t from = 0;
  if (line < got.size() && line < wanted.size()) {
    const auto parting = std::mismatch(got[line].begin(), got[line].end(), wanted[line].begin(), wanted[line].end());
    const auto common = static_cast<std::size_t>(parting.first - got[line].begin());
    if (common > 160) from = common - 40;
  }
  const auto shown = [&](const std::vector<std::string_view>& lines) {
    return line < lines.size() ? fmt::format("`{}{}`", from > 0 ? "…" : "", excerpt(lines[line].substr(from)))
                               : "nothing";
  };
  return fmt::format("line {}: expected {}, got {}", line + 1, shown(wanted), shown(got));
}

// The line of standard error that is most likely the message.
std::string complaint(const Run& run) {
  const auto announces = [](std::string_view line) {
    return line.find("Error: ") != std::string_view::npos || line.find("ERROR: ") != std::string_view::npos ||
           line.find("&message: ") != std::string_view::npos;
  };
  const auto is_flush_left = [](std::string_view line) {
    return !line.empty() && line.front() != ' ' && line.front() != '\t';
  };
  const std::vector<std::string_view> errors = textual::lines_of(run.errors);
  const std::vector<std::string_view> printed = textual::lines_of(run.output);
  std::string_view chosen;
  if (const auto line = std::ranges::find_if(errors, announces); line != errors.end()) {
    chosen = line->substr(line->find_first_not_of(" \t"));
  } else if (!printed.empty() && printed.back().find("Error: ") != std::string_view::npos) {
    chosen = printed.back().substr(printed.back().find("Error: "));
  } else if (const auto last = std::find_if(errors.rbegin(), errors.rend(), is_flush_left); last != errors.rend()) {
    chosen = *last;
  }
  // The scratch folder's name is different each time.
  std::string message(chosen);
  for (std::size_t at = message.find("/denote-"); at != std::string::npos; at = message.find("/denote-", at)) {
    const std::size_t start = message.find_last_of(" \"'", at) + 1;
    message.erase(start, at + std::strlen("/denote-XXXXXX/") - start);
    at = start;
  }
  return message.empty() ? "" : ": " + excerpt(message);
}

std::string why_not_judged(const Judgement& judgement) {
  std::string text(name_of(judgement.verdict));
  if (judgement.reasons.empty()) return text;
  const Reason& reason = judgement.reasons.front();
  if (reason.position.line > 0) text += fmt::format(" at {}:{}", reason.position.line, reason.position.column);
  text += ": " + excerpt(reason.message);
  return reason.section.empty() ? text : fmt::format("{} (R7RS {})", text, reason.section);
}

// The outcomes of a program that is an error are only what this implementation happens to do.
std::optional<std::string> why_nothing_is_required(const Judgement& judgement) {
  if (!judgement.lacking.empty()) return "it relies on " + judgement.lacking.front();
  if (judgement.verdict == Verdict::is_an_error || judgement.outcomes.empty()) return why_not_judged(judgement);
  return std::nullopt;
}

// A run that is killed may lose the end of what it has printed.
bool may_be_past_the_horizon(const Run& run, const AllowedOutcome& allowed) {
  if (!allowed.horizon) return false;
  if (!fitting_starts(run.output, allowed, *allowed.horizon).empty()) return true;
  return run.end != Run::End::exited || is_relayed_crash(run.code);
}

}  // namespace

std::string_view name_of(Symptom symptom) {
  constexpr std::array<std::string_view, 7> names{"wrong-output", "error", "missing-error", "crash",
                                                  "hang",         "flood", "out-of-memory"};
  return names[static_cast<std::size_t>(symptom)];
}

std::string_view name_of(Result result) {
  constexpr std::array<std::string_view, 5> names{"conforms", "differs", "crashed", "timed out", "not judged"};
  return names[static_cast<std::size_t>(result)];
}

std::optional<Symptom> symptom_of(const Run& run, const AllowedOutcome& allowed) {
  if (run.end == Run::End::timed_out) return Symptom::hang;
  if (run.end == Run::End::flooded) return Symptom::flood;
  if (run.end == Run::End::exhausted) return Symptom::out_of_memory;
  if (run.end == Run::End::signalled || (is_relayed_crash(run.code) && run.code != allowed.ending.status)) {
    return Symptom::crash;
  }
  const bool erred = allowed.ending.way == Ending::Way::error;
  const bool should_fail = erred || allowed.ending.status != 0;
  if (should_fail != (run.code != 0)) return should_fail ? Symptom::missing_error : Symptom::error;
  if (fits(run.output, allowed) || (erred && is_output_then_report(run.output, allowed))) {
    return std::nullopt;
  }
  return Symptom::wrong_output;
}

std::string describe(Symptom symptom, const Run& run, const AllowedOutcome& allowed) {
  switch (symptom) {
    case Symptom::wrong_output:
      return first_difference(run.output, allowed);
    case Symptom::error:
      return fmt::format("should succeed, but failed with status {}{}", run.code, complaint(run));
    case Symptom::missing_error:
      return "should fail, but ended with status 0";
    case Symptom::crash: {
      const int signal = run.end == Run::End::signalled ? run.code : run.code - shell_signal_base;
      return fmt::format("killed by signal {} ({}){}", signal, strsignal(signal), complaint(run));
    }
    case Symptom::hang:
      return "did not end within the time limit";
    case Symptom::out_of_memory:
      return "used more memory than the cap";
    case Symptom::flood:
      break;
  }
  return "printed more than the output cap";
}

std::string gist_of_error(const Run& run, std::string_view program) {
  constexpr std::size_t telling_words = 3;
  const textual::Tokens used = textual::tokenise(program);
  std::istringstream message(complaint(run));
  std::string gist;
  std::size_t count = 0;
  for (std::string word; count < telling_words && message >> word;) {
    const bool plain = std::all_of(word.begin(), word.end(), [](unsigned char byte) { return std::isalpha(byte); });
    if (!plain || std::find(used.begin(), used.end(), word) != used.end()) continue;
    gist += word + " ";
    ++count;
  }
  return gist;
}

std::string_view drift_of(std::string_view expected, std::string_view got) {
  const auto is_subsequence = [](std::string_view part, std::string_view whole) {
    for (const char byte : whole) {
      if (part.starts_with(byte)) part.remove_prefix(1);
    }
    return part.empty();
  };
  return is_subsequence(expected, got) ? "adds" : is_subsequence(got, expected) ? "drops" : "";
}

Comparison hold(const Run& run, const Judgement& judgement) {
  const auto not_judged = [&](std::string reason) {
    return Comparison{.result = Result::not_judged, .reason = std::move(reason), .run = run};
  };
  if (const std::optional<std::string> reason = why_nothing_is_required(judgement)) return not_judged(*reason);
  Symptom nearest_symptom = Symptom::out_of_memory;
  const AllowedOutcome* nearest = &judgement.outcomes.front();
  bool is_past_the_horizon = false;
  for (const AllowedOutcome& allowed : judgement.outcomes) {
    std::optional<Symptom> symptom = symptom_of(run, allowed);
    if (!symptom) return {.result = Result::conforms, .run = run};
    is_past_the_horizon = is_past_the_horizon || may_be_past_the_horizon(run, allowed);
    // How a run ends beyond the horizon is no fault.
    if (allowed.horizon)
      symptom = run.code != 0 && allowed.output.starts_with(run.output) ? Symptom::error : Symptom::wrong_output;
    if (*symptom < nearest_symptom) std::tie(nearest_symptom, nearest) = std::pair(*symptom, &allowed);
  }
  const Result result = nearest_symptom == Symptom::crash || nearest_symptom == Symptom::out_of_memory ? Result::crashed
                        : nearest_symptom == Symptom::hang ? Result::timed_out
                                                           : Result::differs;
  if (is_past_the_horizon || (!judgement.complete && judgement.verdict != Verdict::order_dependent))
    return not_judged(why_not_judged(judgement));
  if (!judgement.complete && result == Result::differs)
    return not_judged("it gave no known outcome, but a limit left some orders unexplored");
  std::string reason = describe(nearest_symptom, run, *nearest);
  if (judgement.outcomes.size() > 1) reason += fmt::format(" (one of {} allowed outcomes)", judgement.outcomes.size());
  return {result, std::move(reason), nearest_symptom, run};
}

Comparison compare(const Peer& peer, const std::string& program, const Judgement& judgement,
                   const std::string& file_name) {
  if (std::optional<std::string> reason = why_nothing_is_required(judgement))
    return {Result::not_judged, std::move(*reason)};
  if (std::optional<std::string> reason = peer.cannot_run(program)) return {Result::not_judged, std::move(*reason)};
  if (const Judgement lacking = without(judgement, peer.lacks()); !lacking.lacking.empty())
    return {Result::not_judged, fmt::format("it relies on {}, which {} lacks", lacking.lacking.front(), peer.name())};

  std::size_t longest = 0;
  for (const AllowedOutcome& allowed : judgement.outcomes) longest = std::max(longest, allowed.output.size());
  Comparison comparison = hold(run_job(peer.job(peer.adapted(program), longest, file_name)), judgement);
  std::optional<std::string> excuse = comparison.result == Result::differs ? peer.excuse(program) : std::nullopt;
  if (!excuse) return comparison;
  return {.result = Result::not_judged, .reason = std::move(*excuse), .run = std::move(comparison.run)};
}

}  // namespace denote::differential
