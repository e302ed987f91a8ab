// The ways to make a program smaller. They are guesses: the oracle must vouch for what they give.
#pragma once

#include <cstdint>
#include <optional>

#include "semantics/text/tokens.hpp"

namespace denote::textual {

// Replaces the tokens from `begin` up to `end`.
struct Edit {
  enum class With : std::uint8_t {
    text,      // `text`, which may be empty
    part,      // the tokens from `from` up to `to`
    value,     // the constant that they evaluate to
    inlining,  // themselves, without the binding (name init) at `from`, and with init for each name
    renaming   // nothing; but `text` takes the place of the identifier at `from`, everywhere
  };

  std::size_t begin;
  std::size_t end;
  With with = With::text;
  std::size_t from = 0;
  std::size_t to = 0;
  std::string text = {};
};

// Those that should gain most come first. None touches plain imports. There are O(n) for n tokens.
[[nodiscard]] std::vector<Edit> edits_of(const Tokens& tokens);

// No two of the edits may overlap. For With::value, `text` must have been filled in.
[[nodiscard]] Tokens edited(Tokens tokens, std::vector<Edit> edits);

[[nodiscard]] inline bool overlap(const Edit& one, const Edit& other) {
  return one.begin < other.end && other.begin < one.end;
}

// The well-founded order that makes shrinking end.
[[nodiscard]] bool is_simpler(const Tokens& one, const Tokens& other);

// The text of `edited`, unless that is no simpler or has nothing but imports.
[[nodiscard]] std::optional<std::string> simpler_program(const Tokens& tokens, std::vector<Edit> edits);

}  // namespace denote::textual
