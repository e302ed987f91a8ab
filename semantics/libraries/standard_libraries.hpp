// The libraries that are built in: those of R7RS appendix A, and this project's own.
#pragma once

#include "domains/mod_env.hpp"
#include "semantics/expander/engine.hpp"

namespace denote {

// Nothing if no such library is built in.
[[nodiscard]] std::optional<std::vector<NamedDenotation>> built_in_exports(Id library);

[[nodiscard]] bool is_exported_by(Id built_in_library, Id name);
// Whether a library of R7RS exports it.
[[nodiscard]] bool is_standard_name(Id name);
// All of those, in alphabetical order.
[[nodiscard]] std::span<const Id> standard_names();

// Its variables as a module, or null. They are the bindings of `standard_module()`, which has a module too.
[[nodiscard]] Ref<Module> built_in_library_module(Id library);

// A library that exports a standard procedure: one of R7RS if any does.
[[nodiscard]] Id library_with(Id procedure);

}  // namespace denote
