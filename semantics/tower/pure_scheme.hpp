// Scheme without macros, which is what an expansion engine must produce: variables, constants,
// `quote`, `if`, `set!`, `define`, `begin`, `lambda` and combinations.
#pragma once

#include <functional>

#include "domains/datum.hpp"
#include "valuations/freezer.hpp"

namespace denote {

// The heads of its special forms, which are reserved there.
[[nodiscard]] bool is_pure_keyword(Id id);

// Throws a syntax error unless `source` is such a program. Its literals become immutable copies in
// `heap`. `may_be_opaque` is asked if one holds a procedure or the like.
[[nodiscard]] Checked check_pure_scheme(const Value& source, Heap heap, Origin near, Origins origins,
                                        const std::function<bool()>& may_be_opaque);

}  // namespace denote
