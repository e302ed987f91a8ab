#include "semantics/cli/serve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <memory>

#include "semantics/cli/invocation.hpp"
#include "semantics/cli/judgement_json.hpp"
#include "semantics/cli/streams.hpp"
#include "semantics/host/sandbox_host.hpp"
#include "semantics/oracle/judge.hpp"
#include "semantics/program.hpp"

namespace denote::cli {

namespace {

constexpr std::size_t longest_request = std::size_t{64} << 20U;
// Copying or printing JSON recurses, and no request needs more than an id with a little structure.
constexpr int deepest_request = 32;

struct Request {
  std::string op;
  std::optional<std::string> program;
  std::string name = "request";
  std::optional<std::string> input;
  Options options;
};

std::string text_field(const std::string& key, const Json& value) {
  if (!value.is_string()) throw UsageError{key + " must be a string"};
  return value.get<std::string>();
}

std::uint64_t limit_field(const std::string& key, const Json& value, std::uint64_t most) {
  if (!value.is_number_unsigned()) throw UsageError{key + " must be a whole number"};
  if (value.get<std::uint64_t>() > most) throw UsageError{fmt::format("{} is at most {} on this server", key, most)};
  return value.get<std::uint64_t>();
}

// The words are in the order of the enumerators.
template <class Enum>
Enum choice_field(const std::string& key, const Json& value, std::initializer_list<std::string_view> words) {
  const std::string word = text_field(key, value);
  const auto* found = std::find(words.begin(), words.end(), word);
  if (found == words.end()) throw UsageError{key + " cannot be " + word};
  return static_cast<Enum>(found - words.begin());
}

void take_field(const std::string& key, const Json& value, const Limits& most, Request& request) {
  Options& options = request.options;
  if (key == "op") {
    request.op = text_field(key, value);
  } else if (key == "program") {
    request.program = text_field(key, value);
  } else if (key == "name") {
    request.name = text_field(key, value);
  } else if (key == "input") {
    request.input = text_field(key, value);
  } else if (key == "max_steps") {
    options.limits.steps = limit_field(key, value, most.steps.value());
  } else if (key == "max_memory") {
    options.limits.memory =
        limit_field(key, value.is_string() ? Json(parse_size(key, text_field(key, value))) : value, most.memory);
  } else if (key == "fold_case") {
    if (!value.is_boolean()) throw UsageError{key + " must be true or false"};
    options.fold_case = value.get<bool>();
  } else if (key == "lang") {
    options.language = choice_field<Language>(key, value, {"scheme", "modules", "functional"});
  } else if (key == "engine") {
    options.engine = choice_field<Engine>(key, value, {"standard", "walker", "bare"});
  } else if (key == "tower") {
    options.tower = choice_field<TowerShape>(key, value, {"separate", "coalesced", "single"});
  } else if (key != "id") {
    throw UsageError{"there is no field " + key};
  }
}

Json answer(const Request& request) {
  if (request.op != "run" && request.op != "check" && request.op != "expand")
    throw UsageError{"op must be run, check or expand"};
  if (!request.program) throw UsageError{"the field program is missing"};
  Sources sources;
  const Ref<Bytes> source = sources.add(request.name, *request.program);
  const Options& options = request.options;
  if (request.op == "check") {
    if (request.input || options.engine != Engine::standard || options.tower != TowerShape::separate)
      throw UsageError{"check takes no input, and only the default engine and tower"};
    return judgement_json(oracle::judge_program(source, sources, options));
  }
  SandboxHost host(sources, request.input.value_or(""));
  const Outcome outcome =
      request.op == "run" ? run_program(source, options, host) : expand_program(source, options, host);
  return {{"output", host.output()},
          {"error_output", host.error_output()},
          {"status", static_cast<int>(status_of(outcome))},
          {"steps", outcome.steps},
          {"error", error_json(outcome, sources)}};
}

Json parsed(const std::string& line) {
  if (line.size() > longest_request) throw UsageError{"a request is limited to 64M"};
  const auto within_depth = [](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
    if (depth > deepest_request) throw UsageError{fmt::format("a request nests at most {} deep", deepest_request)};
    return true;
  };
  Json json = Json::parse(line, within_depth, false);
  if (!json.is_object()) throw UsageError{"a request must be a JSON object on one line"};
  return json;
}

Json reply_to(const std::string& line, const Limits& most) {
  Json reply{{"id", nullptr}, {"ok", true}};
  try {
    const Json json = parsed(line);
    if (json.contains("id")) reply["id"] = json["id"];
    Request request;
    request.options.limits = most;
    for (const auto& field : json.items()) take_field(field.key(), field.value(), most, request);
    reply.update(answer(request));
  } catch (const UsageError& error) {
    reply.update({{"ok", false}, {"error", {{"kind", "bad-request"}, {"message", error.message}}}});
  }
  return reply;
}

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

Status serve(const Limits& most) {
  (void)std::signal(SIGPIPE, SIG_IGN);
  while (const std::optional<std::string> line = next_line()) {
    if (line->find_first_not_of(" \t\r") == std::string::npos) continue;
    print_now(json_line(reply_to(*line, most)));
  }
  return Status::fine;
}

}  // namespace

void declare_serve(Command& denote) {
  Command command = denote.subcommand("serve", "Answer JSON requests, one a line, on standard input and output",
                                      R"-(echo '{"id": 1, "op": "check", "program": "(write 1)"}' | denote serve)-");
  const auto most = std::make_shared<Limits>(Limits{OracleOptions::default_steps, OracleOptions::default_memory});
  command.option("--max-steps", "N",
                 fmt::format("The most steps that a request may take (default: {})", OracleOptions::default_steps),
                 [=](const std::string& text) { most->steps = parse_count("--max-steps", text); });
  command.option("--max-memory", "SIZE", "The most live data that a request may hold (default: 2G)",
                 [=](const std::string& text) { most->memory = parse_size("--max-memory", text); });
  command.on_run([=] { return serve(*most); });
}

}  // namespace denote::cli
