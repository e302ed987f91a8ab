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
  std::string clue = {};  // of a suspect: how its run went wrong, in a word or two

  bool operator==(const Signature&) const = default;
  bool operator<(const Signature& other) const;

  // Whether `other` uses all that this one does and has the same clue, and so is taken for the same fault. It is
  // transitive.
  [[nodiscard]] bool covers(const Signature& other) const;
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
};

[[nodiscard]] Signature signature_of(const std::string& peer, Symptom symptom, const std::string& program);
[[nodiscard]] Finding finding_of(const std::string& peer, const differential::Witness& witness);

// Such as `max-wrong-output-1f0c22d7.scm`. It depends on the signature alone.
[[nodiscard]] std::string file_name_of(const Signature& signature);

// The program under a header of comments. `origin` says where it came from.
[[nodiscard]] std::string file_text_of(const Finding& finding, std::string_view origin);

// Eight hexadecimal digits, the same on every machine.
[[nodiscard]] std::string digest(std::string_view text);

}  // namespace denote::campaign
