// The optional parts of R7RS, and the standard names, that a program relies on.
#pragma once

#include <array>
#include <map>

#include "domains/heap.hpp"
#include "semantics/oracle/oracle.hpp"

namespace denote::oracle {

enum class Feature : std::uint8_t {
  bignums,
  ratios,
  floats,
  ieee_floats,
  complex,
  exact_complex,
  exact_roots,
  unicode,
  null_character,
  macros,
  libraries,
  brackets,
  extensions,
};

// Each is noted with the first place that needs it, in any run.
class Reliances {
 public:
  // The result of a standard procedure. Whatever lies inside it was noted when it was made.
  void note_result(const Value& value, Origin site) {
    const auto* fixnum = value.get_if<Fixnum>();
    if (fixnum != nullptr ? !is_small(fixnum->number) : !value.is<Boolean>() && !value.is<Pair>())
      note_immediate(value, site);
  }
  // An atom that has been made from text, with the characters in it.
  void note_atom(const Value& atom, Origin site, View view);
  // An exact integer may be written as a ratio, a decimal or a complex number.
  void note_numeral(std::string_view text, Origin site);
  void note(Feature feature, Origin site) { features_.try_emplace(feature, site); }
  void note_name(Id name, Origin site);

  using Locator = std::function<SourcePosition(Origin)>;
  [[nodiscard]] std::vector<Reliance> features(const Locator& position_of) const;
  [[nodiscard]] std::vector<Reliance> names(const Locator& position_of) const;

  // R7RS sets no least range. This is that of a fixnum in a 32-bit word with one bit of tag.
  static constexpr std::int64_t small_bound = std::int64_t{1} << 30U;
  static bool is_small(std::int64_t number) { return -small_bound <= number && number < small_bound; }

 private:
  void note_immediate(const Value& value, Origin site);
  void note_real(const Value& real, Origin site);
  void note_character(char32_t code, Origin site);

  std::map<Feature, Origin> features_;
  std::map<Id, Origin> names_;
};

}  // namespace denote::oracle
