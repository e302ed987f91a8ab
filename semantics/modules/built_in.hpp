// The two predefined modules that are written in C++: `standard` and `%kernel`.
#pragma once

#include "domains/mod_env.hpp"

namespace denote {

// Null for any other name.
[[nodiscard]] Ref<Module> built_in_module(Id name);

}  // namespace denote
