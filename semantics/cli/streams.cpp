#include "semantics/cli/streams.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "semantics/cli/invocation.hpp"
#include "semantics/host/stream.hpp"

namespace denote::cli {

namespace {

// A finding, or a page of XML or HTML, is what these commands write. Anything else may be someone's only copy.
bool may_be_replaced(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string start(32, '\0');
  start.resize(static_cast<std::size_t>(file.read(start.data(), std::ssize(start)).gcount()));
  const std::string suffix = path.extension();
  return start.empty() || start.starts_with("; denote finding, ") || start.starts_with("<?xml") ||
         start.starts_with("<!") || suffix == ".xml" || suffix == ".html" || suffix == ".htm";
}

}  // namespace

std::string read_bytes(const std::string& path) try {
  return contents_of_file(path == "-" ? "/dev/stdin" : path);
} catch (const std::system_error& failure) {
  throw UsageError{"cannot read " + path + ": " + failure.code().message()};
}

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

void require_safe_output(const std::string& option, const std::string& path, const std::vector<std::string>& inputs) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const auto refuse = [&](const std::string& why) { throw UsageError{option + ": " + why}; };
  if (fs::is_regular_file(path, ignored)) {
    if (std::ranges::any_of(inputs, [&](const std::string& input) {
          return fs::equivalent(path, input == "-" ? "/dev/stdin" : input, ignored);
        }))
      refuse(path + " is an input, and is not overwritten");
    if (!may_be_replaced(path)) refuse(path + " may be a source file, and is not overwritten");
  }
  if (fs::is_directory(path, ignored)) refuse("cannot write " + path + ": it is a folder");
  const fs::path folder = fs::path(path).parent_path() / ".";
  if (access(fs::exists(path, ignored) ? path.c_str() : folder.c_str(), W_OK) != 0)
    refuse("cannot write " + path + ": " + std::generic_category().message(errno));
}

void complain(std::string_view text) { (void)std::fwrite(text.data(), 1, text.size(), stderr); }

void print_now(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
    throw UsageError{"cannot write to standard output"};
}

}  // namespace denote::cli
