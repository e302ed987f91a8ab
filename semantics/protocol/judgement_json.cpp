#include "semantics/protocol/judgement_json.hpp"

namespace denote::protocol {

namespace {

Json position_json(const SourcePosition& position) {
  if (position.line == 0) return {{"file", position.file}, {"line", nullptr}, {"column", nullptr}};
  return {{"file", position.file}, {"line", position.line}, {"column", position.column}};
}

Json ending_json(const Ending& ending) {
  if (ending.way == Ending::Way::exit) return {{"way", "exit"}, {"status", ending.status}};
  if (ending.way == Ending::Way::error) return {{"way", "error"}, {"kind", ending.kind}, {"message", ending.message}};
  return {{"way", "normal"}};
}

}  // namespace

std::vector<ShownPiece> shown_pieces(const AllowedOutcome& outcome) {
  const std::string_view output = outcome.output;
  const std::size_t horizon = outcome.horizon.value_or(output.size());
  std::vector<ShownPiece> pieces;
  std::size_t done = 0;
  const auto add = [&](std::string_view kind, std::size_t end, bool is_open) {
    if (is_open || end > done) pieces.push_back({kind, output.substr(done, end - done), is_open});
    done = end;
  };
  for (const OutputPiece& each : outcome.patterns.empty() ? OutputPattern() : outcome.patterns.front()) {
    if (each.end > horizon) break;
    add("text", each.begin, false);
    add(name_of(each.kind), each.end, each.is_hole());
  }
  add("text", horizon, false);
  if (outcome.horizon) add("rest", output.size(), true);
  return pieces;
}

Json judgement_json(const Judgement& judgement) {
  Json outcomes = Json::array();
  for (const AllowedOutcome& outcome : judgement.outcomes) {
    Json order = Json::array();
    for (const OrderChoice& choice : outcome.order) {
      order.push_back(position_json(choice.position));
      order.back().update({{"occurrence", choice.occurrence}, {"order", choice.order}});
    }
    outcomes.push_back({{"output", outcome.output}, {"ending", ending_json(outcome.ending)}, {"order", order}});
    if (judgement.verdict != Verdict::unspecified) continue;
    Json& pieces = outcomes.back()["pieces"] = Json::array();
    for (const ShownPiece& each : shown_pieces(outcome)) pieces.push_back({{"kind", each.kind}, {"text", each.text}});
  }
  Json reasons = Json::array();
  for (const Reason& reason : judgement.reasons) {
    reasons.push_back(position_json(reason.position));
    reasons.back().update({{"section", reason.section}, {"message", reason.message}});
  }
  Json features = Json::array();
  for (const Reliance& each : judgement.features) features.push_back(each.name);
  return {{"verdict", name_of(judgement.verdict)}, {"outcomes", outcomes},     {"reasons", reasons},
          {"complete", judgement.complete},        {"steps", judgement.steps}, {"features", features}};
}

}  // namespace denote::protocol
