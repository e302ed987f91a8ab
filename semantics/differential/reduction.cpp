#include "semantics/differential/reduction.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <unordered_set>
#include <utility>

#include "domains/error.hpp"
#include "semantics/differential/trimming.hpp"
#include "semantics/differential/vocabulary.hpp"
#include "semantics/generators/edits.hpp"
#include "semantics/generators/suite.hpp"
#include "semantics/text/bundle.hpp"
#include "semantics/text/lexicon.hpp"
#include "semantics/text/printer.hpp"
#include "semantics/text/reader.hpp"

namespace denote::differential {

namespace {

using namespace textual;

constexpr std::size_t most_candidates = 30'000;
// The first edits gain most, and spoil those after them. So a batch starts small, and grows while it finds nothing.
constexpr std::size_t first_batch = 48;
constexpr std::size_t largest_batch = 192;
// A long numeral or string could otherwise take a step for each character.
constexpr std::size_t most_steps_within_tokens = 3;

// One error is easily shrunk into another, so their messages must be alike too.
bool is_like(const std::optional<Witness>& smaller, const Witness& original) {
  return smaller && smaller->symptom == original.symptom &&
         (original.symptom != Symptom::error || gist_of_error(smaller->run, original.specimen.program) ==
                                                    gist_of_error(original.run, original.specimen.program));
}

// An effect that is left out is another fault than one that is added, and silence another than a wrong value.
bool is_opposite(const Specimen& specimen, const Run& run, const Witness& original) {
  const std::string_view first = drift_of(original.specimen.allowed.output, original.run.output);
  const std::string_view second = drift_of(specimen.allowed.output, run.output);
  const bool falls_silent = run.output.empty() && first != "drops";
  return original.symptom == Symptom::wrong_output &&
         (falls_silent || (!first.empty() && !second.empty() && first != second));
}

class Reducer {
 public:
  // If `wary`, each step is confirmed alone.
  Reducer(const Witness& witness, const Batcher& batcher, const OracleOptions& options, bool wary, Effort effort)
      : effort_(effort),
        batcher_(batcher),
        options_(options),
        wary_(wary),
        original_(witness),
        best_(witness.specimen),
        tokens_(tokens_of(unpack(best_.program))),
        is_of_r5rs_(!uses_libraries(tokens_) && !beyond_r5rs(tokens_)) {
    if (witness.symptom != Symptom::error) return;
    gists_.push_back(gist_of_error(witness.run, best_.program));
    if (const std::optional<Run> guarded = batcher.run_guarded(best_))
      gists_.push_back(gist_of_error(*guarded, best_.program));
  }

  Specimen run() && {
    if (!keeps_symptom_when_rendered()) return std::move(*this).trim();
    // An edit that has failed may succeed after others, so all get another chance until none does.
    for (std::size_t size = 0; size != tokens_.size(); futile_.clear()) {
      size = tokens_.size();
      for (std::size_t idle = 0; idle < most_steps_within_tokens;) {
        const std::size_t before = tokens_.size();
        if (!step()) break;
        idle = tokens_.size() < before ? 0 : idle + 1;
      }
    }
    if (vain_starts_ >= effort_.most_vain_starts) rename_variables();
    return std::move(best_);
  }

 private:
  struct Candidates {
    std::vector<Edit> edits;
    std::vector<Specimen> specimens;
  };

  [[nodiscard]] bool has_given_up() const {
    return vain_starts_ >= effort_.most_vain_starts || Clock::now() >= effort_.deadline;
  }

  [[nodiscard]] Seconds long_run() const { return Seconds(2) + 8 * batcher_.pace().start; }

  // Its candidates may each take nearly as long.
  [[nodiscard]] bool is_slow() const { return original_.run.took > long_run() / 2; }

