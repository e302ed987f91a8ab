#include "semantics/differential/campaign/finding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <tuple>

#include "semantics/text/bundle.hpp"

namespace denote::campaign {

bool Signature::operator<(const Signature& other) const {
  return std::tie(peer, symptom, vocabulary, clue) < std::tie(other.peer, other.symptom, other.vocabulary, other.clue);
}

bool Signature::covers(const Signature& other) const {
  return symptom == other.symptom && vocabulary.empty() == other.vocabulary.empty() && peer == other.peer &&
         (clue.empty() || clue == other.clue) &&
         std::includes(other.vocabulary.begin(), other.vocabulary.end(), vocabulary.begin(), vocabulary.end());
}

Signature signature_of(const std::string& peer, Symptom symptom, const std::string& program) {
  return {peer, symptom, differential::vocabulary_of(textual::tokens_of(textual::unpack(program)))};
}

Finding finding_of(const std::string& peer, const differential::Witness& witness) {
  return {signature_of(peer, witness.symptom, witness.specimen.program), witness.specimen.program,
          describe(witness.symptom, witness.run, witness.specimen.allowed)};
}

std::string file_name_of(const Signature& signature) {
  std::string all = signature.peer;
  std::string stem;
  for (const std::string& word : signature.vocabulary) {
    all += " " + word;
    if (stem.size() > 30) continue;
    for (const char byte : word + "-") {
      if (std::isalnum(static_cast<unsigned char>(byte)) != 0) {
        stem += byte;
      } else if (!stem.empty() && stem.back() != '-') {
        stem += '-';
      }
    }
  }
  return fmt::format("{}{}-{}.scm", stem, name_of(signature.symptom), digest(all));
}

std::string file_text_of(const Finding& finding, std::string_view origin) {
  const auto comment = [](std::string text) {
    std::replace_if(
        text.begin(), text.end(), [](char byte) { return byte == '\n' || byte == '\r'; }, ' ');
    return "; " + text + "\n";
  };
  return comment(fmt::format("denote finding, version 1: {}, against {}", origin, finding.signature.peer)) +
         comment(fmt::format("{}: {}", name_of(finding.signature.symptom), finding.description)) + finding.program;
}

std::string digest(std::string_view text) {
  boost::crc_32_type sum;
  sum.process_bytes(text.data(), text.size());
  return fmt::format("{:08x}", sum.checksum());
}

}  // namespace denote::campaign
