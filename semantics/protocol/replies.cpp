#include "semantics/protocol/replies.hpp"

#include "semantics/generators/suite.hpp"
#include "semantics/protocol/judgement_json.hpp"
#include "semantics/protocol/request_json.hpp"
#include "semantics/protocol/usage.hpp"

namespace denote::protocol {

namespace {

Json response_json(const service::Response& response, const Sources& sources) {
  if (const auto* judgement = get_if<Judgement>(&response)) return judgement_json(*judgement);
  const auto& [output, error_output, outcome] = get<service::Execution>(response);
  return {{"output", output},
          {"error_output", error_output},
          {"status", static_cast<int>(status_of(outcome))},
          {"steps", outcome.steps},
          {"error", error_json(outcome, sources)}};
}

Json answer_to(const Json& json, const Server& server) {
  if (json.contains("op") && json["op"] == "generate") {
    const auto [recipe, choices] = generation_in(json);
    const std::optional<TestCase> test = case_from_choices(recipe, choices);
    if (!test) throw UsageError{"no program of this profile can do without those names"};
    return {{"program", test->program}, {"output", test->output}};
  }
  service::Request request = request_in(json, server.most);
  request.library_path = server.library_path;
  Sources sources;
  return response_json(service::respond(request, sources), sources);
}

Json failure_json(std::string_view kind, std::string_view message) {
  return {{"ok", false}, {"error", {{"kind", kind}, {"message", message}}}};
}

}  // namespace

std::string reply_to(const std::string& request, const Server& server) {
  Json reply{{"id", nullptr}, {"ok", true}};
  try {
    const Json json = parse_request(request);
    if (json.contains("id")) reply["id"] = json["id"];
    reply.update(answer_to(json, server));
  } catch (const UsageError& error) {
    reply.update(failure_json("bad-request", error.message));
  }
  return json_line(reply);
}

std::string apology_for(const std::string& request, std::string_view reason) {
  Json reply{{"id", nullptr}};
  try {
    reply["id"] = parse_request(request).value("id", Json());
  } catch (const UsageError&) {
    // Then it has no id.
  }
  reply.update(failure_json("internal", reason));
  return json_line(reply);
}

}  // namespace denote::protocol
