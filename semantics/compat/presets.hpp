// The presets of release 0.1.0, as views of the drivers that have taken their place.
#pragma once

#include <array>
#include <string_view>

namespace denote::differential {

struct Preset {
  std::string_view name;
  std::string_view package;
  std::array<std::string_view, 3> programs;
  std::string_view arguments;
  std::string_view preamble = {};
  std::string_view epilogue = {};
  bool scripts_need_imports = false;
  std::string_view flush;
  std::string_view guarded_load;
};

inline constexpr std::string_view load_with_handler =
    "(call-with-current-continuation (lambda (k) (with-exception-handler k (lambda () (load FILE) DONE))))";

[[nodiscard]] const std::array<Preset, 6>& old_presets();
inline const std::array<Preset, 6>& presets = old_presets();

}  // namespace denote::differential
