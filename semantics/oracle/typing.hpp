// From a datum to the typed pieces of its printed form.
#pragma once

#include "semantics/oracle/pattern.hpp"
#include "semantics/text/printer.hpp"

namespace denote::oracle {

struct TypedText {
  std::string text;
  OutputPattern pattern = {};

  void append(const TypedText& more);
};

// Open values and objects that have no notation become holes. `revealed` is the datum as `run` has it.
[[nodiscard]] TypedText typed_text(const Value& datum, const Value& revealed, Style style, View view);

[[nodiscard]] bool has_no_notation(const Value& atom);

// Whether the atom is an open text that can be printed in this style without a look at its spelling.
[[nodiscard]] bool prints_as_typed_text(const Value& atom, Style style, View view);

}  // namespace denote::oracle
