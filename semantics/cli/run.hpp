// `denote run` and `denote expand`.
#pragma once

#include "semantics/cli/invocation.hpp"

namespace denote::cli {

using Treatment = std::function<Outcome(const Ref<Bytes>& source, const Options& options, Host& host)>;

// Treats the invocation's program, and reports how that ended: as JSON, if it was asked for.
[[nodiscard]] Status carry_out(const Treatment& treat, const Invocation& invocation);

void declare_run(Command& denote);
void declare_expand(Command& denote);

}  // namespace denote::cli
