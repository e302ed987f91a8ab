// Indented program text.
#pragma once

#include <string>

#include "domains/heap.hpp"

namespace denote {

// Text that reads back to an equal datum, without a final newline. Linear in the size of the text.
// Only a long atom passes `width`. Throws memory::Exhausted as `print` does.
[[nodiscard]] std::string pretty(const Value& value, View view, std::size_t width = 100);

}  // namespace denote
