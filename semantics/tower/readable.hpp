// Giving an expanded program names that can be written down.
#pragma once

#include <span>
#include <vector>

#include "domains/heap.hpp"

namespace denote {

// The same pure Scheme program in plain symbols. A renamed variable keeps its spelling where
// nothing would be captured, and otherwise gets a suffix, as in `t.1`.
[[nodiscard]] std::vector<Value> with_readable_names(std::span<const Value> forms, Heap heap);

}  // namespace denote
