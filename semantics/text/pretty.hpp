// Indented program text.
#pragma once

#include <string>

#include "domains/heap.hpp"

namespace denote {

// Text that reads back to an equal datum, without a final newline. Linear in the size of the text.
// Only a long atom passes `width`. Shared parts are written out each time, unless that would be very
// long: then they get datum labels.
[[nodiscard]] std::string pretty(const Value& value, View view, std::size_t width = 100);

}  // namespace denote
