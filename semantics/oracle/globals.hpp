// What R7RS leaves open about top levels: how a program's and the interaction environment's are related, and what
// assigning a standard name does.
#pragma once

#include <map>
#include <set>

#include "semantics/base/monitor.hpp"

namespace denote::oracle {

class Globals {
 public:
  struct Doubt {
    Origin site;
    std::string_view section;
    std::string message;
  };

  [[nodiscard]] std::optional<Doubt> note_use(Id name, Origin site, const Monitor::Global& global);
  [[nodiscard]] std::optional<Doubt> note_definition(Id name, Origin site, const Monitor::Global& global,
                                                     bool is_keyword);
  // A top-level form of a script is expanded whole before it runs, which only `eval` and `load` can tell.
  void begin_form();
  [[nodiscard]] std::optional<Doubt> note_evaluation(Origin site);
  // Where a name that had no definition yet was taken for a variable, if it was.
  [[nodiscard]] std::optional<Origin> use_as_a_variable(Id name, const Monitor::Global& global) const;

  // `(scheme r5rs)` may have procedures of its own, which take only R5RS's arguments.
  void note_r5rs(Id name) { of_r5rs_.insert(name); }
  [[nodiscard]] bool may_be_of_r5rs(Id name) const { return of_r5rs_.contains(name); }

 private:
  std::map<std::pair<Id, Id>, Origin> undefined_;  // by top level and name
  std::set<Id> of_program_;
  std::set<Id> of_interaction_;
  std::set<Id> of_r5rs_;
  std::set<Id> used_in_this_form_;  // standard names
  bool has_evaluated_in_this_form_ = false;
  bool has_defined_a_keyword_in_this_form_ = false;
  bool has_program_ = false;
};

}  // namespace denote::oracle
