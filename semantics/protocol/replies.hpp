// The reply to one request of `denote serve` or of <denote.h>.
#pragma once

#include <string>
#include <vector>

#include "semantics/base/options.hpp"
#include "semantics/oracle/oracle.hpp"

namespace denote::protocol {

struct Server {
  Limits most{OracleOptions::default_steps, OracleOptions::default_memory};
  std::vector<std::string> library_path;
};

// Each gives one line of JSON, with its line feed.
[[nodiscard]] std::string reply_to(const std::string& request, const Server& server);
// For a request that could not be answered. It uses nothing of the semantics, so any thread may call it.
[[nodiscard]] std::string apology_for(const std::string& request, std::string_view reason);

}  // namespace denote::protocol
