#include "semantics/cli/serve.hpp"

#include <fmt/core.h>

#include <csignal>
#include <cstdio>
#include <memory>

#include "semantics/cli/streams.hpp"
#include "semantics/protocol/deputy.hpp"
#include "semantics/protocol/request_json.hpp"

namespace denote::cli {

namespace {

// Of a line that is too long, it keeps only enough to tell.
std::optional<std::string> next_line() {
  std::string line;
  int byte = std::getchar();
  if (byte == EOF) return std::nullopt;
  for (; byte != EOF && byte != '\n'; byte = std::getchar()) {
    if (line.size() <= longest_request) line.push_back(static_cast<char>(byte));
  }
  return line;
}

Status serve(const Server& server) {
  (void)std::signal(SIGPIPE, SIG_IGN);
  Deputy deputy(server);
  while (const std::optional<std::string> line = next_line()) {
    if (line->find_first_not_of(" \t\r") == std::string::npos) continue;
    print_now(deputy.ask(*line));
  }
  return Status::fine;
}

}  // namespace

void declare_serve(Command& denote) {
  Command command = denote.subcommand("serve", "Answer JSON requests, one a line, on standard input and output",
                                      R"-(echo '{"id": 1, "op": "check", "program": "(write 1)"}' | denote serve)-");
  const auto server = std::make_shared<Server>();
  command.repeated("-I", "DIR", server->library_path, "Let programs read the libraries, modules and files in DIR");
  command.option("--max-steps", "N",
                 fmt::format("The most steps that a request may take (default: {})", OracleOptions::default_steps),
                 [=](const std::string& text) { server->most.steps = parse_count("--max-steps", text); });
  command.option("--max-memory", "SIZE", "The most live data that a request may hold (default: 2G)",
                 [=](const std::string& text) { server->most.memory = parse_size("--max-memory", text); });
  command.on_run([=] { return serve(*server); });
}

}  // namespace denote::cli
