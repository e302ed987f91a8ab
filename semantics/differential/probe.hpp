// Finding out what an implementation has, before it is held to any program.
#pragma once

#include "semantics/differential/batch.hpp"

namespace denote::differential {

// Which programs it is to be given.
enum class Dialect : std::uint8_t {
  r5rs,    // scripts that use only R5RS
  r7rs,    // programs that import
  any,     // those if it can run them, and otherwise scripts with any name of R7RS
  denote,  // the languages of this project, of which nothing is optional
};

// Where it finds a library.
struct LibraryPlaces {
  bool in_the_program;
  bool in_files;
};

struct Lacks {
  std::vector<std::string> optional = {};  // features, and the names of libraries that it need not have
  std::vector<std::string> required = {};  // standard names, and the features `macros` and `libraries`

  [[nodiscard]] std::vector<std::string> all() const;
  void add(const Lacks& more);
};

struct Acquaintance {
  Batcher batcher;
  std::string header;    // the `import` of the libraries that it has, or nothing for scripts
  bool is_intelligible;  // if it prints nonsense even for the simplest program, nothing more can be learned
};

// Throws Failure, with the peer's own error text, if it cannot run the simplest program.
[[nodiscard]] Acquaintance meet(const Peer& peer, Dialect dialect);

// Only an error shows a required name to be missing: a wrong result is for a campaign to report.
[[nodiscard]] Lacks lacks_of(const Acquaintance& known, Dialect dialect);
[[nodiscard]] LibraryPlaces library_places_of(const Acquaintance& known);

}  // namespace denote::differential
