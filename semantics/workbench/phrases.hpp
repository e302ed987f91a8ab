// The π of an equation, for people.
#pragma once

#include <string>

#include "valuations/equation.hpp"

namespace denote::workbench {

struct Phrasing {
  std::string_view rule;  // "variable", "if", "combination" and so on
  std::string text;       // on one line, and cut short if it is long
};

[[nodiscard]] Phrasing phrasing_of(const Equation& equation);

}  // namespace denote::workbench
