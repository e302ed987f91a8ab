// The oracle, under any evaluator and any policy of collection.
#pragma once

#include "semantics/base/options.hpp"
#include "semantics/oracle/oracle.hpp"
#include "semantics/text/sources.hpp"

namespace denote::oracle {

enum class Effort : bool { first_reason, every_reason };

// The limits are for all the runs together. `source` is one of `sources`.
[[nodiscard]] Judgement judge_program(const Ref<Bytes>& source, Sources& sources, const Options& options,
                                      const Surroundings& surroundings = {}, Effort effort = Effort::every_reason);

}  // namespace denote::oracle
