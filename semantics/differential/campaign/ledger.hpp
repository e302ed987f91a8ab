// What a campaign has seen. Its findings depend only on which cases were run, not on who ran them or when.
#pragma once

#include <map>

#include "semantics/differential/campaign/finding.hpp"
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

// Where all the peers find a library.
struct LibraryPlaces {
  bool in_the_program;
  bool in_files;
};

struct Ledger {
  Identity identity;
  Shard shard = {};
  std::uint64_t cases = 0;
  std::uint64_t discarded = 0;  // of the cases, those that were not determinate
  std::uint64_t settled = 0;    // if the last case was left unfinished, how many of its suspects were dealt with
  std::map<Signature, Sighting> sightings = {};
  std::optional<LibraryPlaces> library_places = {};  // once they have been tried

  [[nodiscard]] bool explains(const Signature& signature) const;
  // The key of the sighting that it is taken for a duplicate of, or null.
  [[nodiscard]] const Signature* explanation_of(const Signature& signature) const;
  void record(const Signature& signature, Sighting sighting);
};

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
};

// A shard given twice counts once. Throws Failure if one campaign was cut into shards in two ways.
[[nodiscard]] Summary summarise(const std::vector<Ledger>& ledgers);

}  // namespace denote::campaign
