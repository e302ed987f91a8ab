// Which pairs and vectors of a datum are written with datum labels (R7RS §2.4).
#pragma once

#include <unordered_set>

#include "domains/heap.hpp"

namespace denote {

// By the index of their first location.
using Labelled = std::unordered_set<std::uint32_t>;

// Enough to cut every cycle. Throws memory::Exhausted if what is shared, written out each time,
// would pass the memory limit.
[[nodiscard]] Labelled cycle_labels(const Value& datum, View view);

// Those that cut the cycles among the first `parts` parts of the datum.
[[nodiscard]] Labelled first_cycle_labels(const Value& datum, View view, std::size_t parts);

// All that occur more than once.
[[nodiscard]] Labelled sharing_labels(const Value& datum, View view);

}  // namespace denote
