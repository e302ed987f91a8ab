// The procedures that every level starts with.
#pragma once

#include "semantics/primitives/primitive.hpp"

namespace denote {

struct StandardProcedure {
  Id name;
  Ref<PrimitiveProcedure> procedure;
};

// The table of primitives, and those that need the tower.
[[nodiscard]] const std::vector<StandardProcedure>& standard_procedures();

// The module whose bindings of them no Scheme program can change.
[[nodiscard]] Id standard_module();

// Binds each to a fresh location.
[[nodiscard]] LexEnv create_standard_env(Heap heap, Mutability mutability);

}  // namespace denote
