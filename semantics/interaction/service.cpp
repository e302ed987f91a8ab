#include "semantics/interaction/service.hpp"

#include "semantics/host/sandbox_host.hpp"
#include "semantics/oracle/judge.hpp"
#include "semantics/program/program.hpp"

namespace denote::service {

Response respond(const Request& request, Sources& sources) {
  const Ref<Bytes> source = sources.add(request.name, request.program);
  const Surroundings surroundings{request.files, request.library_path, request.input};
  if (request.operation == Operation::check)
    return without(oracle::judge_program(source, sources, request.options, surroundings), request.without);
  SandboxHost host(surroundings, sources);
  const auto carry_out = request.operation == Operation::run ? run_program : expand_program;
  Outcome outcome = carry_out(source, request.options, host);
  return Execution{host.output(), host.error_output(), std::move(outcome)};
}

}  // namespace denote::service
