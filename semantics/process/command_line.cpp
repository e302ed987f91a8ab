#include "semantics/process/command_line.hpp"

#include <unistd.h>

#include <filesystem>

#include "semantics/base/strings.hpp"
#include "semantics/process/failure.hpp"

namespace denote::differential {

namespace fs = std::filesystem;

std::vector<std::string> split_words(std::string_view line) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char next = line[at];
    if (quote == 0 && (next == ' ' || next == '\t' || next == '\n')) {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    if (quote == 0 && (next == '\'' || next == '"')) {
      quote = next;
    } else if (next == quote) {
      quote = 0;
    } else if (next == '\\' && quote != '\'' && at + 1 < line.size() &&
               (quote == 0 || std::string_view("\"\\$`").find(line[at + 1]) != std::string_view::npos)) {
      words.back() += line[++at];
    } else {
      words.back() += next;
    }
  }
  if (quote != 0) throw Failure("a quotation mark is not closed in: " + std::string(line));
  return words;
}

std::optional<std::string> find_program(const std::string& name) {
  const auto runnable = [](const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
  };
  if (name.find('/') != std::string::npos) {
    return runnable(name) ? std::optional(fs::absolute(name).string()) : std::nullopt;
  }
  const char* path = std::getenv("PATH");
  for (const std::string_view folder : strings::split(path != nullptr ? path : "/usr/local/bin:/usr/bin:/bin", ':')) {
    if (runnable(fs::path(folder) / name)) return fs::absolute(fs::path(folder) / name).string();
  }
  return std::nullopt;
}

std::string anchored(const std::string& argument) { return anchored(argument, ""); }

std::string anchored(const std::string& argument, const fs::path& home) {
  const std::size_t start = argument.starts_with('-') ? argument.find('=') + 1 : 0;
  const fs::path path = home / argument.substr(start);
  std::error_code ignored;
  // A plain word such as `run` is more likely a subcommand than the folder of that name.
  const bool looks_like_path = argument.find_first_of("./", start) != std::string::npos;
  if (!(looks_like_path ? fs::exists(path, ignored) : fs::is_regular_file(path, ignored))) return argument;
  return argument.substr(0, start) + fs::absolute(path).string();
}

}  // namespace denote::differential
