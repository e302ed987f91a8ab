// A request as `serve` takes it. These functions throw UsageError.
#pragma once

#include "semantics/generators/generate.hpp"
#include "semantics/interaction/service.hpp"
#include "semantics/protocol/json.hpp"

namespace denote::protocol {

inline constexpr std::size_t longest_request = std::size_t{64} << 20U;

// An object, whose fields are not yet checked.
[[nodiscard]] Json parse_request(const std::string& line);

struct Generation {
  Recipe recipe;
  std::vector<std::uint8_t> choices;
};

// For the operation `generate`.
[[nodiscard]] Generation generation_in(const Json& object);

// For the others. Its limits are `most`, unless it asks for less.
[[nodiscard]] service::Request request_in(const Json& object, const Limits& most);

}  // namespace denote::protocol
