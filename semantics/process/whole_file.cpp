#include "semantics/process/whole_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <fstream>
#include <random>

#include "semantics/process/descriptor.hpp"

namespace denote::differential {

void replace_file(const std::filesystem::path& path, std::string_view text) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  // A device, a pipe or a link must not be replaced by a file.
  if (const fs::file_status status = fs::symlink_status(path, ignored);
      fs::exists(status) && !fs::is_regular_file(status)) {
    if (!(std::ofstream(path, std::ios::binary) << text << std::flush)) fail_to("write " + path.string());
    return;
  }
  const fs::path draft = path.parent_path() / (".draft-" + std::to_string(std::random_device()()));
  const Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode_by_umask));
  if (!file.is_open()) fail_to("write " + path.string());
  // Some file systems cannot sync.
  if (file.write(text) && (fsync(file.number()) == 0 || errno == EINVAL) && rename(draft.c_str(), path.c_str()) == 0)
    return;
  const int reason = errno;
  unlink(draft.c_str());
  errno = reason;
  fail_to("write " + path.string());
}

}  // namespace denote::differential
