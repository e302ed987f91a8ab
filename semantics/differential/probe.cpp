#include "semantics/differential/probe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "semantics/base/embedded.hpp"
#include "semantics/differential/comparison.hpp"
#include "semantics/expander/syntax.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/process/failure.hpp"
#include "semantics/text/bundle.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::differential {

namespace {

constexpr Seconds longest_start{60};
constexpr Seconds usual_step{2e-7};
constexpr std::string_view least_imports = "(import (scheme base) (scheme write)";
// R7RS 1.3.1 lets an implementation leave out any of these.
constexpr auto dispensable_libraries = std::to_array<std::string_view>(
    {"(scheme case-lambda)", "(scheme char)", "(scheme complex)", "(scheme cxr)", "(scheme eval)", "(scheme file)",
     "(scheme inexact)", "(scheme lazy)", "(scheme load)", "(scheme process-context)", "(scheme read)", "(scheme repl)",
     "(scheme time)"});
// R5RS calls these optional.
constexpr auto optional_in_r5rs =
    std::to_array<std::string_view>({"interaction-environment", "load", "with-input-from-file", "with-output-to-file"});

// The first program may find the implementation cold.
Run run_patiently(const Peer& peer, const std::string& program) {
  const Peer patient = peer.limits().adapts ? peer.with_time_limit(std::max(peer.time_limit(), longest_start)) : peer;
  return run_job(patient.job(peer.adapted(program), 1));
}

bool prints_1(const Peer& peer, const std::string& header) {
  const Run run = run_patiently(peer, header + "(display 1)\n");
  return run.end == Run::End::exited && run.code == 0 && run.output == "1";
}

[[noreturn]] void refuse(const Peer& peer, std::string_view program, const Run& run, std::string_view advice = {}) {
  const std::string how = run.end == Run::End::exited && run.code == 0 ? "it does not print 1"
                          : run.end == Run::End::exited                ? fmt::format("it ends with status {}", run.code)
                                                        : "it " + describe(*symptom_of(run, {}), run, {});
  std::string said = to_utf8(from_utf8(run.errors.empty() ? run.output.substr(0, 4096) : run.errors));
  said.erase(said.find_last_not_of(" \n") + 1);
  throw Failure(fmt::format("{} cannot run the program {}: {}{}{}{}", peer.name(), program, how, advice,
                            said.empty() ? "" : ". It says:\n", said));
}

std::string header_for(const Peer& peer) {
  const auto importing = [](const auto& libraries) {
    std::string text(least_imports);
    for (const std::string_view library : libraries) text += " " + std::string(library);
    return text + ")\n";
  };
  if (prints_1(peer, importing(dispensable_libraries))) return importing(dispensable_libraries);
  std::vector<std::string_view> present;
  if (!prints_1(peer, importing(present))) return "";
  std::ranges::copy_if(dispensable_libraries, std::back_inserter(present),
                       [&](std::string_view library) { return prints_1(peer, importing(std::array{library})); });
  return importing(present);
}

Seconds time_of_a_step(const Peer& peer, const std::string& header, Seconds start) {
  constexpr double steps_of_the_loop = 100'000;
  const Run run = run_patiently(peer, header +
                                          "(define (f n l) (if (< 0 n) (let ((m (- n 1))) (f m (cons m (cdr l)))) 0))\n"
                                          "(display (f 20000 (list 0)))\n");
  return std::max(run.took - start, Seconds()) / steps_of_the_loop;
}

// A line of probes/forms.txt: the expression is true if the implementation has that feature or keyword.
struct Trial {
  std::string subject;
  std::string expression;
};

std::vector<Trial> listed_trials() {
  std::vector<Trial> trials;
  for (const std::string_view line : textual::lines_of(embedded("probes/forms.txt").value_or(""))) {
    const std::size_t gap = line.find(' ');
    if (!line.empty() && !line.starts_with(';'))
      trials.push_back({std::string(line.substr(0, gap)), std::string(line.substr(gap + 1))});
  }
  return trials;
}

enum class Response : std::uint8_t { yes, no, error };

std::vector<Response> answers_to(const std::vector<std::string>& expressions, const Acquaintance& known) {
  std::vector<Specimen> specimens;
  specimens.reserve(expressions.size());
  for (const std::string& each : expressions)
    specimens.push_back({fmt::format("{}(display (if {} 1 0))\n", known.header, each), {"1", {}}});
  std::vector<Response> answers;
  known.batcher.run(specimens, [&](std::size_t /*index*/, const Run& run) {
    // Some go on after an error, and end with status 0.
    answers.push_back(run.output == "1" ? Response::yes : run.output == "0" ? Response::no : Response::error);
    return true;
  });
  return answers;
}

bool is_expected(Id name, Dialect dialect) {
  if (dialect == Dialect::r5rs) return is_exported_by(Id("(scheme r5rs)"), name);
  return is_exported_by(Id("(scheme base)"), name) || is_exported_by(Id("(scheme write)"), name) ||
         std::ranges::any_of(dispensable_libraries,
                             [&](std::string_view each) { return is_exported_by(Id(each), name); });
}

bool is_a_keyword(Id name) { return standard(name.spelling()).object<Syntax>() != nullptr; }

bool is_in_a_library_left_out(Id name, const std::string& header) {
  return !header.empty() && std::ranges::any_of(dispensable_libraries, [&](std::string_view library) {
    return header.find(library) == std::string::npos && is_exported_by(Id(library), name);
  });
}

// One expression asks for a whole set of them, so that a complete implementation is done with quickly.
std::string having_all(std::span<const Id> names) {
  std::string text = "(list";
  for (const Id name : names) text += " " + std::string(name.spelling());
  return text + ")";
}

// The subjects of the trials that fail, and the procedures that are unbound.
std::set<std::string> missing_among(const std::vector<Trial>& trials, std::span<const Id> procedures,
                                    const Acquaintance& known) {
  // Where each error costs a start, it is cheaper to ask for one at a time.
  const std::size_t set_size = known.batcher.guard().empty() ? 1 : 24;
  const auto set_at = [&](std::size_t first) {
    return procedures.subspan(first, std::min(set_size, procedures.size() - first));
  };
  std::vector<std::string> questions;
  questions.reserve(trials.size() + procedures.size());
  for (const Trial& trial : trials) questions.push_back(trial.expression);
  for (std::size_t first = 0; first < procedures.size(); first += set_size)
    questions.push_back(having_all(set_at(first)));
  const std::vector<Response> answers = answers_to(questions, known);

  // One fault must not pass for the lack of a whole feature, so that takes two failures.
  std::map<std::string, int> doubts;
  for (std::size_t at = 0; at < trials.size(); ++at) {
    const bool is_a_name = is_standard_name(Id(trials[at].subject));
    doubts[trials[at].subject] +=
        is_a_name ? (answers[at] == Response::error ? 2 : 0) : (answers[at] != Response::yes ? 1 : 0);
  }
  std::vector<std::string> doubted;
  for (std::size_t first = 0; first < procedures.size(); first += set_size) {
    if (answers[trials.size() + first / set_size] != Response::error) continue;
    if (set_size == 1) doubts[spelled(procedures[first])] = 2;
    for (const Id name : set_size == 1 ? std::span<const Id>() : set_at(first)) doubted.emplace_back(name.spelling());
  }
  const std::vector<Response> second_answers = answers_to(doubted, known);
  for (std::size_t at = 0; at < doubted.size(); ++at)
    doubts[doubted[at]] += second_answers[at] == Response::error ? 2 : 0;
  std::set<std::string> missing;
  for (const auto& [subject, count] : doubts) {
    if (count >= 2) missing.insert(subject);
  }
  return missing;
}

// The feature without which an implementation may leave a procedure out, if there is one.
std::string_view feature_behind(Id name) {
  constexpr auto of_ratios = std::to_array<std::string_view>({"numerator", "denominator", "rationalize"});
  constexpr auto of_floats = std::to_array<std::string_view>({"exact->inexact", "inexact->exact", "exact", "inexact"});
  if (is_exported_by(Id("(scheme complex)"), name)) return "complex";
  if (is_exported_by(Id("(scheme inexact)"), name) || std::ranges::count(of_floats, name.spelling()) > 0)
    return "floats";
  if (std::ranges::count(of_ratios, name.spelling()) > 0) return "ratios";
  return name.spelling().ends_with("-syntax") ? "macros" : "";
}

}  // namespace