  // Names seldom matter, so they are all tried at once.
  void rename_variables() {
    std::vector<Edit> renamings;
    std::optional<Specimen> renamed;
    for (const Edit& edit : edits_of(tokens_)) {
      if (edit.with != Edit::With::renaming) continue;
      renamings.push_back(edit);
      std::optional<Specimen> specimen = candidate(renamings);
      if (specimen)
        renamed = std::move(specimen);
      else
        renamings.pop_back();
    }
    if (!renamed || survivors({*renamed}, 1).empty()) return;
    best_ = std::move(*renamed);
    tokens_ = tokens_of(unpack(best_.program));
  }

  // Tokens are rendered with the usual spaces, which a fault of the reader may not survive.
  bool keeps_symptom_when_rendered() {
    const Specimen rendered{pack(bundle_of(tokens_)), best_.allowed, best_.steps};
    return rendered.program == best_.program || !survivors({rendered}, 1).empty();
  }

  Specimen trim() && {
    for (bool has_shrunk = true; has_shrunk && !has_given_up() && tried_ < most_candidates;) {
      std::vector<Specimen> batch;
      std::vector<std::size_t> found;
      const std::vector<std::string> texts = trimmings_of(best_.program);
      for (std::size_t at = 0; at < texts.size() && found.empty(); ++at) {
        if (batch.size() == first_batch) batch.clear();
        if (std::optional<Specimen> specimen = judged(texts[at])) batch.push_back(std::move(*specimen));
        if (batch.size() == first_batch || at + 1 == texts.size()) found = survivors(batch, 1);
      }
      has_shrunk = !found.empty();
      if (has_shrunk) best_ = batch[found.front()];
    }
    return std::move(best_);
  }

  bool step() {
    Candidates batch;
    // Judging ahead is wasted where each candidate takes a start of its own.
    std::size_t batch_size = can_share_process(best_) && !is_slow() ? first_batch : first_batch / 4;
    for (Edit& edit : edits_of(tokens_)) {
      if (has_given_up()) return false;
      if (tried_ >= most_candidates) break;
      if (!futile_.insert(key_of(edit)).second || (edit.with == Edit::With::value && !evaluate(edit))) continue;
      if (std::optional<Specimen> specimen = candidate({edit})) {
        batch.edits.push_back(std::move(edit));
        batch.specimens.push_back(std::move(*specimen));
      }
      if (batch.edits.size() < batch_size) continue;
      if (adopt_some_of(std::exchange(batch, {}))) return true;
      if (!is_slow()) batch_size = std::min(2 * batch_size, largest_batch);
    }
    return adopt_some_of(batch);
  }

  // The same for the same change at the same place, whatever has changed further off.
  [[nodiscard]] std::size_t key_of(const Edit& edit) const {
    std::size_t key = std::hash<std::string>()(edit.text) + static_cast<std::size_t>(edit.with);
    const auto add = [&](std::size_t begin, std::size_t end) {
      for (std::size_t at = begin; at < end; ++at) boost::hash_combine(key, std::hash<std::string>()(tokens_[at]));
      boost::hash_combine(key, end - begin);
    };
    constexpr std::size_t context = 2;
    add(edit.begin - std::min(edit.begin, context), edit.end);
    add(edit.from, edit.with == Edit::With::renaming ? edit.from + 1 : edit.to);
    return key;
  }

  std::optional<Specimen> candidate(std::vector<Edit> edits) {
    const std::optional<std::string> program = simpler_program(tokens_, std::move(edits));
    return program ? judged(*program) : std::nullopt;
  }

  std::optional<Specimen> judged(const std::string& program) {
    if (refuted_.contains(std::hash<std::string>()(program))) return std::nullopt;
    if (is_of_r5rs_ && beyond_r5rs(tokenise(program))) return std::nullopt;
    ++tried_;
    std::optional<Specimen> specimen = specimen_for(batcher_.peer(), program, options_);
    if (specimen && specimen->allowed.ending.way == best_.allowed.ending.way) return specimen;
    refute(program);
    return std::nullopt;
  }

  void refute(const std::string& program) { refuted_.insert(std::hash<std::string>()(program)); }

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
    if (!gists_.empty() && std::ranges::count(gists_, gist_of_error(run, specimen.program)) == 0) return false;
    return !wary_ || is_like(confirm(specimen, batcher_), original_);
  }

