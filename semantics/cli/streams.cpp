#include "semantics/cli/streams.hpp"

#include <cstdio>

#include "semantics/cli/invocation.hpp"

namespace denote::cli {

std::string read_text(const std::string& path) {
  Sources sources;
  return std::string(read_source(path, sources)->data());
}

bool for_each_file(const std::vector<std::string>& paths,
                   const std::function<void(const std::string& path, const std::string& text)>& take) {
  bool has_read_all = true;
  for (const std::string& path : paths) {
    std::optional<std::string> text;
    try {
      text = read_text(path);
    } catch (const UsageError& error) {
      (void)std::fprintf(stderr, "denote: %s\n", error.message.c_str());
      has_read_all = false;
    }
    if (text) take(path, *text);
  }
  return has_read_all;
}

void print_now(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
    throw UsageError{"cannot write to standard output"};
}

}  // namespace denote::cli
