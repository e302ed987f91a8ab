#include "semantics/cli/run.hpp"

#include <memory>

#include "semantics/cli/invocation.hpp"
#include "semantics/cli/json.hpp"
#include "semantics/program.hpp"

namespace denote::cli {

namespace {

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

void declare(Command command, const Treatment& treat) {
  const auto invocation = std::make_shared<Invocation>();
  invocation->declare(command);
  command.on_run([=] { return carry_out(treat, *invocation); });
}

}  // namespace

Status carry_out(const Treatment& treat, const Invocation& invocation) {
  Session session(invocation);
  if (!invocation.json) return session.finish(treat(session.source, invocation.options, session.machine));
  KeepingHost keeper(session.machine);
  Outcome outcome = treat(session.source, invocation.options, keeper);
  session.print(json_line({{"output", keeper.output()},
                           {"status", static_cast<int>(status_of(outcome))},
                           {"steps", outcome.steps},
                           {"error", error_json(outcome, session.sources)}}));
  return session.finish(std::move(outcome));
}

void declare_run(Command& denote) {
  declare(denote.subcommand("run", "Run a program", "denote run examples/automaton.scm"), run_program);
}

void declare_expand(Command& denote) {
  declare(
      denote.subcommand("expand", "Print a program without its macros", "denote expand -e '(let ((x 1)) (or x 2))'"),
      expand_program);
}

}  // namespace denote::cli
