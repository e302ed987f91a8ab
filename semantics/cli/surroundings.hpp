// The options that say what a judged program can read.
#pragma once

#include "semantics/cli/command.hpp"
#include "semantics/cli/streams.hpp"
#include "semantics/host/surroundings.hpp"
#include "semantics/text/bundle.hpp"

namespace denote::cli {

inline void declare_surroundings(Command& command, Surroundings& surroundings) {
  surroundings.sees_disk = true;
  command.repeated("-I", "DIR", surroundings.library_path, "Look for libraries and modules in DIR");
  command.option("--input", "FILE", "Give the program FILE as its standard input (default: an empty one)",
                 [&surroundings](const std::string& file) { surroundings.input = read_bytes(file); });
}

// A finding holds its files, which lie beside it for the oracle.
[[nodiscard]] inline Surroundings with_files_of(const std::string& file, const std::string& text,
                                                Surroundings surroundings) {
  const std::string folder = file.substr(0, file.rfind('/') + 1);
  for (auto& [name, contents] : textual::unpack(text).files) surroundings.files[folder + name] = std::move(contents);
  return surroundings;
}

}  // namespace denote::cli
