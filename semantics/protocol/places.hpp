// Source positions as the workbench's commands show them.
#pragma once

#include "semantics/protocol/json.hpp"

namespace denote::protocol {

// FILE:LINE:COL
[[nodiscard]] inline std::string place_text(Origin origin, const Sources& sources) {
  const std::optional<Position> at = sources.locate(origin);
  if (!at) return "an unknown place";
  return std::string(at->file) + ":" + std::to_string(at->line) + ":" + std::to_string(at->column);
}

// `object` with `file`, `line` and `column`, if they are known.
[[nodiscard]] inline Json with_place(Json object, Origin origin, const Sources& sources) {
  if (const std::optional<Position> at = sources.locate(origin))
    object.update({{"file", at->file}, {"line", at->line}, {"column", at->column}});
  return object;
}

}  // namespace denote::protocol
