// Running a module program by calling an ℳ directly, without the front end's directives and registry.
#pragma once

#include "tests/laws/observe.hpp"

namespace denote::laws {

// `text` is free of macros, has essential interfaces, imports nothing predefined but `standard`, and
// ends in a `start-module` without arguments.

// §2.6's ℳ, on Forms that no expander or syntax check has touched.
[[nodiscard]] Observation observe_M(const std::string& text);
// §3.11's ℳ, with the initial macroexpander made to walk every form.
[[nodiscard]] Observation observe_M_prime(const std::string& text);

}  // namespace denote::laws
