#include "semantics/oracle/reliances.hpp"

#include <algorithm>

#include "domains/values.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/numbers/integers.hpp"
#include "semantics/numbers/number.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::oracle {

namespace {

struct FeatureRow {
  std::string_view name;
  std::string_view section;
};

// In the order of Feature.
constexpr auto feature_rows = std::to_array<FeatureRow>({
    {"bignums", "6.2.3"},
    {"ratios", "6.2.3"},
    {"floats", "6.2.3"},
    {"ieee-floats", "6.2.4"},
    {"complex", "6.2.3"},
    {"exact-complex", "6.2.3"},
    {"exact-roots", "6.2.4"},
    {"unicode", "6.6"},
    {"null-character", "6.7"},
    {"macros", "4.3"},
    {"libraries", "5.6"},
    {"brackets", "2.3"},
    {"extensions", "1.3.1"},
});

}  // namespace

void Reliances::note_real(const Value& real, Origin site) {
  if (real.is<Flonum>()) {
    note(Feature::floats, site);
    if (!is_finite(real) || (is_zero(real) && has_minus_sign(real))) note(Feature::ieee_floats, site);
  } else if (is_exact_integer(real)) {
    if (!real.is<Fixnum>() || !is_small(real.as<Fixnum>().number)) note(Feature::bignums, site);
  } else {
    note(Feature::ratios, site);
    note_real(numerator_of(real), site);
    note_real(denominator_of(real), site);
  }
}

void Reliances::note_character(char32_t code, Origin site) {
  if (code == U'\0') note(Feature::null_character, site);
  if (code > U'\x7F') note(Feature::unicode, site);
}

void Reliances::note_immediate(const Value& value, Origin site) {
  if (const auto* character = value.get_if<Character>()) return note_character(character->code, site);
  if (!is_number(value)) return;
  if (is_real(value)) return note_real(value, site);
  note(Feature::complex, site);
  if (is_exact(value)) note(Feature::exact_complex, site);
  note_real(real_part(value), site);
  note_real(imag_part(value), site);
}

void Reliances::note_atom(const Value& atom, Origin site, View view) {
  if (const auto* symbol = atom.get_if<Symbol>()) {
    for (const char byte : symbol->id.spelling()) note_character(static_cast<unsigned char>(byte), site);
  } else if (atom.is<String>()) {
    for (const char32_t code : view.text(atom.as<String>())) note_character(code, site);
  } else {
    note_result(atom, site);
  }
}

void Reliances::note_numeral(std::string_view text, Origin site) {
  const auto has_any = [&](std::string_view bytes) { return text.find_first_of(bytes) != std::string_view::npos; };
  if (has_any("/")) note(Feature::ratios, site);
  if (has_any(".")) note(Feature::floats, site);
  if (has_any("@") || text.ends_with('i') || text.ends_with('I')) note(Feature::complex, site);
}

void Reliances::note_name(Id name, Origin site) {
  if (names_.contains(name)) return;
  if (!is_standard_name(name)) {
    if (is_exported_by(Id("(denote tower)"), name)) note(Feature::extensions, site);
    return;
  }
  names_.emplace(name, site);
  if (name == Id("define-syntax") || name == Id("let-syntax") || name == Id("letrec-syntax"))
    note(Feature::macros, site);
  if (name == Id("make-rectangular")) note(Feature::exact_complex, site);
  if (name == Id("sqrt")) note(Feature::exact_roots, site);
  if (is_exported_by(Id("(scheme inexact)"), name)) note(Feature::floats, site);
  if (is_exported_by(Id("(scheme complex)"), name)) note(Feature::complex, site);
}

std::vector<Reliance> Reliances::features(const Locator& position_of) const {
  std::vector<Reliance> all;
  for (const auto& [feature, site] : features_)
    all.push_back({std::string(feature_rows.at(static_cast<std::size_t>(feature)).name), position_of(site)});
  return all;
}

std::vector<Reliance> Reliances::names(const Locator& position_of) const {
  std::vector<Reliance> all;
  for (const auto& [name, site] : names_) all.push_back({std::string(name.spelling()), position_of(site)});
  std::ranges::sort(all, {}, &Reliance::name);
  return all;
}

}  // namespace denote::oracle

namespace denote {

std::vector<std::string_view> feature_names() {
  std::vector<std::string_view> names(oracle::feature_rows.size());
  std::ranges::transform(oracle::feature_rows, names.begin(), &oracle::FeatureRow::name);
  return names;
}

Judgement without(Judgement judgement, const std::vector<std::string>& names) {
  for (const std::vector<Reliance>* needs : {&judgement.features, &judgement.standard_names}) {
    for (const auto& [name, position] : *needs) {
      if (std::ranges::count(names, name) == 0) continue;
      const auto* row = std::ranges::find(oracle::feature_rows, name, &oracle::FeatureRow::name);
      judgement.reasons.push_back({position, std::string(row != oracle::feature_rows.end() ? row->section : ""),
                                   "the program relies on " + name + ", which it must do without"});
      judgement.lacking.push_back(name);
    }
  }
  if (judgement.lacking.empty()) return judgement;
  judgement.complete = false;
  if (judgement.verdict == Verdict::determinate) judgement.verdict = Verdict::unknown;
  return judgement;
}

}  // namespace denote
