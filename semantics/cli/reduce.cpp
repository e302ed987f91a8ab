#include "semantics/cli/reduce.hpp"

#include <fmt/core.h>

#include <memory>

#include "semantics/cli/against.hpp"
#include "semantics/cli/streams.hpp"
#include "semantics/cli/surroundings.hpp"
#include "semantics/differential/campaign/folder.hpp"
#include "semantics/protocol/json.hpp"

namespace denote::cli {

namespace {

using namespace differential;

struct ReduceRequest {
  Against against;
  Surroundings surroundings;
  std::vector<std::string> files;
  std::optional<std::string> out;
  bool json = false;
};

Status reduce_file(const ReduceRequest& request) {
  const std::vector<Peer> peers = request.against.peers();
  if (request.files.size() != 1 || peers.size() != 1) throw UsageError{"reduce takes one file and one --against"};
  const std::string& file = request.files.front();
  if (request.out) require_safe_output("--out", *request.out, request.files);
  std::string program = read_text(file);
  Judgement judgement =
      without(Oracle(request.against.oracle).judge(file, program, with_files_of(file, program, request.surroundings)),
              request.against.without);
  if (judgement.verdict != Verdict::determinate) {
    throw UsageError{fmt::format("{} is {}, and only a determinate program can be reduced; see denote check", file,
                                 name_of(judgement.verdict))};
  }
  textual::Bundle bundle = textual::unpack(program);
  take_sources(judgement.files, bundle);
  program = pack(bundle);
  const Peer peer = peers.front().given(judgement, request.surroundings.input);
  const Comparison comparison = compare(peer, program, judgement);
  if (comparison.result == Result::not_judged) throw UsageError{file + " is not judged: " + comparison.reason};
  if (!comparison.symptom || !comparison.run) {
    if (request.json) print_now(json_line({{"file", file}, {"against", peer.name()}, {"result", "conforms"}}));
    complain(fmt::format("denote: {} conforms on {}, so there is nothing to reduce\n", peer.name(), file));
    return Status::fine;
  }
  const Witness witness{{program, judgement.outcomes.front()}, *comparison.symptom, *comparison.run};
  const campaign::Finding finding =
      campaign::finding_of(peer.name(), reduce(witness, Batcher(peer, program), request.against.oracle));
  const std::string text = file_text_of(finding, "reduced from " + file);
  try {
    if (request.out) campaign::write_atomically(*request.out, text);
  } catch (const Failure&) {
    print_now(text);
    throw;
  }
  if (request.json) {
    print_now(json_line({{"file", file},
                         {"against", peer.name()},
                         {"result", name_of(comparison.result)},
                         {"symptom", name_of(finding.signature.symptom)},
                         {"description", finding.description},
                         {"section", section_of(finding)},
                         {"program", finding.program}}));
  } else if (!request.out) {
    print_now(text);
  }
  return Status::went_wrong;
}

}  // namespace

void declare_reduce(Command& denote) {
  Command command = denote.subcommand("reduce", "Shrink a program that an implementation gets wrong",
                                      "denote reduce --against guile big.scm");
  const auto request = std::make_shared<ReduceRequest>();
  command.positional("FILE", request->files, "The program, or - for standard input");
  request->against.declare(command);
  declare_surroundings(command, request->surroundings);
  command.option("--out", "FILE", "Write the small program to FILE",
                 [=](const std::string& text) { request->out = text; });
  command.flag("--json", request->json, "Print the result as one JSON object");
  on_differential_run(command, [=] { return reduce_file(*request); });
}

}  // namespace denote::cli