  // The indices of those that keep the symptom, up to `most` of them.
  std::vector<std::size_t> survivors(const std::vector<Specimen>& specimens, std::size_t most) {
    std::vector<std::size_t> indices;
    const Clock::time_point start = Clock::now();
    batcher_.run(specimens, [&](std::size_t index, const Run& run) {
      if (keeps_symptom(specimens[index], run)) {
        indices.push_back(index);
        vain_starts_ = 0;
      } else {
        vain_starts_ += can_share_process(specimens[index]) && run.end == Run::End::exited ? 0 : 1;
        refute(specimens[index].program);
      }
      return indices.size() < most && !has_given_up();
    });
    if (indices.empty() && is_slow()) vain_starts_ += static_cast<std::size_t>((Clock::now() - start) / long_run());
    return indices;
  }

  // Starting the peer costs most, so edits that each keep the symptom are tried together. Where a survivor ends the
  // process, only the first is known, and it is tried with those that come after it.
  bool adopt_some_of(const Candidates& batch) {
    const bool batch_goes_on =
        !wary_ && can_share_process(best_) && (original_.symptom == Symptom::wrong_output || gists_.size() > 1);
    std::vector<std::size_t> promising = survivors(batch.specimens, batch_goes_on ? largest_batch : 1);
    if (promising.empty()) return false;
    for (std::size_t index = batch_goes_on ? batch.edits.size() : promising.front(); index < batch.edits.size();
         ++index)
      futile_.erase(key_of(batch.edits[index]));
    for (const std::size_t index : promising) futile_.erase(key_of(batch.edits[index]));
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
    tokens_ = tokens_of(unpack(best_.program));
    return true;
  }

  Effort effort_;
  std::size_t vain_starts_ = 0;  // since the last step
  const Batcher& batcher_;
  OracleOptions options_;
  bool wary_;
  const Witness& original_;
  Specimen best_;
  Tokens tokens_;
  bool is_of_r5rs_;                          // then it must stay so, for the peer may have no more
  std::vector<std::string> gists_;           // of its error, alone and in a batch
  std::unordered_set<std::size_t> refuted_;  // hashes
  std::unordered_set<std::size_t> futile_;   // keys of edits
  std::size_t tried_ = 0;
};

// Every datum as `write` spells it.
std::string plainly_written(const std::string& program) {
  Bundle bundle = unpack(program);
  Store sigma;
  std::string text;
  try {
    for (const Value& form : read_forms(*make<Bytes>(bundle.program), false, sigma))
      text += print(form, sigma, Style::write_shared) + "\n";
  } catch (const Error&) {
    return program;
  }
  Tokens tokens = tokenise(text);
  const std::vector<std::size_t> ends = datum_ends(tokens);
  for (std::size_t at = 0; at + 2 < tokens.size(); ++at) {
    const auto* mark = std::ranges::find(quotation_marks, tokens[at + 1], &QuotationMark::keyword);
    if (tokens[at] != "(" || mark == quotation_marks.end() || ends[at + 2] + 1 != ends[at]) continue;
    tokens[at] = mark->mark;
    tokens[at + 1] = tokens[ends[at] - 1] = "";
  }
  std::erase(tokens, "");
  bundle.program = render(tokens);
  return pack(bundle);
}

// Drops each import set that the program does not need, and then each file.
Specimen with_fewer_imports(Specimen specimen, const OracleOptions& options, const Surroundings& surroundings) {
  Tokens tokens = tokens_of(unpack(specimen.program));
  if (first_keyword(tokens) != "import") return specimen;
  for (std::size_t at = datum_ends(tokens)[2]; at < tokens.size() && !closes_list(tokens[at]);) {
    const std::size_t end = datum_ends(tokens)[at];
    Tokens fewer = edited(tokens, {Edit{at, end}});
    if (auto smaller = specimen_of(pack(bundle_of(fewer)), options, surroundings);
        smaller && smaller->allowed.ending == specimen.allowed.ending &&
        smaller->allowed.output == specimen.allowed.output) {
      specimen = std::move(*smaller);
      tokens = std::move(fewer);
    } else {
      at = end;
    }
  }
  for (const auto& [name, contents] : unpack(specimen.program).files) {
    Bundle fewer = unpack(specimen.program);
    fewer.files.erase(name);
    const std::optional<Specimen> smaller = specimen_of(pack(fewer), options, surroundings);
    if (smaller && smaller->allowed.ending == specimen.allowed.ending &&
        smaller->allowed.output == specimen.allowed.output)
      specimen = *smaller;
  }
  return specimen;
}

// A candidate that hangs would cost a whole time limit. A smaller program should not take much longer than the witness.
Batcher impatient(Batcher batcher, const Witness& witness) {
  if (batcher.pace().start == Seconds())
    batcher = batcher.at({batcher.run_alone({std::string(header_of(witness.specimen.program)) + "0\n", {}}).took});
  const Seconds needed = witness.symptom == Symptom::hang ? Seconds() : witness.run.took;
  return batcher.hurried(Seconds(0.1) + 2 * needed);
}

}  // namespace

