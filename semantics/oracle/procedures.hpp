// The procedures of a judged run: the standard ones, which report to the Checker, and two that instrumented code calls.
#pragma once

#include "semantics/oracle/traits.hpp"

namespace denote::oracle {

// In the order of `standard_procedures()`.
[[nodiscard]] const std::vector<Fun>& checked_procedures();

// Null unless the value is one of them.
[[nodiscard]] const Traits* traits_of(const Value& value);

// Both give back their argument: one that a continuation takes as a single value, and one that `if` tests.
[[nodiscard]] const Fun& one_value();
[[nodiscard]] const Fun& truth_value();

}  // namespace denote::oracle
