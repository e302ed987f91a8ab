// R7RS lets `write` spell some data in several ways: 0.5 as .5, or (quote a) as 'a. `denote diff` allows for that on
// standard output. These functions see to it that a program cannot tell by reading back what it wrote.
#pragma once

#include <map>
#include <set>

#include "semantics/oracle/typing.hpp"
#include "semantics/primitives/core/primitive.hpp"

namespace denote::oracle {

// The ports that have held such a spelling, in any run. `read` gives the same for every spelling of a list, a vector or
// a string. Another atom may run into the text beside it: 1 and then 0.5 is 10.5, but 1 and then .5 is not.
class Spellings {
 public:
  // Each is told of a call whose row has the Care of that name. Those that answer say whether a spelling shows.
  void prints(const Call& call, const Value& given, TypedText typed);
  [[nodiscard]] std::optional<OutputPattern> gives_text(const Call& call, String text);
  void joins(std::u32string text) { unreadable_.insert(std::move(text)); }
  void opens_text(const Value& port, String text, View view);
  [[nodiscard]] bool takes_text(const Call& call) const { return source_of(call) != nullptr; }
  [[nodiscard]] bool takes_datum(const Call& call) const;
  // Whether a file has such an atom.
  [[nodiscard]] bool may_show_in_a_file() const { return ports_.contains(nullptr) && ports_.at(nullptr).atom; }

 private:
  struct Held {
    Value port = {};                                                         // so that no other port gets its address
    std::optional<std::string> atom = {};                                    // the last that could run into other text
    std::map<std::pair<std::size_t, std::string>, OutputPattern> data = {};  // by where each starts, and its text
  };

  // Null unless what an input procedure reads has such a spelling.
  [[nodiscard]] const Held* source_of(const Call& call) const;

  std::map<const Object*, Held> ports_;  // all files count as one, under null
  std::set<std::u32string> unreadable_;  // texts in which an atom does not stand alone
};

// Whether implementations may differ in what `write-shared` labels: two constants are alike, and so may be one object
// (§4.1.2); or an open value may be any of the other parts; or something without parts appears twice.
[[nodiscard]] bool has_alike_constants(const Value& datum, View view);

}  // namespace denote::oracle
