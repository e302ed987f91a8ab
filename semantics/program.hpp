// Whole programs, from text to outcome.
#pragma once

#include "semantics/host/host.hpp"
#include "semantics/options.hpp"
#include "semantics/runtime/outcome.hpp"

namespace denote {

[[nodiscard]] Outcome run_program(const Ref<Bytes>& source, const Options& options, Host& host);

// Writes the pure program to the host's standard output, and does not run it.
[[nodiscard]] Outcome expand_program(const Ref<Bytes>& source, const Options& options, Host& host);

}  // namespace denote
