#include "semantics/oracle/files.hpp"

#include <algorithm>
#include <cctype>

namespace denote::oracle {

namespace {

// POSIX's portable characters, and the least length that common file systems allow.
bool is_portable(std::string_view name) {
  constexpr std::size_t longest = 255;
  return name.size() <= longest && std::ranges::all_of(name, [](unsigned char byte) {
           return (byte < 0x80 && std::isalnum(byte) != 0) || byte == '.' || byte == '_' || byte == '-';
         });
}

std::optional<std::string> judge_path(const std::string& path, bool is_changed, Originals& originals) {
  const std::string name = path.substr(path.rfind('/') + 1);
  const bool names_a_file = !name.empty() && name != "." && name != ".." && path.find('\0') == std::string::npos;
  if (path.starts_with('/')) return "the oracle judges only files with relative names, and not " + path;
  if (!names_a_file || originals.is_something_else(path)) return "the oracle judges only plain files, and not " + path;
  if (path.find("../") != std::string::npos && !path.starts_with("../"))
    return "the oracle does not judge a name that goes into a folder and out again, as does " + path;
  if (is_changed && name == path && !is_portable(name))
    return "the oracle judges changes only to files whose names every system takes, and not to " + path;
  if (is_changed && name != path) return "the oracle judges changes only in the working directory, and not to " + path;
  return std::nullopt;
}

}  // namespace

std::optional<std::string> reaches_too_far(const Question& question, Originals& originals) {
  if (const auto* open = get_if<request::Open>(&question)) return judge_path(open->path, open->for_output, originals);
  if (const auto* test = get_if<request::FileExists>(&question)) return judge_path(test->path, false, originals);
  if (const auto* deletion = get_if<request::DeleteFile>(&question)) return judge_path(deletion->path, true, originals);
  return std::nullopt;
}

}  // namespace denote::oracle