std::optional<Specimen> specimen_of(std::string program, const OracleOptions& options, const Surroundings& surroundings,
                                    const std::vector<std::string>& lacks) {
  Judgement judgement = hasty_judgement(program, options, surroundings, lacks);
  if (judgement.verdict != Verdict::determinate || judgement.outcomes.empty()) return std::nullopt;
  return Specimen{std::move(program), std::move(judgement.outcomes.front()), judgement.steps};
}

std::optional<Witness> confirm(Specimen specimen, const Batcher& batcher) {
  Run run = batcher.run_alone(specimen);
  const std::optional<Symptom> symptom = symptom_of(run, specimen.allowed);
  if (!symptom) return std::nullopt;
  return Witness{std::move(specimen), *symptom, std::move(run)};
}

Witness reduce(Witness witness, const Batcher& batcher, OracleOptions options) {
  return reduce_with({}, std::move(witness), batcher, options).witness;
}

Reduction reduce_with(Effort effort, Witness witness, const Batcher& batcher, OracleOptions options) {
  if (Clock::now() >= effort.deadline) return {std::move(witness), false};
  const Surroundings& surroundings = batcher.peer().surroundings();
  // Many candidates loop for ever, and a smaller program should not need many more steps.
  const std::uint64_t steps = hasty_judgement(witness.specimen.program, options, surroundings, {}).steps;
  options.max_steps = std::min(options.max_steps, 4 * steps + 5'000);
  const Batcher quick = impatient(batcher, witness);
  // Included files, comments and unused libraries seldom matter, and would slow every later step.
  const auto adopts = [&](const std::string& program) {
    std::optional<Specimen> plain = specimen_for(batcher.peer(), plainly_written(program), options);
    if (!plain) return false;
    Specimen lean = with_fewer_imports(std::move(*plain), options, surroundings);
    std::optional<Witness> same =
        lean.program != witness.specimen.program ? confirm(std::move(lean), quick) : std::nullopt;
    if (!same || !is_like(same, witness)) return false;
    witness = std::move(*same);
    return true;
  };
  const std::string spliced = pack(with_includes_spliced(unpack(witness.specimen.program)));
  if (spliced == witness.specimen.program || !adopts(spliced)) adopts(std::string(witness.specimen.program));
  for (const bool wary : {false, true}) {
    const Specimen small = Reducer(witness, wary ? batcher : quick, options, wary, effort).run();
    const bool is_finished = Clock::now() < effort.deadline;
    const Specimen smaller = with_fewer_imports(small, options, surroundings);
    for (const Specimen* each : {&smaller, &small}) {
      if (each->program == witness.specimen.program) return {std::move(witness), is_finished};
      std::optional<Witness> confirmed = confirm(*each, batcher);
      if (confirmed && is_like(confirmed, witness)) return {std::move(*confirmed), is_finished};
      if (small.program == smaller.program) break;
    }
    if (!is_finished) return {std::move(witness), false};
  }
  return {std::move(witness), true};
}

}  // namespace denote::differential
