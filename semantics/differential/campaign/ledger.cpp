#include "semantics/differential/campaign/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <tuple>

#include "semantics/differential/blame.hpp"
#include "semantics/process/failure.hpp"

namespace denote::campaign {

namespace {

using Shards = std::map<std::uint64_t, const Ledger*>;

// A suspect with this many names more than a finding has is large, and dear to shrink.
constexpr std::size_t names_to_spare = 6;

// How many suspects must have been shrunk to a finding before it explains small ones that have its names. The longer a
// campaign runs, the more it can afford to look for a fault that hides behind another.
std::ptrdiff_t enough_arrivals(std::uint64_t index) {
  constexpr std::uint64_t early_cases = 512;
  return 1 + static_cast<std::ptrdiff_t>(std::bit_width(index / early_cases));
}

// Where a finding is about control, a suspect with further such operators may have a fault of its own.
differential::Vocabulary control_that_matters(const Signature& suspect, const Signature& found) {
  using differential::control_among;
  return control_among(found.vocabulary).empty() ? differential::Vocabulary() : control_among(suspect.vocabulary);
}

std::string origin_of(const Identity& identity, Place place) {
  return fmt::format("{} seed {} case {}", name_of(identity.profile), identity.seed, place.first);
}

void add_unshrunk(const Ledger& ledger, std::vector<Group>& groups) {
  for (const Waiting& each : ledger.waiting) {
    const auto is_like = [&](const Group& group) {
      return is_likely_to_shrink_to(each.so_far->signature, group.finding.signature);
    };
    if (each.so_far && std::ranges::none_of(groups, is_like))
      groups.push_back({*each.so_far, origin_of(ledger.identity, each.place), 1});
  }
}

// Takes the sightings in the order of their cases, as one run would have.
void add_groups(const Ledger& whole, std::vector<Group>& groups) {
  std::map<Place, const std::pair<const Signature, Sighting>*> in_order;
  for (const auto& entry : whole.sightings) in_order.emplace(entry.second.first, &entry);
  Ledger so_far;
  for (const auto& [place, entry] : in_order) {
    const auto& [signature, sighting] = *entry;
    const Signature* earlier = so_far.explanation_of(signature, place.first);
    const std::optional<Finding>& finding =
        earlier != nullptr ? so_far.sightings.at(*earlier).finding : sighting.finding;
    if (!finding) continue;
    auto same = std::ranges::find_if(groups, [&](const Group& each) { return have_one_cause(each.finding, *finding); });
    if (same == groups.end()) same = groups.insert(same, {*finding, origin_of(whole.identity, place), 0});
    same->occurrences += sighting.count;
    if (earlier == nullptr) so_far.record(signature, sighting);
  }
}

}  // namespace

bool is_large_and_like(const Signature& suspect, const Signature& found) {
  return suspect.vocabulary.size() > found.vocabulary.size() + names_to_spare && found.has_only_names_of(suspect);
}

bool is_likely_to_shrink_to(const Signature& suspect, const Signature& found) {
  return found.has_only_names_of(suspect) &&
         std::ranges::includes(found.vocabulary, control_that_matters(suspect, found));
}

bool Ledger::explains(const Signature& signature, std::uint64_t index) const {
  return explanation_of(signature, index) != nullptr;
}

const Signature* Ledger::explanation_of(const Signature& signature, std::uint64_t index) const {
  const auto is_settled = [&](const Finding& found) {
    const differential::Vocabulary control = control_that_matters(signature, found.signature);
    const auto arrives = [&](const auto& each) {
      return each.second.finding && std::ranges::includes(each.first.vocabulary, control) &&
             have_one_cause(*each.second.finding, found);
    };
    const std::ptrdiff_t needed = is_large_and_like(signature, found.signature) ? 1 : enough_arrivals(index);
    return std::ranges::count_if(sightings, arrives) >= needed;
  };
  const std::pair<const Signature, Sighting>* earliest = nullptr;
  for (const auto& each : sightings) {
    const auto& [suspect, sighting] = each;
    if (!sighting.finding || (earliest != nullptr && earliest->second.first < sighting.first)) continue;
    const Finding& found = *sighting.finding;
    if (suspect.covers(signature) || ((suspect.clue == signature.clue || signature.symptom == Symptom::hang) &&
                                      found.signature.has_only_names_of(signature) && is_settled(found)))
      earliest = &each;
  }
  return earliest != nullptr ? &earliest->first : nullptr;
}

void Ledger::record(const Signature& signature, Sighting sighting) {
  const auto [entry, is_new] = sightings.try_emplace(signature, sighting);
  if (is_new) return;
  const std::uint64_t count = entry->second.count + sighting.count;
  const bool is_better = sighting.finding && (!entry->second.finding || sighting.first < entry->second.first);
  if (is_better) entry->second = std::move(sighting);
  entry->second.count = count;
}

Summary abridged(Summary summary) {
  std::size_t unshrunk = 0;
  std::erase_if(summary.groups,
                [&](const Group& each) { return !each.finding.is_shrunk && ++unshrunk > most_unshrunk_findings; });
  return summary;
}

Summary summarise(const std::vector<Ledger>& ledgers) { return summary_of(ledgers); }

Summary summary_of(std::span<const Ledger> ledgers) {
  std::map<std::tuple<Profile, std::uint64_t, std::vector<std::string>, std::string>, Shards> campaigns;
  for (const Ledger& ledger : ledgers) {
    Shards& shards =
        campaigns[{ledger.identity.profile, ledger.identity.seed, ledger.identity.peers, ledger.identity.variant}];
    if (!shards.empty() && shards.begin()->second->shard.count != ledger.shard.count) {
      throw differential::Failure(fmt::format("seed {} was run both in {} and in {} shards, which overlap",
                                              ledger.identity.seed, shards.begin()->second->shard.count,
                                              ledger.shard.count));
    }
    const Ledger*& furthest = shards[ledger.shard.remainder];
    if (furthest == nullptr || furthest->cases < ledger.cases) furthest = &ledger;
  }
  Summary summary;
  for (const auto& [identity, shards] : campaigns) {
    Ledger whole{shards.begin()->second->identity};
    for (const auto& [remainder, ledger] : shards) {
      summary.cases += ledger->cases;
      summary.discarded += ledger->discarded;
      summary.waiting += ledger->waiting.size();
      if (ledger->lacks) summary.lacks.add(*ledger->lacks);
      for (const auto& [signature, sighting] : ledger->sightings) whole.record(signature, sighting);
    }
    summary.missing_shards += shards.begin()->second->shard.count - shards.size();
    add_groups(whole, summary.groups);
  }
  for (const auto& [identity, shards] : campaigns) {
    for (const auto& [remainder, ledger] : shards) add_unshrunk(*ledger, summary.groups);
  }
  return summary;
}

}  // namespace denote::campaign
