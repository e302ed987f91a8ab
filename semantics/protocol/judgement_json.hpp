// A Judgement as `check` and `serve` give it.
#pragma once

#include "semantics/oracle/oracle.hpp"
#include "semantics/protocol/json.hpp"

namespace denote::protocol {

[[nodiscard]] Json judgement_json(const Judgement& judgement);

struct ShownPiece {
  std::string_view kind;  // that of an OutputPiece, or "text", or "rest" for all that lies beyond the horizon
  std::string_view text;
  bool is_open;
};

// They make up the output.
[[nodiscard]] std::vector<ShownPiece> shown_pieces(const AllowedOutcome& outcome);

}  // namespace denote::protocol
