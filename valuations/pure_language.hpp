// The syntax check of Queinnec and Padget's pure language (§3.8, step 2c).
#pragma once

#include "valuations/freezer.hpp"

namespace denote {

// Throws a syntax error unless `source`, which lies in `view`, is a program. The result owes
// nothing to that store: a compound quotation is rebuilt at each evaluation (§3.10).
[[nodiscard]] Checked check_pure_language(const Value& source, View view, Origin near);

}  // namespace denote
