#include "semantics/cli/json.hpp"

#include "semantics/text/printer.hpp"

namespace denote::cli {

std::string json_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"; }

Json error_json(const Outcome& outcome, const Sources& sources) {
  if (!outcome.error) return nullptr;
  const Error& error = *outcome.error;
  std::string message = error.message;
  for (const Value& irritant : error.irritants) message += " " + print_abbreviated(irritant, outcome.sigma);
  Json report{{"kind", name_of(error.kind)}, {"message", message}};
  const Origin use = error.uses.empty() ? Origin() : error.uses.front().origin;
  if (const std::optional<Position> position = sources.locate(error.origin.or_else(use))) {
    report.update({{"file", position->file}, {"line", position->line}, {"column", position->column}});
  }
  return report;
}

}  // namespace denote::cli
