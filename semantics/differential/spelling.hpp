// The spellings that one piece of output may have.
#pragma once

#include <string_view>
#include <vector>

#include "semantics/oracle/pattern.hpp"

namespace denote::differential {

// The sizes of the starts of `printed` that spell the piece that denote spells as `expected`. It is not for labels,
// the two ends of a quotation, or a hole that takes anything.
[[nodiscard]] std::vector<std::size_t> spellings_at(std::string_view printed, OutputPiece::Kind kind,
                                                    std::string_view expected);

// The abbreviation for `(quote ` or `quote `, and their kin.
[[nodiscard]] std::string_view mark_of(std::string_view opening);

}  // namespace denote::differential
