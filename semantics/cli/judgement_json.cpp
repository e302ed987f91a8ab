#include "semantics/cli/judgement_json.hpp"

namespace denote::cli {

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

Json judgement_json(const Judgement& judgement) {
  Json outcomes = Json::array();
  for (const AllowedOutcome& outcome : judgement.outcomes) {
    Json order = Json::array();
    for (const OrderChoice& choice : outcome.order) {
      order.push_back(position_json(choice.position));
      order.back().update({{"occurrence", choice.occurrence}, {"order", choice.order}});
    }
    outcomes.push_back({{"output", outcome.output}, {"ending", ending_json(outcome.ending)}, {"order", order}});
  }
  Json reasons = Json::array();
  for (const Reason& reason : judgement.reasons) {
    reasons.push_back(position_json(reason.position));
    reasons.back().update({{"section", reason.section}, {"message", reason.message}});
  }
  return {{"verdict", name_of(judgement.verdict)},
          {"outcomes", outcomes},
          {"reasons", reasons},
          {"complete", judgement.complete},
          {"steps", judgement.steps}};
}

}  // namespace denote::cli
