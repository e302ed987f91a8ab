// A program and the files that it reads, as one text. The files follow the program as comments, so it is still Scheme.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "semantics/text/tokens.hpp"

namespace denote::textual {

struct Bundle {
  std::string program;
  std::map<std::string, std::string> files = {};  // by relative name
};

// With the forms of each included file in place of the `include`. The files stay.
[[nodiscard]] Bundle with_includes_spliced(Bundle bundle);

[[nodiscard]] std::string pack(const Bundle& bundle);
// Any text is accepted. One whose files are not as `pack` writes them, or would lie outside its folder, has none.
[[nodiscard]] Bundle unpack(std::string_view text);

// Moves into the bundle those of `files` that are source files and have names that it can hold.
void take_sources(std::vector<std::pair<std::string, std::string>>& files, Bundle& bundle);

// For editing. Each file is one more form after those of the program, (%file "NAME" form …).
[[nodiscard]] Tokens tokens_of(const Bundle& bundle);
[[nodiscard]] Bundle bundle_of(const Tokens& tokens);

// Moves each `define-library` at the top level of the program to the file in which implementations look for it.
[[nodiscard]] Bundle with_libraries_apart(Bundle bundle);

}  // namespace denote::textual
