// Turns rules into program text.
#pragma once

#include "semantics/generators/random.hpp"
#include "semantics/generators/rules.hpp"

namespace denote::generation {

// What steers the expansion of one group of forms.
struct Steering {
  const Rules& rules;
  Random& random;
  Swarm swarm = {};
  std::size_t suffix = 1;         // the top-level names that it defines end in this
  int depth = 1;                  // how far deep rules may nest
  bool is_bold = false;           // whether to prefer them
  const Rule* subject = nullptr;  // fills the holes of the type `card`
  int copies = 1;                 // so many times
  std::string_view given = {};    // fills those of the type `given`
};

[[nodiscard]] std::string expansion_of(const Rule& rule, const Steering& steering);
[[nodiscard]] std::string expansion_of(std::string_view type, const Steering& steering);

// Whether the phrase can be written without a word that the swarm leaves out. Its holes are not looked into.
[[nodiscard]] bool suits(const Phrase& phrase, const Swarm& swarm);

// Expansions of `rule` with spaces between them, which take different branches while there are any left. Deep rules
// nest at most `depth` deep below it, and the top-level names that it defines end in `suffix`.
[[nodiscard]] std::string expansions_of(const Rule& rule, int copies, const Rules& rules, int depth, std::size_t suffix,
                                        Random& random);

}  // namespace denote::generation
