// `denote expand --steps` and `--html`.
#pragma once

#include "semantics/cli/invocation.hpp"
#include "semantics/workbench/recording.hpp"

namespace denote::cli {

struct StepsRequest {
  bool lists = false;
  std::optional<std::string> page;  // its path
  workbench::Filter filter;

  void declare(Command& command);
  // Throws UsageError if there is a filter and nothing to apply it to.
  [[nodiscard]] bool is_made() const;
};

[[nodiscard]] Status show_steps(const StepsRequest& request, const Invocation& invocation);

}  // namespace denote::cli
