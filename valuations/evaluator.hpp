#pragma once

#include <cstdint>

namespace denote {

// Which valuation gives a checked program its meaning: ℰ or ℰ′.
enum class Evaluator : std::uint8_t { form, value };

}  // namespace denote
