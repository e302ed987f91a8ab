// What the oracle does before a procedure prints a datum or a string.
#pragma once

#include "semantics/primitives/core/primitive.hpp"

namespace denote::oracle {

// The datum as `run` has it. Every Open in it is looked at.
[[nodiscard]] Value revealed(const Value& datum, const Call& call);

// Gives what is to be printed in place of the first argument. An open value on standard output is only a hole in it.
[[nodiscard]] Value judge_printing(const Call& call);

}  // namespace denote::oracle
