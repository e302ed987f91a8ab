// The numbers of R7RS §6.2.
#pragma once

#include "domains/value.hpp"

namespace denote {

[[nodiscard]] bool is_number(const Value& value);
[[nodiscard]] bool is_exact_integer(const Value& value);

}  // namespace denote
