// A datum as the sequence of its brackets and words, for a printer to space out.
#pragma once

#include <limits>
#include <string>
#include <unordered_map>
#include <vector>

#include "semantics/text/atoms.hpp"
#include "semantics/text/labels.hpp"

namespace denote {

class Unparser {
 public:
  enum class Piece : std::uint8_t { open, word, close };

  // `longest` is as for append_atom.
  Unparser(const Value& datum, View view, Labelled labelled, Quoting quoting,
           std::size_t longest = std::numeric_limits<std::size_t>::max())
      : view_(view), labelled_(std::move(labelled)), quoting_(quoting), longest_(longest), next_(&datum) {}

  [[nodiscard]] bool done() const { return next_ == nullptr && open_.empty(); }
  [[nodiscard]] bool at_close() const;
  // Appends the next piece, with no space around it. A label is part of the bracket that it precedes.
  Piece append_next(std::string& text);
  // The part of the datum that the latest piece began or referred to. Null after a dot or a closing bracket.
  [[nodiscard]] const Value* latest() const { return latest_; }

 private:
  // What is left of a list or a vector.
  struct Open {
    const Value* tail;  // null for a vector
    Run elements;
    bool started = false;
  };

  Piece begin(const Value& datum, std::string& text);

  View view_;
  Labelled labelled_;
  Quoting quoting_;
  std::size_t longest_;
  const Value* next_;  // the whole datum, or what follows a dot
  const Value* latest_ = nullptr;
  std::vector<Open> open_;
  std::unordered_map<std::uint32_t, std::size_t> numbers_;  // of the labels written so far
};

}  // namespace denote
