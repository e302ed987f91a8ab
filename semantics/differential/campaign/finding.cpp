#include "semantics/differential/campaign/finding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <tuple>

#include "semantics/base/strings.hpp"
#include "semantics/differential/blame.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/text/bundle.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::campaign {

namespace {

using differential::is_self_contained;
using differential::names_to_blame;
using differential::sections_for;
using differential::Vocabulary;

constexpr std::string_view finding_heading = "; denote finding, version ";
constexpr std::size_t longest_output_kept = 2000;

// The words of its error message, less positions and numbers.
std::vector<std::string_view> complaint_of(const Finding& finding) {
  std::vector<std::string_view> words;
  for (const std::string_view word : strings::split(finding.description, ' ')) {
    if (word.find_first_of("0123456789") == std::string_view::npos)
      words.push_back(word.substr(0, word.find_last_not_of(":,") + 1));
  }
  return words;
}

// A standard name without a hyphen may be a plain word.
bool names_a_procedure(std::string_view word) {
  return word.find('-') != std::string_view::npos && is_standard_name(Id(word));
}

bool prints_a_cycle(const Finding& finding) { return finding.expected.find("#0=") != std::string::npos; }

}  // namespace

bool Signature::operator<(const Signature& other) const {
  return std::tie(peer, symptom, vocabulary, clue) < std::tie(other.peer, other.symptom, other.vocabulary, other.clue);
}

bool Signature::covers(const Signature& other) const {
  return (clue.empty() || clue == other.clue) && has_only_names_of(other);
}

bool Signature::has_only_names_of(const Signature& other) const {
  return symptom == other.symptom && vocabulary.empty() == other.vocabulary.empty() &&
         (peer.empty() || peer == other.peer) && std::ranges::includes(other.vocabulary, vocabulary);
}

bool have_one_cause(const Finding& one, const Finding& other) {
  const Signature& first = one.signature;
  const Signature& second = other.signature;
  const auto agree = [](const std::string& left, const std::string& right) {
    return left.empty() || right.empty() || left == right;
  };
  if (!agree(first.peer, second.peer) || !agree(first.clue, second.clue)) return false;
  const Vocabulary left = names_to_blame(first.vocabulary);
  const Vocabulary right = names_to_blame(second.vocabulary);
  const auto is_at_fault_in = [](const Vocabulary& part, const Vocabulary& whole) {
    return std::ranges::includes(whole, part) && std::ranges::any_of(part, is_self_contained);
  };
  const auto is_in_both = [&](const std::string& name) { return right.contains(name); };
  if (first.symptom == Symptom::error && second.symptom == Symptom::error && complaint_of(one) == complaint_of(other) &&
      (std::ranges::any_of(complaint_of(one), names_a_procedure) || std::ranges::any_of(left, is_in_both)))
    return true;
  if (prints_a_cycle(one) && prints_a_cycle(other))
    return first.vocabulary.contains("display") == second.vocabulary.contains("display");
  const bool drift_alike = !first.clue.empty() && first.clue == second.clue &&
                           (std::ranges::includes(left, right) || std::ranges::includes(right, left));
  // A wrong value often makes something else fail, or never end.
  if (is_at_fault_in(left, right) || is_at_fault_in(right, left)) return true;
  const bool fail_alike = first.symptom == second.symptom || std::max(first.symptom, second.symptom) <= Symptom::error;
  return fail_alike && (left == right || drift_alike);
}

std::string section_of(const Finding& finding) {
  return fmt::format("{}", fmt::join(sections_for(finding.signature.vocabulary), ", "));
}

Signature signature_of(const std::string& peer, Symptom symptom, const std::string& program) {
  return {peer, symptom, differential::vocabulary_of(textual::tokens_of(textual::unpack(program)))};
}

Finding finding_of(const std::string& peer, const differential::Witness& witness) {
  const auto& [specimen, symptom, run] = witness;
  Signature signature = signature_of(peer, symptom, specimen.program);
  // Under a wind the output is a trace, and a thunk that runs too often is another fault than one that does not run.
  if (symptom == Symptom::wrong_output && signature.vocabulary.contains("dynamic-wind"))
    signature.clue = differential::drift_of(specimen.allowed.output, run.output);
  const auto kept = [](std::string_view output) {
    return to_utf8(from_utf8(first_characters(output, longest_output_kept)));
  };
  return {std::move(signature), specimen.program, describe(symptom, run, specimen.allowed),
          kept(specimen.allowed.output), kept(run.output)};
}

std::string file_name_of(const Signature& signature) {
  std::string all = signature.peer + signature.clue;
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
         comment(fmt::format("{}: {} (R7RS {}){}", name_of(finding.signature.symptom), finding.description,
                             section_of(finding), finding.is_shrunk ? "" : "; not yet shrunk")) +
         finding.program;
}

std::optional<Finding> finding_in_file(const std::string& text) {
  const std::vector<std::string_view> lines = textual::lines_of(text);
  if (lines.size() < 2 || !text.starts_with(finding_heading)) return std::nullopt;
  for (int each = 0; each <= static_cast<int>(Symptom::out_of_memory); ++each) {
    const auto symptom = static_cast<Symptom>(each);
    if (lines[1].starts_with(fmt::format("; {}: ", name_of(symptom))))
      return Finding{
          signature_of("", symptom, text.substr(std::min(lines[0].size() + lines[1].size() + 2, text.size()))), text,
          std::string(lines[1])};
  }
  return std::nullopt;
}

std::string digest(std::string_view text) {
  boost::crc_32_type sum;
  sum.process_bytes(text.data(), text.size());
  return fmt::format("{:08x}", sum.checksum());
}

}  // namespace denote::campaign
