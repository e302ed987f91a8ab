#include "semantics/protocol/json.hpp"

#include "semantics/protocol/places.hpp"
#include "semantics/text/diagnostic.hpp"

namespace denote::protocol {

std::string json_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"; }

Json error_json(const Outcome& outcome, const Sources& sources) {
  if (!outcome.error) return nullptr;
  const Error& error = *outcome.error;
  return with_place({{"kind", name_of(error.kind)}, {"message", message_of(error, outcome.sigma)}}, site_of(error),
                    sources);
}

}  // namespace denote::protocol
