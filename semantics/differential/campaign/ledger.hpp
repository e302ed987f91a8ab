// What a campaign has seen. Its findings depend only on which cases were run, not on who ran them or when.
#pragma once

#include <deque>
#include <map>

#include "semantics/differential/campaign/finding.hpp"
#include "semantics/differential/probe.hpp"
#include "semantics/generators/generate.hpp"

namespace denote::campaign {

// What decides the cases and their results.
struct Identity {
  Profile profile = Profile::r5rs;
  std::uint64_t seed = 0;
  std::vector<std::string> peers = {};
  std::string variant = {};  // a digest of `--without` and of the corpus; empty if there are none

  bool operator==(const Identity&) const = default;
};

// It takes the cases whose index leaves `remainder` when divided by `count`.
struct Shard {
  std::uint64_t remainder = 0;
  std::uint64_t count = 1;

  [[nodiscard]] std::uint64_t index(std::uint64_t ordinal) const { return remainder + ordinal * count; }
  // How many of the first `cases` it takes.
  [[nodiscard]] std::uint64_t share_of(std::uint64_t cases) const {
    return cases / count + (remainder < cases % count ? 1 : 0);
  }
};

// The index of a case, and the number of a suspect within it.
using Place = std::pair<std::uint64_t, std::uint64_t>;

// The suspects that one signature covers.
struct Sighting {
  Place first;
  std::uint64_t count;
  std::optional<Finding> finding;  // what the first was shrunk to, unless an earlier signature covered it
};

// A suspect whose turn has not come, or that is being shrunk.
struct Waiting {
  Place place;
  Suspect suspect;
  std::optional<Finding> so_far = {};  // once it has gone wrong alone
};

struct Ledger {
  Identity identity;
  Shard shard = {};
  std::uint64_t cases = 0;
  std::uint64_t discarded = 0;  // of the cases, those that were not determinate
  std::uint64_t settled = 0;    // only in a record of release 0.1.0: if it is not 0, the last case is unfinished
  std::map<Signature, Sighting> sightings = {};
  std::deque<Waiting> waiting = {};  // in the order of their places
  // What all the peers were found to have, so that a campaign resumes with the same cases.
  std::optional<differential::Lacks> lacks = {};
  std::optional<differential::LibraryPlaces> library_places = {};

  [[nodiscard]] bool explains(const Signature& signature, std::uint64_t index = 0) const;
  // The key of the sighting that a suspect of the case `index` is taken for a duplicate of, or null.
  [[nodiscard]] const Signature* explanation_of(const Signature& signature, std::uint64_t index) const;
  void record(const Signature& signature, Sighting sighting);
};

// Whether the suspect has all the names of the finding and many more, so that it is not worth shrinking.
[[nodiscard]] bool is_large_and_like(const Signature& suspect, const Signature& found);
// It has all the names of the finding, and no further control operator if the finding has one.
[[nodiscard]] bool is_likely_to_shrink_to(const Signature& suspect, const Signature& found);

// A finding, with the suspects that are taken for its duplicates.
struct Group {
  Finding finding;
  std::string origin;  // the profile, seed and case
  std::uint64_t occurrences;
};

struct Summary {
  std::uint64_t cases = 0;
  std::uint64_t discarded = 0;
  std::vector<Group> groups = {};
  std::uint64_t missing_shards = 0;
  std::uint64_t waiting = 0;  // suspects
  differential::Lacks lacks = {};
};

// The findings that are not yet shrunk come last. A shard given twice counts once. Throws Failure if one campaign was
// cut into shards in two ways.
[[nodiscard]] Summary summarise(const std::vector<Ledger>& ledgers);
[[nodiscard]] Summary summary_of(std::span<const Ledger> ledgers);

// Differences that are not yet shrunk often share a cause, so only the first few count as findings.
inline constexpr std::size_t most_unshrunk_findings = 8;
[[nodiscard]] Summary abridged(Summary summary);

}  // namespace denote::campaign
