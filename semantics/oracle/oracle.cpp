#include "semantics/oracle/oracle.hpp"

#include "semantics/host/sandbox_host.hpp"
#include "semantics/program.hpp"

namespace denote {

std::string_view name_of(Verdict verdict) {
  constexpr std::string_view names[] = {"determinate", "order-dependent", "unspecified", "is-an-error", "unknown"};
  return names[static_cast<std::size_t>(verdict)];
}

// This runs one order only.
Judgement Oracle::judge(std::string name, std::string text) const {
  Sources sources;
  SandboxHost host(sources);
  const Options options{.fold_case = options_.fold_case, .limits = {options_.max_steps, options_.max_memory}};
  const Outcome outcome = run_program(sources.add(std::move(name), std::move(text)), options, host);
  Judgement judgement{.verdict = Verdict::determinate, .steps = outcome.steps};
  Ending ending;
  if (outcome.exit_status) ending = {.way = Ending::Way::exit, .status = *outcome.exit_status};
  if (outcome.error) {
    const ErrorKind kind = outcome.error->kind;
    ending = {.way = Ending::Way::error, .kind = std::string(name_of(kind)), .message = outcome.error->message};
    if (kind != ErrorKind::uncaught)
      judgement.verdict = kind == ErrorKind::limit ? Verdict::unknown : Verdict::is_an_error;
  }
  judgement.outcomes.push_back({host.output(), std::move(ending)});
  return judgement;
}

}  // namespace denote
