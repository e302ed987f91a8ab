#include "semantics/cli/run.hpp"

#include <cstdio>
#include <memory>
#include <nlohmann/json.hpp>

#include "semantics/cli/invocation.hpp"
#include "semantics/host/system_host.hpp"
#include "semantics/program.hpp"
#include "semantics/text/diagnostic.hpp"
#include "semantics/text/printer.hpp"

namespace denote::cli {

namespace {

using Treatment = Outcome (*)(const Ref<Bytes>& source, const Options& options, Host& host);

// The real machine, but for standard output, which is kept for the JSON object.
class KeepingHost : public Host {
 public:
  explicit KeepingHost(Host& machine) : machine_(machine) {}
  ~KeepingHost() override { memory::refund(output_.size()); }

  Value serve(const Question& question, Heap heap) override {
    const auto* write = get_if<request::Write>(&question);
    if (write == nullptr || write->channel != Channel::standard_output) return machine_.serve(question, heap);
    memory::charge(write->bytes.size());
    output_ += write->bytes;
    return Unspecified{};
  }
  [[nodiscard]] const std::string& output() const { return output_; }

 private:
  Host& machine_;
  std::string output_;
};

std::string as_json(const Outcome& outcome, const std::string& output, const Sources& sources) {
  nlohmann::ordered_json report{{"output", output},
                                {"status", static_cast<int>(status_of(outcome))},
                                {"steps", outcome.steps},
                                {"error", nullptr}};
  if (const std::optional<Error>& error = outcome.error) {
    std::string message = error->message;
    for (const Value& irritant : error->irritants) message += " " + print_abbreviated(irritant, outcome.sigma);
    const Origin use = error->uses.empty() ? Origin() : error->uses.front().origin;
    report["error"] = {{"kind", name_of(error->kind)}, {"message", message}};
    if (const std::optional<Position> position = sources.locate(error->origin.or_else(use))) {
      report["error"].update({{"file", position->file}, {"line", position->line}, {"column", position->column}});
    }
  }
  return report.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

Status carry_out(Treatment treat, const Invocation& invocation, bool json) {
  Sources sources;
  const Ref<Bytes> source = invocation.read_program(sources);
  SystemHost machine(sources, invocation.command_line(), invocation.library_path);
  KeepingHost keeper(machine);
  Outcome outcome = treat(source, invocation.options, json ? static_cast<Host&>(keeper) : machine);
  if (json)
    (void)machine.serve(request::Write{Channel::standard_output, as_json(outcome, keeper.output(), sources)},
                        outcome.sigma);
  const std::optional<std::string> lost = machine.flush();
  if (lost && !outcome.error) outcome.error = Error{.kind = ErrorKind::file_error, .message = *lost};
  if (outcome.error) (void)std::fputs(render(*outcome.error, outcome.sigma, sources).c_str(), stderr);
  return status_of(outcome);
}

void declare(Command command, Treatment treat) {
  struct Arguments {
    Invocation invocation;
    bool json = false;
  };
  const auto arguments = std::make_shared<Arguments>();
  arguments->invocation.declare(command);
  command.flag("--json", arguments->json, "Print one JSON object: the output, the status and any error");
  command.on_run([=] { return carry_out(treat, arguments->invocation, arguments->json); });
}

}  // namespace

void declare_run(Command& denote) {
  declare(denote.subcommand("run", "Run a program", "denote run examples/automaton.scm"), run_program);
}

void declare_expand(Command& denote) {
  declare(
      denote.subcommand("expand", "Print a program without its macros", "denote expand -e '(let ((x 1)) (or x 2))'"),
      expand_program);
}

}  // namespace denote::cli
