// Changes to a whole program that should not matter: its definitions move to libraries, and its parts to files.
#pragma once

#include "semantics/generators/random.hpp"
#include "semantics/text/bundle.hpp"

namespace denote::generation {

// `group` is definitions and then one expression, and sees the import sets `imports`. In the program that this gives,
// the definitions are in a library, and every part sees its names through renaming import sets.
[[nodiscard]] std::string behind_imports(std::string_view imports, std::string_view group, bool has_library,
                                         Random& random);

struct Files {
  bool has_libraries = false;  // as files of their own
  bool has_include = false;
  bool needs_libraries = false;  // to be files
};

// The names of the files start with `part-`, and differ from those of any other program.
[[nodiscard]] textual::Bundle spread_over(Files files, const std::string& program, Random& random);

}  // namespace denote::generation