std::vector<std::string> Lacks::all() const {
  std::vector<std::string> names = optional;
  names.insert(names.end(), required.begin(), required.end());
  return names;
}

void Lacks::add(const Lacks& more) {
  for (const auto list : {&Lacks::optional, &Lacks::required}) {
    for (const std::string& name : more.*list) {
      if (std::ranges::count(this->*list, name) == 0) (this->*list).push_back(name);
    }
  }
}

Acquaintance meet(const Peer& peer, Dialect dialect) {
  const bool imports = dialect == Dialect::r7rs || dialect == Dialect::any;
  Clock::time_point before = Clock::now();
  std::string header = imports ? header_for(peer) : "";
  Seconds start = Clock::now() - before;
  bool is_intelligible = true;
  if (std::ranges::count(header, '(') < std::ssize(dispensable_libraries) + 3) {
    const std::string program =
        (dialect == Dialect::r7rs && header.empty() ? std::string(least_imports) + ") " : header) + "(display 1)";
    before = Clock::now();
    const Run run = run_patiently(peer, program + "\n");
    start = Clock::now() - before;
    is_intelligible = run.output == "1";
    const bool has_complained = !is_intelligible && (run.output.empty() || !run.errors.empty());
    if (run.end != Run::End::exited || run.code != 0 || has_complained)
      refuse(peer, program, run,
             dialect == Dialect::r7rs && prints_1(peer, "") ? ", so it has no R7RS libraries; try --profile r5rs" : "");
  }
  const Pace pace{start, is_intelligible && peer.limits().adapts ? time_of_a_step(peer, header, start) : usual_step};
  // The trials of a Batcher must have time to start.
  const Peer patient = peer.limits().adapts ? peer.with_time_limit(peer.time_limit() + 4 * start) : peer;
  return {Batcher(patient, header + "0\n", is_intelligible).with_time_limit(peer.time_limit()).at(pace),
          std::move(header), is_intelligible};
}

