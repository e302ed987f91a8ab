#include "semantics/differential/campaign/tasks.hpp"

#include <algorithm>

#include "semantics/differential/matching.hpp"
#include "semantics/generators/mutation.hpp"
#include "semantics/generators/suite.hpp"

namespace denote::campaign {

namespace {

using namespace differential;
using differential::Run;  // and not the store's

// A campaign has other suspects waiting. `denote reduce` goes further.
constexpr std::size_t most_vain_starts = 10;

// Two faults in the same procedures seldom go wrong in the same direction, in the same kind of datum.
std::string clue_of(std::string_view wanted, std::string_view got) {
  const std::string_view rest(std::ranges::mismatch(wanted, got).in1, wanted.end());
  const bool is_boolean = rest.size() < wanted.size() && wanted[wanted.size() - rest.size() - 1] == '#';
  if (is_boolean) return "truth";
  const auto words_in = [](std::string_view line) { return std::ranges::count(line, ' '); };
  return words_in(got) > words_in(wanted) ? "more" : words_in(got) < words_in(wanted) ? "less" : "other";
}

// Where each group of a case prints one line, the groups to blame can be told without running anything.
void add_suspects(const std::string& peer, const Specimen& specimen, const Run& run, std::vector<Suspect>& suspects) {
  const std::optional<Symptom> symptom = symptom_of(run, specimen.allowed);
  if (!symptom) return;
  const std::string header(textual::header_of(specimen.program));
  const std::vector<std::string_view> groups = groups_of(specimen.program);
  const std::vector<std::string_view> wanted = textual::lines_of(specimen.allowed.output);
  const std::vector<std::string_view> got =
      textual::lines_of(std::string_view(run.output).substr(0, run.output.rfind('\n') + 1));
  const auto blame = [&](Symptom how, std::string program, std::string clue = {}) {
    Suspect& suspect = suspects.emplace_back(Suspect{signature_of(peer, how, program), std::move(program)});
    suspect.signature.clue = how == Symptom::error ? gist_of_error(run, specimen.program) : std::move(clue);
  };
  const auto blame_line = [&](Symptom how, std::size_t line) {
    blame(how, header + std::string(groups[line]), line < got.size() ? clue_of(wanted[line], got[line]) : "");
  };
  // A run that is killed may lose all that it has printed.
  const bool is_silenced = run.end != Run::End::exited && run.output.empty();
  if (groups.size() != wanted.size() || is_silenced) return blame(*symptom, specimen.program);

  const std::size_t before = suspects.size();
  const bool stopped = *symptom != Symptom::wrong_output && got.size() < wanted.size();
  const bool aligned = stopped || (*symptom == Symptom::wrong_output && got.size() == wanted.size());
  for (std::size_t line = 0; line < std::min(got.size(), wanted.size()); ++line) {
    if (fits_line(got[line], specimen.allowed, wanted[line])) continue;
    blame_line(aligned ? Symptom::wrong_output : *symptom, line);
    if (!aligned) return;
  }
  if (stopped) blame_line(*symptom, got.size());
  if (suspects.size() == before) blame(*symptom, specimen.program);
}

}  // namespace

std::optional<Specimen> Bench::case_at(std::uint64_t index) const {
  constexpr int most_mutants = 8;
  const Peer& peer = batchers.front().peer();
  if (corpus.empty() || index % 2 == 1) {
    auto [program, judgement] = judged_without(
        peer.lacks(), generate_program(recipe, identity.seed, corpus.empty() ? index : index / 2), oracle);
    if (judgement.verdict != Verdict::determinate || judgement.outcomes.empty()) return std::nullopt;
    return Specimen{std::move(program), std::move(judgement.outcomes.front()), judgement.steps};
  }
  generation::Random random(identity.seed, index);
  for (int attempt = 0; attempt < most_mutants; ++attempt) {
    const bool is_unchanged = attempt == 0 && index / 2 < corpus.size();
    std::optional<Specimen> specimen =
        specimen_for(peer, is_unchanged ? corpus[index / 2] : generation::mutant_of(corpus, recipe, random), oracle);
    const auto is_fair_to = [&](const Batcher& each) {
      return !each.peer().cannot_run(specimen->program) && !each.peer().excuse(specimen->program);
    };
    if (specimen && std::ranges::all_of(batchers, is_fair_to)) return specimen;
  }
  return std::nullopt;
}

void Bench::survey(const std::vector<std::uint64_t>& indices, const Send& send, bool expects_hangs) const {
  std::vector<Message> messages(indices.size(), Message{.discarded = true});
  std::vector<std::pair<Specimen, std::size_t>> placed;  // each with its position among the indices
  for (std::size_t position = 0; position < indices.size(); ++position) {
    if (std::optional<Specimen> specimen = case_at(indices[position]))
      placed.emplace_back(std::move(*specimen), position);
  }
  // Those that can share a process go together, and the others first, so that a case is sent as soon as it has run.
  const auto batch_of = [](const auto& each) {
    return std::pair(can_share_process(each.first), textual::header_of(each.first.program));
  };
  std::ranges::stable_sort(placed, {}, batch_of);
  std::vector<Specimen> specimens;
  std::vector<std::size_t> awaited(indices.size());  // how many peers have yet to run each
  for (auto& [specimen, position] : placed) {
    specimens.push_back(std::move(specimen));
    messages[position].discarded = false;
    awaited[position] = batchers.size();
  }
  std::size_t sent = 0;
  const auto send_those_done = [&] {
    for (; sent < messages.size() && awaited[sent] == 0; ++sent) send(messages[sent]);
  };
  for (const Batcher& batcher : batchers) {
    // Without `--timeout`, the pace says how long a case needs.
    const Batcher runner = batcher.peer().limits().adapts || expects_hangs
                               ? batcher.hurried(batcher.peer().time_limit() / (expects_hangs ? 10 : 4))
                               : batcher;
    runner.run(specimens, [&](std::size_t number, const Run& run) {
      add_suspects(batcher.peer().name(), specimens[number], run, messages[placed[number].second].suspects);
      --awaited[placed[number].second];
      send_those_done();
      return true;
    });
  }
  send_those_done();
}

std::optional<Finding> Bench::investigate(const Suspect& suspect, std::uint64_t index) const {
  std::optional<Finding> last;
  investigate({{index, 0}, suspect}, Clock::time_point::max(), [&](const Message& message) { last = message.finding; });
  return last;
}

void Bench::investigate(const Waiting& waiting, Clock::time_point deadline, const Send& send) const {
  const Suspect& suspect = waiting.suspect;
  const std::string& peer = suspect.signature.peer;
  const auto found = std::ranges::find(batchers, peer, [](const Batcher& each) { return each.peer().name(); });
  if (found == batchers.end()) return send({});
  const Batcher& batcher = *found;
  const auto alone = [&](const std::string& program) {
    std::optional<Specimen> specimen = specimen_for(batcher.peer(), program, oracle);
    return specimen ? confirm(std::move(*specimen), batcher) : std::nullopt;
  };
  std::optional<Witness> witness = alone(waiting.so_far ? waiting.so_far->program : suspect.program);
  const std::optional<Specimen> whole = witness ? std::nullopt : case_at(waiting.place.first);
  if (whole && whole->program != suspect.program) {
    witness = confirm(*whole, batcher);
    // Wrong output on some other line is another suspect's business.
    std::vector<Suspect> again;
    if (witness) add_suspects(peer, witness->specimen, witness->run, again);
    const auto same = [&](const Suspect& each) { return each.program == suspect.program; };
    if (witness && witness->symptom == Symptom::wrong_output && std::ranges::none_of(again, same)) witness.reset();
  }
  if (!witness) return send({});
  const auto report = [&](const Witness& shown, bool is_shrunk) {
    Message message{.finding = finding_of(peer, shown)};
    message.finding->is_shrunk = is_shrunk;
    send(message);
  };
  report(*witness, false);
  const Reduction reduction = reduce_with({deadline, most_vain_starts}, std::move(*witness), batcher, oracle);
  report(reduction.witness, reduction.is_finished);
}

}  // namespace denote::campaign
