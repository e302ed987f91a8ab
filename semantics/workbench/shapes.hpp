// One program under each shape of the tower.
#pragma once

#include <vector>

#include "semantics/runtime/outcome.hpp"
#include "semantics/text/sources.hpp"
#include "semantics/workbench/crossing.hpp"

namespace denote::workbench {

inline constexpr std::uint64_t default_shape_steps = 20'000'000;

struct ShapeRun {
  std::string_view shape;
  std::string output;
  Outcome outcome;

  [[nodiscard]] bool met_limit() const { return outcome.error && outcome.error->kind == ErrorKind::limit; }
};

struct ShapeComparison {
  std::vector<ShapeRun> runs;
  bool differs = false;  // in output, exit status or kind of error
  std::optional<Crossing> crossing = {};
};

// The runs read files and the same standard input through `machine`, and change nothing in it.
[[nodiscard]] ShapeComparison compare_shapes(const Ref<Bytes>& source, Options options, Sources& sources,
                                             Host& machine);

}  // namespace denote::workbench
