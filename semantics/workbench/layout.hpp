// The terms of a rewrite as text.
#pragma once

#include "semantics/workbench/recording.hpp"

namespace denote::workbench {

struct RewriteText {
  std::string before;
  std::optional<std::string> after;
};

// Indented to fit `width`, or else on one line. Where identifiers of one spelling refer to different things,
// those that a step introduced get its number, as in `t:3`.
[[nodiscard]] RewriteText text_of(const Rewrite& rewrite, const Recording& recording, std::optional<std::size_t> width);

}  // namespace denote::workbench
