#include "semantics/differential/reduction.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "semantics/generators/edits.hpp"

namespace denote::differential {

namespace {

using namespace textual;

constexpr std::size_t most_candidates = 30'000;
constexpr std::size_t batch_size = 128;
constexpr std::size_t longest_remembered = 4096;

// One error is easily shrunk into another, so their messages must be alike too.
bool is_like(const std::optional<Witness>& smaller, const Witness& original) {
  return smaller && smaller->symptom == original.symptom &&
         (original.symptom != Symptom::error || gist_of_error(smaller->run, original.specimen.program) ==
                                                    gist_of_error(original.run, original.specimen.program));
}

bool is_subsequence(std::string_view part, std::string_view whole) {
  for (const char byte : whole) {
    if (part.starts_with(byte)) part.remove_prefix(1);
  }
  return part.empty();
}

// An effect that is left out is another fault than one that is added.
bool is_opposite(const Specimen& specimen, const Run& run, const Witness& original) {
  const std::string& expected = original.specimen.allowed.output;
  return original.symptom == Symptom::wrong_output &&
         ((is_subsequence(original.run.output, expected) && is_subsequence(specimen.allowed.output, run.output)) ||
          (is_subsequence(expected, original.run.output) && is_subsequence(run.output, specimen.allowed.output)));
}

class Reducer {
 public:
  // If `wary`, each step is confirmed alone.
  Reducer(const Witness& witness, const Batcher& batcher, const OracleOptions& options, bool wary)
      : batcher_(batcher),
        options_(options),
        wary_(wary),
        original_(witness),
        best_(witness.specimen),
        tokens_(tokenise(best_.program)) {}

  Specimen run() && {
    while (step()) {
    }
    return std::move(best_);
  }

 private:
  struct Candidates {
    std::vector<Edit> edits;
    std::vector<Specimen> specimens;
  };

  bool step() {
    Candidates batch;
    for (Edit& edit : edits_of(tokens_)) {
      if (tried_ >= most_candidates) break;
      if (edit.with == Edit::With::value && !evaluate(edit)) continue;
      if (std::optional<Specimen> specimen = candidate({edit})) {
        batch.edits.push_back(std::move(edit));
        batch.specimens.push_back(std::move(*specimen));
      }
      if (batch.edits.size() == batch_size && adopt_some_of(std::exchange(batch, {}))) return true;
    }
    return adopt_some_of(batch);
  }

  std::optional<Specimen> candidate(std::vector<Edit> edits) {
    const std::optional<std::string> program = simpler_program(tokens_, std::move(edits));
    if (!program || refuted_.contains(*program)) return std::nullopt;
    ++tried_;
    std::optional<Specimen> specimen = specimen_for(batcher_.peer(), *program, options_);
    if (specimen && specimen->allowed.ending.way == best_.allowed.ending.way) return specimen;
    refute(*program);
    return std::nullopt;
  }

  void refute(const std::string& program) {
    if (program.size() < longest_remembered) refuted_.insert(program);
  }

  // Fills in the edit's text, if the expression has a value on its own.
  bool evaluate(Edit& edit) {
    const std::string program = render(slice(tokens_, 0, imports_end(tokens_))) + "(write " +
                                render(slice(tokens_, edit.begin, edit.end)) + ")";
    ++tried_;
    const std::optional<Specimen> alone = specimen_for(batcher_.peer(), program, options_);
    if (!alone || alone->allowed.ending.way != Ending::Way::normal) return false;
    const std::string& value = alone->allowed.output;
    const bool self_evaluating = value.find_first_of("0123456789-\"#") == 0 && !value.starts_with("#(");
    edit.text = self_evaluating ? value : "'" + value;
    return true;
  }

  [[nodiscard]] bool keeps_symptom(const Specimen& specimen, const Run& run) const {
    if (symptom_of(run, specimen.allowed) != original_.symptom || is_opposite(specimen, run, original_)) return false;
    // A run has a message only if it ended the process.
    if (!run.errors.empty() && !is_like(Witness{specimen, original_.symptom, run}, original_)) return false;
    return !wary_ || is_like(confirm(specimen, batcher_), original_);
  }

  // The indices of those that keep the symptom, up to `most` of them.
  std::vector<std::size_t> survivors(const std::vector<Specimen>& specimens, std::size_t most) {
    std::vector<std::size_t> indices;
    batcher_.run(specimens, [&](std::size_t index, const Run& run) {
      if (keeps_symptom(specimens[index], run)) {
        indices.push_back(index);
      } else {
        refute(specimens[index].program);
      }
      return indices.size() < most;
    });
    return indices;
  }

