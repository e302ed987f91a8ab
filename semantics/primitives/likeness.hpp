// R7RS §6.1: `eqv?` has to tell two procedures apart only if they behave differently.
#pragma once

#include "domains/fun.hpp"

namespace denote {

// The question is undecidable, so this is true unless they plainly differ.
[[nodiscard]] bool may_behave_alike(const Procedure& left, const Procedure& right);

}  // namespace denote
