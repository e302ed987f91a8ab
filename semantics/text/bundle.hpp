// A program and the files that it reads, as one text. The files follow the program as comments, so it is still Scheme.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace denote::textual {

struct Bundle {
  std::string program;
  std::map<std::string, std::string> files = {};  // by relative name
};

[[nodiscard]] std::string pack(const Bundle& bundle);
// Any text is accepted. One whose files are not as `pack` writes them, or would lie outside its folder, has none.
[[nodiscard]] Bundle unpack(std::string_view text);

// Moves each `define-library` at the top level of the program to the file in which implementations look for it.
[[nodiscard]] Bundle with_libraries_apart(Bundle bundle);

}  // namespace denote::textual
