// Other texts for the same data, in all the lexical syntax of a standard.
#pragma once

#include "semantics/generators/random.hpp"
#include "semantics/generators/rules.hpp"

namespace denote::generation {

struct Respelling {
  Standard standard;
  std::size_t odds;  // one token in so many changes, and fewer of the gaps
};

// `text` is one or more data. Nothing is put before the first token or after the last.
[[nodiscard]] std::string respelled(std::string_view text, Respelling how, Random& random);

}  // namespace denote::generation
