// How to run one implementation, as a small data file says. docs/drivers.md has the format.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace denote::differential {

// Each field is the text of the one so named in the file, or empty.
struct Driver {
  std::string name = {};
  std::string package = {};
  std::string compile = {};
  std::string run = {};
  std::string other_names = {};
  std::string loader = {};
  std::string library_loader = {};
  std::string preamble = {};
  std::string script_preamble = {};
  std::string epilogue = {};
  std::string flush = {};
  std::string guard = {};
  std::string load = {};
  std::string libraries = {};
  std::string loads_elsewhere = {};
  std::string compiles = {};
  std::string lacks = {};
  std::string timeout = {};
};

inline constexpr auto preset_names = std::to_array<std::string_view>(
    {"chez", "chicken", "chicken-compiled", "gambit", "gambit-compiled", "guile", "guile-compiled", "ikarus", "mit",
     "racket", "scheme48", "scm", "sigscheme", "tinyscheme"});

// The driver file that is built in under that name.
[[nodiscard]] std::optional<std::string_view> preset_text(std::string_view name);

// Throws Failure, with the name of the file and the line.
[[nodiscard]] Driver parse_driver(std::string_view text, std::string_view file);

}  // namespace denote::differential
