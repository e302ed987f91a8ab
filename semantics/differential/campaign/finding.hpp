// Suspects, and the findings that they are shrunk to.
#pragma once

#include <compare>

#include "semantics/differential/reduction.hpp"
#include "semantics/differential/vocabulary.hpp"

namespace denote::campaign {

using differential::Symptom;

// What is known of a fault from one program that shows it.
struct Signature {
  std::string peer;
  Symptom symptom;
  differential::Vocabulary vocabulary;
  std::string clue = {};  // how its run went wrong, in a word or two

  bool operator==(const Signature&) const = default;
  bool operator<(const Signature& other) const;

  // Whether `other` uses all that this one does and has the same clue, and so is taken for the same fault. It is
  // transitive.
  [[nodiscard]] bool covers(const Signature& other) const;
  // Likewise, whatever the clues are.
  [[nodiscard]] bool has_only_names_of(const Signature& other) const;
};

// The part of a case that went wrong in a batch.
struct Suspect {
  Signature signature;
  std::string program;
};

struct Finding {
  Signature signature;
  std::string program;
  std::string description;
  std::string expected = {};  // the beginnings of the two outputs
  std::string got = {};
  bool is_shrunk = true;
};

// A guess, from the symptoms and the names to blame. A finding without a peer may be of any.
[[nodiscard]] bool have_one_cause(const Finding& one, const Finding& other);
// Such as "4.2.2, 6.10".
[[nodiscard]] std::string section_of(const Finding& finding);

[[nodiscard]] Signature signature_of(const std::string& peer, Symptom symptom, const std::string& program);
[[nodiscard]] Finding finding_of(const std::string& peer, const differential::Witness& witness);

// Such as `max-wrong-output-1f0c22d7.scm`. It depends on the signature alone.
[[nodiscard]] std::string file_name_of(const Signature& signature);

// The program under a header of comments. `origin` says where it came from.
[[nodiscard]] std::string file_text_of(const Finding& finding, std::string_view origin);

// What the header of such a text says, without the peer. Nothing if it has no header.
[[nodiscard]] std::optional<Finding> finding_in_file(const std::string& text);

// Eight hexadecimal digits, the same on every machine.
[[nodiscard]] std::string digest(std::string_view text);

}  // namespace denote::campaign