Lacks lacks_of(const Acquaintance& known, Dialect dialect) {
  Lacks lacks;
  if (!known.is_intelligible || dialect == Dialect::denote) return lacks;
  const std::vector<std::string>& told = known.batcher.peer().lacks();
  const auto is_worth_asking = [&](Id name) {
    return is_expected(name, dialect) && !is_in_a_library_left_out(name, known.header) &&
           std::ranges::count(told, name.spelling()) == 0;
  };
  std::vector<Trial> trials = listed_trials();
  std::erase_if(trials, [&](const Trial& trial) {
    if (std::ranges::count(told, trial.subject) > 0) return true;
    return is_standard_name(Id(trial.subject)) && !is_worth_asking(Id(trial.subject));
  });
  std::vector<Id> procedures;
  for (const Id name : standard_names()) {
    if (!is_a_keyword(name) && is_worth_asking(name)) procedures.push_back(name);
  }
  std::set<std::string> missing = missing_among(trials, procedures, known);
  if (missing.contains("floats")) {
    missing.erase("ieee-floats");
    missing.erase("exact-roots");
  }
  if (missing.contains("complex")) missing.erase("exact-complex");
  for (const Id name : standard_names()) {
    if (is_expected(name, dialect) && is_in_a_library_left_out(name, known.header))
      lacks.optional.emplace_back(name.spelling());
  }
  for (const std::string& name : missing) {
    const bool is_optional = is_standard_name(Id(name))
                                 ? missing.contains(std::string(feature_behind(Id(name)))) ||
                                       (dialect == Dialect::r5rs && std::ranges::count(optional_in_r5rs, name) > 0)
                                 : name != "macros";
    (is_optional ? lacks.optional : lacks.required).push_back(name);
  }
  std::stable_partition(lacks.optional.begin(), lacks.optional.end(),
                        [](const std::string& name) { return !is_standard_name(Id(name)); });
  return lacks;
}

LibraryPlaces library_places_of(const Acquaintance& known) {
  if (known.header.empty()) return {false, false};
  const textual::Bundle inside{
      "(define-library (part-0) (export x) (import (scheme base)) (begin (define x 7)))\n"
      "(import (scheme base) (scheme write) (part-0))\n(display (if x x 0))\n"};
  const auto runs = [&](const textual::Bundle& bundle) {
    return known.batcher.run_alone({pack(bundle), {"7", {}}}).output == "7";
  };
  return {runs(inside), runs(with_libraries_apart(inside))};
}

}  // namespace denote::differential
