// Which of the names in a small failing program are likely to be at fault, and where R7RS defines them.
#pragma once

#include <vector>

#include "semantics/differential/vocabulary.hpp"

namespace denote::differential {

// Those that are no mere glue, or all of them if all are. One name stands for each family that shares its code.
[[nodiscard]] Vocabulary names_to_blame(const Vocabulary& used);

// Whether it is a procedure that computes, and so may be at fault whatever stands around it.
[[nodiscard]] bool is_self_contained(const std::string& name);

// Those that transfer control or have a dynamic extent. Each combination of them can have faults of its own.
[[nodiscard]] Vocabulary control_among(const Vocabulary& used);

// The sections that define the names to blame, in order. There is at least one.
[[nodiscard]] std::vector<std::string> sections_for(const Vocabulary& used);

}  // namespace denote::differential
