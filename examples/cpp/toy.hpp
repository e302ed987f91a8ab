// A toy evaluator for a corner of Scheme: small integers, symbols, lists, closures and a few forms.
#pragma once

#include <optional>
#include <string>

namespace toy {

enum class Bug : bool { none, or_evaluates_twice };

// What the program prints, or nothing if it uses something that the toy lacks.
[[nodiscard]] std::optional<std::string> run(const std::string& program, Bug bug = Bug::none);

}  // namespace toy
