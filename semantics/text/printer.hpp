// From data to text: R7RS §6.13.3.
#pragma once

#include <string>

#include "domains/heap.hpp"

namespace denote {

// `display` and `write` label cycles, `write_shared` all sharing, and `write_simple` nothing.
enum class Style : std::uint8_t { display, write, write_shared, write_simple };

// In UTF-8. Throws memory::Exhausted if the text would be endless or pass the memory limit.
[[nodiscard]] std::string print(const Value& value, View view, Style style = Style::write);

// As `write`, for a message: cut to `length` characters and an ellipsis. Never runs out of memory.
[[nodiscard]] std::string print_abbreviated(const Value& value, View view, std::size_t length = 200);

}  // namespace denote
