// R7RS §4.2.5: what others need to know of promises.
#pragma once

#include "domains/value.hpp"

namespace denote {

[[nodiscard]] bool is_promise(const Value& value);

}  // namespace denote
