#include "semantics/oracle/globals.hpp"

#include <fmt/core.h>

#include "semantics/libraries/forms.hpp"
#include "semantics/libraries/standard_libraries.hpp"

namespace denote::oracle {

namespace {

Globals::Doubt whose_is(Id name, Origin site) {
  return {site, "6.12",
          fmt::format("whether the interaction environment's {} is the program's is unspecified", name.spelling())};
}

}  // namespace

std::optional<Globals::Doubt> Globals::note_use(Id name, Origin site, const Monitor::Global& global) {
  has_program_ = has_program_ || global.top_level == program_name();
  const bool is_standard = global.is_built_in && is_standard_name(name);
  if (!is_standard && !global.is_assigned && !is_exported_by(Id("(denote tower)"), name))
    undefined_.try_emplace({global.top_level, name}, site);
  if (!is_standard || !global.is_in_script) return std::nullopt;
  if (!has_evaluated_in_this_form_) used_in_this_form_.insert(name);
  if (of_program_.contains(name)) return whose_is(name, site);
  if (global.is_assigned && of_interaction_.contains(name)) return std::nullopt;
  if (global.is_assigned)
    return Doubt{site, "6",
                 fmt::format("assigning {}, which the script has not defined, may change other standard procedures",
                             name.spelling())};
  if (!has_program_ || is_exported_by(Id("(scheme base)"), name)) return std::nullopt;
  return Doubt{site, "6.12", fmt::format("whether the interaction environment has {} is unspecified", name.spelling())};
}

std::optional<Globals::Doubt> Globals::note_definition(Id name, Origin site, const Monitor::Global& global,
                                                       bool is_keyword) {
  undefined_.erase({global.top_level, name});
  if (global.is_in_script) of_interaction_.insert(name);
  if (global.top_level == program_name()) of_program_.insert(name);
  if (is_keyword && global.is_in_script && has_evaluated_in_this_form_ && used_in_this_form_.contains(name))
    return Doubt{site, "4.2.3",
                 fmt::format("whether this form's uses of {} are expanded before it is defined anew is unspecified",
                             name.spelling())};
  has_defined_a_keyword_in_this_form_ =
      has_defined_a_keyword_in_this_form_ || (is_keyword && global.is_in_script && !has_evaluated_in_this_form_);
  const bool is_the_programs = of_program_.contains(name) || (has_program_ && is_standard_name(name));
  return of_interaction_.contains(name) && is_the_programs ? std::optional(whose_is(name, site)) : std::nullopt;
}

void Globals::begin_form() {
  used_in_this_form_.clear();
  has_evaluated_in_this_form_ = has_defined_a_keyword_in_this_form_ = false;
}

std::optional<Globals::Doubt> Globals::note_evaluation(Origin site) {
  has_evaluated_in_this_form_ = true;
  if (!has_defined_a_keyword_in_this_form_) return std::nullopt;
  return Doubt{site, "4.2.3", "whether the keywords of the same top-level form are defined by now is unspecified"};
}

std::optional<Origin> Globals::use_as_a_variable(Id name, const Monitor::Global& global) const {
  const auto use = undefined_.find({global.top_level, name});
  return use != undefined_.end() ? std::optional(use->second) : std::nullopt;
}

}  // namespace denote::oracle
