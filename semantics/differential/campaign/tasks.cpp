#include "semantics/differential/campaign/tasks.hpp"

#include <algorithm>

#include "semantics/differential/matching.hpp"

namespace denote::campaign {

namespace {

using namespace differential;
using differential::Run;  // and not the store's

// Where each line of a case prints one line, the lines to blame can be told without running anything.
void add_suspects(const std::string& peer, const Specimen& specimen, const Run& run, std::vector<Suspect>& suspects) {
  const std::optional<Symptom> symptom = symptom_of(run, specimen.allowed);
  if (!symptom) return;
  const std::string header(textual::header_of(specimen.program));
  const std::vector<std::string_view> groups =
      textual::lines_of(std::string_view(specimen.program).substr(header.size()));
  const std::vector<std::string_view> wanted = textual::lines_of(specimen.allowed.output);
  const std::vector<std::string_view> got =
      textual::lines_of(std::string_view(run.output).substr(0, run.output.rfind('\n') + 1));
  const auto blame = [&](Symptom how, std::string program) {
    suspects.push_back({signature_of(peer, how, program), std::move(program)});
  };
  const auto blame_line = [&](Symptom how, std::size_t line) { blame(how, header + std::string(groups[line]) + "\n"); };
  if (groups.size() != wanted.size()) return blame(*symptom, specimen.program);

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

void Bench::survey(const std::vector<std::uint64_t>& indices, const Send& send) const {
  std::vector<Message> messages(indices.size(), Message{.discarded = true});
  std::vector<Specimen> specimens;
  std::vector<std::size_t> positions;  // of each specimen among the indices
  for (std::size_t position = 0; position < indices.size(); ++position) {
    if (auto specimen = specimen_for(batchers.front().peer(),
                                     generate_program(identity.profile, identity.seed, indices[position]), oracle)) {
      specimens.push_back(std::move(*specimen));
      positions.push_back(position);
      messages[position].discarded = false;
    }
  }
  std::size_t sent = 0;
  const auto send_before = [&](std::size_t end) {
    for (; sent < end; ++sent) send(messages[sent]);
  };
  for (const Batcher& batcher : batchers) {
    batcher.run(specimens, [&](std::size_t number, const Run& run) {
      add_suspects(batcher.peer().name(), specimens[number], run, messages[positions[number]].suspects);
      if (&batcher == &batchers.back()) send_before(positions[number] + 1);
      return true;
    });
  }
  send_before(messages.size());
}

std::optional<Finding> Bench::investigate(const Suspect& suspect, std::uint64_t index) const {
  const std::string& peer = suspect.signature.peer;
  const Batcher& batcher =
      *std::find_if(batchers.begin(), batchers.end(), [&](const Batcher& each) { return each.peer().name() == peer; });
  const auto alone = [&](const std::string& program) {
    std::optional<Specimen> specimen = specimen_for(batcher.peer(), program, oracle);
    return specimen ? confirm(std::move(*specimen), batcher) : std::nullopt;
  };
  std::optional<Witness> witness = alone(suspect.program);
  const std::string whole = generate_program(identity.profile, identity.seed, index);
  if (!witness && whole != suspect.program) {
    witness = alone(whole);
    // Wrong output on some other line is another suspect's business.
    std::vector<Suspect> again;
    if (witness) add_suspects(peer, witness->specimen, witness->run, again);
    const auto same = [&](const Suspect& each) { return each.program == suspect.program; };
    if (witness && witness->symptom == Symptom::wrong_output && std::none_of(again.begin(), again.end(), same)) {
      return std::nullopt;
    }
  }
  if (!witness) return std::nullopt;
  return finding_of(peer, reduce(std::move(*witness), batcher, oracle));
}

}  // namespace denote::campaign