  // Starting the peer costs most, so edits that each keep the symptom are tried together. Where a survivor ends the
  // process, only the first is known, and it is tried with those that come after it.
  bool adopt_some_of(const Candidates& batch) {
    const bool batch_goes_on = !wary_ && (original_.symptom == Symptom::wrong_output ||
                                          (original_.symptom == Symptom::error && batcher_.peer().preset() != nullptr));
    std::vector<std::size_t> promising = survivors(batch.specimens, batch_goes_on ? batch_size : 1);
    if (promising.empty()) return false;
    while (!batch_goes_on && promising.back() + 1 < batch.edits.size()) promising.push_back(promising.back() + 1);
    std::vector<Edit> together{batch.edits[promising.front()]};
    std::vector<Specimen> combined;
    for (const std::size_t index : std::span(promising).subspan(1)) {
      const Edit& edit = batch.edits[index];
      if (std::any_of(together.begin(), together.end(), [&](const Edit& each) { return overlap(each, edit); }))
        continue;
      together.push_back(edit);
      if (std::optional<Specimen> specimen = candidate(together)) {
        combined.push_back(std::move(*specimen));
      } else {
        together.pop_back();
      }
    }
    std::reverse(combined.begin(), combined.end());
    const std::vector<std::size_t> smallest = survivors(combined, 1);
    best_ = smallest.empty() ? batch.specimens[promising.front()] : combined[smallest.front()];
    tokens_ = tokenise(best_.program);
    return true;
  }

  const Batcher& batcher_;
  OracleOptions options_;
  bool wary_;
  const Witness& original_;
  Specimen best_;
  Tokens tokens_;
  std::unordered_set<std::string> refuted_;
  std::size_t tried_ = 0;
};

// Drops each import set that the program does not need.
Specimen with_fewer_imports(Specimen specimen, const OracleOptions& options, const Surroundings& surroundings) {
  Tokens tokens = tokenise(specimen.program);
  if (first_keyword(tokens) != "import") return specimen;
  for (std::size_t at = datum_ends(tokens)[2]; at < tokens.size() && !closes_list(tokens[at]);) {
    const std::size_t end = datum_ends(tokens)[at];
    Tokens fewer = edited(tokens, {Edit{at, end}});
    if (auto smaller = specimen_of(render(fewer), options, surroundings);
        smaller && smaller->allowed.ending == specimen.allowed.ending &&
        smaller->allowed.output == specimen.allowed.output) {
      specimen = std::move(*smaller);
      tokens = std::move(fewer);
    } else {
      at = end;
    }
  }
  return specimen;
}

// Every step towards a hang costs a whole time limit, so those steps get a shorter one.
Batcher impatient(const Batcher& batcher, const Specimen& specimen) {
  const Clock::time_point start = Clock::now();
  (void)batcher.run_alone({std::string(header_of(specimen.program)) + "0\n", {}});
  const Seconds limit = Seconds(0.1) + 3 * (Clock::now() - start);
  return batcher.with_time_limit(std::min(limit, batcher.peer().time_limit()));
}

}  // namespace

std::optional<Specimen> specimen_of(std::string program, const OracleOptions& options, const Surroundings& surroundings,
                                    const std::vector<std::string>& lacks) {
  OracleOptions hasty = options;
  hasty.stops_at_a_reason = true;
  Judgement judgement = without(Oracle(hasty).judge("case", program, surroundings), lacks);
  if (judgement.verdict != Verdict::determinate || judgement.outcomes.empty()) return std::nullopt;
  return Specimen{std::move(program), std::move(judgement.outcomes.front())};
}

std::optional<Witness> confirm(Specimen specimen, const Batcher& batcher) {
  Run run = batcher.run_alone(specimen);
  const std::optional<Symptom> symptom = symptom_of(run, specimen.allowed);
  if (!symptom) return std::nullopt;
  return Witness{std::move(specimen), *symptom, std::move(run)};
}

Witness reduce(Witness witness, const Batcher& batcher, OracleOptions options) {
  const Surroundings& surroundings = batcher.peer().surroundings();
  // Many candidates loop for ever, and a smaller program should not need many more steps.
  const std::uint64_t steps = Oracle(options).judge("case", witness.specimen.program, surroundings).steps;
  options.max_steps = std::min(options.max_steps, 4 * steps + 5'000);
  const Batcher quick = witness.symptom == Symptom::hang ? impatient(batcher, witness.specimen) : batcher;
  for (const bool wary : {false, true}) {
    const Specimen small = Reducer(witness, wary ? batcher : quick, options, wary).run();
    const Specimen smaller = with_fewer_imports(small, options, surroundings);
    for (const Specimen* each : {&smaller, &small}) {
      if (each->program == witness.specimen.program) return witness;
      std::optional<Witness> confirmed = confirm(*each, batcher);
      if (confirmed && is_like(confirmed, witness)) return std::move(*confirmed);
      if (small.program == smaller.program) break;
    }
  }
  return witness;
}

}  // namespace denote::differential
