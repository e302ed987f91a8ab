// The heads of pure Scheme's special forms.
#pragma once

#include "domains/value.hpp"

namespace denote {

struct Heads {
  Symbol quote{Id("quote")};
  Symbol if_{Id("if")};
  Symbol set{Id("set!")};
  Symbol define{Id("define")};
  Symbol begin{Id("begin")};
  Symbol lambda{Id("lambda")};
};

[[nodiscard]] inline const Heads& heads() {
  static const Heads interned;
  return interned;
}

}  // namespace denote
