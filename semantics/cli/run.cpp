#include "semantics/cli/run.hpp"

#include <memory>

#include "semantics/cli/invocation.hpp"
#include "semantics/cli/keeping_host.hpp"
#include "semantics/cli/steps.hpp"
#include "semantics/program/program.hpp"
#include "semantics/protocol/json.hpp"
#include "semantics/workbench/trace.hpp"

namespace denote::cli {

namespace {

struct TraceOptions {
  bool is_on = false;
  std::optional<std::uint64_t> level;
};

Status run(const Invocation& invocation, const TraceOptions& trace) {
  if (!trace.is_on && trace.level) throw UsageError{"--level needs --trace"};
  if (!trace.is_on) return carry_out(run_program, invocation);
  const auto traced = [&](const Ref<Bytes>& source, const Options& options, Host& host) {
    Store unused;
    const auto take_line = [&](std::string line) {
      const Value reply = host.serve(request::Write{Channel::standard_error, std::move(line)}, unused);
      if (const auto* refusal = reply.object<Refusal>()) throw UsageError{"cannot write the trace: " + refusal->reason};
    };
    return workbench::trace_program(source, options, host, {take_line, trace.level});
  };
  return carry_out(traced, invocation);
}

}  // namespace

Status carry_out(const Treatment& treat, const Invocation& invocation) {
  Session session(invocation);
  if (!invocation.json) return session.finish(treat(session.source, invocation.options, session.machine));
  KeepingHost keeper(session.machine);
  Outcome outcome = treat(session.source, invocation.options, keeper);
  session.flush(outcome);
  session.print(json_line({{"output", keeper.output()},
                           {"status", static_cast<int>(status_of(outcome))},
                           {"steps", outcome.steps},
                           {"error", error_json(outcome, session.sources)}}));
  return session.finish(std::move(outcome));
}

void declare_run(Command& denote) {
  Command command =
      denote.subcommand("run", "Run a program",
                        "denote run examples/automaton.scm\n  denote run --trace -e '((lambda (x) (set! x 2)) 1)'");
  const auto invocation = std::make_shared<Invocation>();
  const auto trace = std::make_shared<TraceOptions>();
  invocation->declare(command);
  invocation->count_after_dashes.reset();  // a script with a `#!` line gets its arguments without `--`
  command.flag("--trace", trace->is_on, "Print each equation applied, and its changes to the store, on standard error");
  command.option("--level", "N", "Trace only the code that runs at this level",
                 [=](const std::string& text) { trace->level = parse_count("--level", text); });
  command.on_run([=] { return run(*invocation, *trace); });
}

void declare_expand(Command& denote) {
  Command command = denote.subcommand("expand", "Print a program without its macros",
                                      "denote expand -e '(let ((x 1)) (or x 2))'\n"
                                      "  denote expand --steps --macro write-state examples/automaton.scm\n"
                                      "  denote expand --html steps.html examples/tower/global-macros.scm");
  const auto invocation = std::make_shared<Invocation>();
  const auto steps = std::make_shared<StepsRequest>();
  invocation->declare(command);
  steps->declare(command);
  command.on_run(
      [=] { return steps->is_made() ? show_steps(*steps, *invocation) : carry_out(expand_program, *invocation); });
}

}  // namespace denote::cli
