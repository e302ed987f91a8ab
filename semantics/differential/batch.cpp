#include "semantics/differential/batch.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "semantics/base/strings.hpp"
#include "semantics/differential/comparison.hpp"
#include "semantics/generators/generate.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/text/tokens.hpp"

namespace denote::differential {

namespace {

constexpr std::string_view failed_mark = "@@denote-failed@@";  // on both sides of what the guard gives
constexpr std::string_view ended_mark = "@@denote-end@@";

// Where there is no flush, this much more output pushes a mark through the usual buffers.
constexpr std::size_t padding_size = 8192;

// Each calls a thunk, and after an error returns something that describes it.
constexpr auto likely_guards = std::to_array<std::string_view>({
    "(lambda (thunk) (call-with-current-continuation (lambda (k) (with-exception-handler "
    "(lambda (e) (k (if (error-object? e) (error-object-message e) e))) thunk))))",
    "(lambda (thunk) (call-with-current-continuation (lambda (k) (with-exception-handler k thunk))))",
    "(lambda (thunk) (catch #t thunk list))",
    "(begin (require-extension (srfi 34)) (eval '(lambda (thunk) (guard (e (#t e)) (thunk))) "
    "(interaction-environment)))",
    "(lambda (thunk) (catch 'failed (thunk)))",
});

std::string display(std::string_view text) { return fmt::format("(display \"{}\")", text); }

// It uses little of the language, since any part may be at fault.
std::string definition_of_try(std::string_view guard) {
  return fmt::format(
      "(define denote-guard {})\n"
      "(define denote-try ((lambda (show) (lambda (thunk) ((lambda (ok) ((lambda (why) (if ok #t (begin "
      "(show \"{mark}\") (show why) (show \"{mark}\")))) (denote-guard (lambda () (thunk) (set! ok #t))))) #f))) "
      "display))\n",
      guard, fmt::arg("mark", failed_mark));
}

// Whether it means the same inside a `lambda` as at top level.
bool has_only_expressions(std::string_view forms) {
  const textual::Tokens tokens = textual::tokenise(forms);
  const std::vector<std::size_t> ends = textual::datum_ends(tokens);
  for (std::size_t at = 0; at < tokens.size(); at = ends[at]) {
    if (tokens[at] != "(" || at + 1 == tokens.size()) return false;
    const std::string& head = tokens[at + 1];
    const bool may_define = head.starts_with("define") || head.starts_with("include") || head.ends_with("-syntax") ||
                            head == "begin" || head == "cond-expand";
    if (may_define || !is_standard_name(Id(head))) return false;
  }
  return !tokens.empty();
}

// A directive at the start of a string is for `read`.
bool ends_with_case_folded(std::string_view text) {
  const std::size_t last = text.rfind("#!fold-case");
  if (last == std::string_view::npos || text.find("#!no-fold-case", last) != std::string_view::npos) return false;
  return last == 0 || text[last - 1] != '"' || ends_with_case_folded(text.substr(0, last));
}

std::string with_groups_guarded(std::string_view program) {
  std::string text;
  for (const std::string_view group : groups_of(program))
    text += has_only_expressions(group) ? fmt::format("(denote-try (lambda () {}\n))\n", group) : std::string(group);
  return text;
}

Run run_text(const Peer& peer, const std::string& text) { return run_job(peer.job(peer.adapted(text), 0)); }

std::string find_flush(const Peer& peer, std::string_view header) {
  std::vector<std::string> flushes{"(flush-output-port)", "(force-output)", "(flush-output)"};
  if (header.empty()) std::swap(flushes[0], flushes[1]);
  for (const std::string& flush : flushes) {
    const Run run = run_text(peer, fmt::format("{}{}\n{}\n", header, flush, display(ended_mark)));
    if (run.end != Run::End::exited) break;
    if (run.code == 0 && run.output == ended_mark) return flush;
  }
  return "";
}

bool flushes_at_an_error(const Peer& peer, std::string_view header) {
  return run_text(peer, fmt::format("{}{}\n(car (cdr (list 0)))\n", header, display(ended_mark)))
      .output.starts_with(ended_mark);
}

std::string find_guard(const Peer& peer, std::string_view header) {
  for (const std::string_view guard : likely_guards) {
    const Run run =
        run_text(peer, fmt::format("{}{}(denote-try (lambda () (display 1) (display (car (cdr (list 0))))))\n"
                                   "(denote-try (lambda () (display 2)))\n",
                                   header, definition_of_try(guard)));
    if (run.end != Run::End::exited || (run.code == 0 && !run.output.starts_with('1'))) break;
    if (run.code == 0 && run.output.starts_with(fmt::format("1{}", failed_mark)) &&
        run.output.ends_with(fmt::format("{}2", failed_mark)))
      return std::string(guard);
  }
  return "";
}

// How many at the start can make one batch.
std::size_t compatible(std::span<const Specimen> specimens) {
  const std::string_view header = textual::header_of(specimens.front().program);
  const auto odd = std::find_if_not(specimens.begin(), specimens.end(), [&](const Specimen& each) {
    return can_share_process(each) && textual::header_of(each.program) == header;
  });
  return static_cast<std::size_t>(odd - specimens.begin());
}

// A program that has failed under its guard is taken to have ended there.
void note_failure(Run& run) {
  const std::size_t mark = run.output.find(failed_mark);
  if (mark == std::string::npos) return;
  const std::size_t start = mark + failed_mark.size();
  std::string message = run.output.substr(start, run.output.find(failed_mark, start) - start);
  std::ranges::replace(message, '\n', ' ');
  run = {.code = 1, .output = run.output.substr(0, mark), .errors = "Error: " + message};
}

// Whether the batch began, which the first mark shows. It takes out the padding too.
bool take_beginning(std::string& output) {
  output = strings::replaced(output, std::string(ended_mark).append(padding_size, '~'), ended_mark);
  const std::size_t mark = output.find(ended_mark);
  if (mark != std::string::npos) output.erase(0, mark + ended_mark.size());
  return mark != std::string::npos;
}

// Takes the runs of the programs that ended off the front of the batch's output.
std::vector<Run> take_ended(std::string& output, std::size_t most) {
  std::vector<Run> runs;
  std::size_t start = 0;
  for (std::size_t end = output.find(ended_mark); end != std::string::npos && runs.size() < most;
       end = output.find(ended_mark, start)) {
    Run& run = runs.emplace_back(Run{.output = output.substr(start, end - start)});
    note_failure(run);
    start = end + ended_mark.size();
  }
  output.erase(0, start);
  return runs;
}

}  // namespace

bool can_share_process(const Specimen& specimen) {
  const std::string_view body = std::string_view(specimen.program).substr(textual::header_of(specimen.program).size());
  const auto absent = [&](std::string_view word) { return body.find(word) == std::string_view::npos; };
  return specimen.allowed.ending.way == Ending::Way::normal && absent("(import") && absent("define-library") &&
         absent("defmodule") && !ends_with_case_folded(body) && absent("@@denote") && absent(";;; denote file") &&
         (absent("-file") || absent("\""));  // a file has a name
}

Batcher::Batcher(Peer peer, std::string_view sample, bool finds_out)
    : peer_(std::move(peer)), flush_(peer_.driver().flush), guard_(peer_.driver().guard) {
  if (finds_out && flush_.empty()) flush_ = find_flush(peer_, textual::header_of(sample));
  flushes_at_an_error_ = finds_out && flush_.empty() && flushes_at_an_error(peer_, textual::header_of(sample));
  if (finds_out && guard_.empty()) guard_ = find_guard(peer_, textual::header_of(sample));
}

Batcher Batcher::with_time_limit(Seconds limit) const {
  Batcher copy = *this;
  copy.peer_ = peer_.with_time_limit(limit);
  return copy;
}

Batcher Batcher::hurried(Seconds limit) const {
  Batcher copy = with_time_limit(std::min(limit, peer_.time_limit()));
  copy.is_hurried_ = true;
  return copy;
}

Batcher Batcher::lacking(const std::vector<std::string>& names) const {
  Batcher copy = *this;
  copy.peer_ = peer_.lacking(names);
  return copy;
}

Batcher Batcher::at(Pace pace) const {
  Batcher copy = *this;
  copy.pace_ = pace;
  return copy;
}

// An implementation that is slow to start is slow to expand too.
Seconds Batcher::extra_time(std::size_t starts, const Specimen& specimen) const {
  constexpr double margin = 4;
  constexpr double bytes_in_the_time_of_a_start = 8192;
  if (!peer_.limits().adapts && !is_hurried_) return {};
  const double reading = static_cast<double>(specimen.program.size()) / bytes_in_the_time_of_a_start;
  return margin *
         ((static_cast<double>(starts) + reading) * pace_.start + static_cast<double>(specimen.steps) * pace_.step);
}

Run Batcher::run_alone(const Specimen& specimen) const {
  Job job = peer_.job(peer_.adapted(specimen.program), specimen.allowed.output.size());
  job.extra_times = {extra_time(1, specimen)};
  return run_job(job);
}

std::optional<Run> Batcher::run_guarded(const Specimen& specimen) const {
  if (guard_.empty() || !can_share_process(specimen)) return std::nullopt;
  Run last = run_job(job_for({&specimen, 1}));
  std::vector<Run> ended = take_ended(last.output, take_beginning(last.output) ? 1 : 0);
  return ended.empty() ? std::nullopt : std::optional(std::move(ended.front()));
}

// Without a `load` from the driver, the programs stand in one file: the peer may treat loaded code differently.
Job Batcher::job_for(std::span<const Specimen> batch) const {
  const std::string& load = peer_.driver().load;
  const std::string_view header = textual::header_of(batch.front().program);
  std::string text = load.empty() ? std::string(header) : peer_.driver().preamble + "\n";
  text += definition_of_try(guard_.empty() ? "(lambda (thunk) (thunk))" : guard_);
  if (flush_.empty()) text += fmt::format("(define denote-padding (make-string {} #\\~))\n", padding_size);
  const std::string ending =
      fmt::format("\n{} {}\n", display(ended_mark), flush_.empty() ? "(display denote-padding)" : flush_);
  text += ending;
  std::vector<ScratchFile> loaded;
  // A command that compiles takes longer to start on a longer file.
  const double starts = pace_.starts_slowly() ? static_cast<double>(batch.size()) : 0;
  std::vector<Seconds> extra_times{extra_time(1, {}) + starts * pace_.start};
  std::size_t longest = 0;
  for (const Specimen& each : batch) {
    if (!load.empty()) {
      loaded.push_back({fmt::format("case-{}.scm", loaded.size()), peer_.adapted(each.program)});
      text +=
          fmt::format("(denote-try (lambda () {}))", strings::replaced(load, "FILE", '"' + loaded.back().name + '"'));
    } else {
      text += guard_.empty() ? each.program.substr(header.size()) : with_groups_guarded(each.program);
    }
    text += ending;
    longest = std::max(longest, each.allowed.output.size());
    extra_times.push_back(extra_time(0, each));
  }
  Job job = peer_.job(load.empty() ? peer_.adapted(text) : std::move(text), longest + padding_size);
  job.files.insert(job.files.end(), loaded.begin(), loaded.end());
  job.heartbeat = ended_mark;
  job.heartbeats = batch.size() + 1;
  job.extra_times = std::move(extra_times);
  return job;
}

void Batcher::run(std::span<const Specimen> specimens, const std::function<bool(std::size_t, const Run&)>& take) const {
  std::size_t window = specimens.size();
  for (std::size_t next = 0; next < specimens.size();) {
    // The first program to read the input would leave none for the others.
    const std::size_t most = peer_.surroundings().input.empty() ? std::min(window, specimens.size() - next) : 1;
    const std::size_t size = compatible(specimens.subspan(next, most));
    if (size <= 1) {
      if (!take(next, run_alone(specimens[next]))) return;
      ++next;
      window = std::max<std::size_t>(window, 2);
      continue;
    }
    Run last = run_job(job_for(specimens.subspan(next, size)));
    const bool has_begun = take_beginning(last.output);
    const std::vector<Run> ended = take_ended(last.output, size);
    for (const Run& run : ended) {
      if (!take(next++, run)) return;
    }
    if (ended.size() == size) {
      window = std::min(2 * window, specimens.size());
      continue;
    }
    // Output may have been lost in a buffer, or the whole file refused for a later program's sake.
    const bool is_whole = !flush_.empty() || (flushes_at_an_error_ && last.end == Run::End::exited);
    if (has_begun && flush_.empty() && last.end == Run::End::timed_out) {
      last.output.clear();
    } else if (!has_begun || !is_whole || last.output.find(failed_mark) != std::string::npos) {
      last = run_alone(specimens[next]);
      if (!symptom_of(last, specimens[next].allowed)) window = size / 2;
    }
    if (!take(next++, last)) return;
  }
}

}  // namespace denote::differential
