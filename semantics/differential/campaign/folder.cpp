#include "semantics/differential/campaign/folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

#include "semantics/differential/campaign/encoding.hpp"
#include "semantics/process/failure.hpp"

namespace denote::campaign {

namespace {

namespace fs = std::filesystem;
using differential::Descriptor;
using differential::fail_to;
using differential::Failure;

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw Failure(fmt::format("cannot create {}: {}", path.string(), error.message()));
}

Ledger read_ledger(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) fail_to("read " + path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return decode_ledger(text.str(), path);
}

void find_ledgers(const fs::path& folder, bool descend, std::set<fs::path>& found) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (name.starts_with("campaign-") && name.ends_with(".json")) found.insert(entry->path());
    if (descend && entry->is_directory(error)) find_ledgers(entry->path(), false, found);
  }
}

std::string stem_of(const Ledger& ledger) {
  std::string peers;
  for (const std::string& peer : ledger.identity.peers) peers += peer + "\n";
  return fmt::format("campaign-{}-{}-{}-{}-of-{}", name_of(ledger.identity.profile), ledger.identity.seed,
                     digest(peers + ledger.identity.variant), ledger.shard.remainder + 1, ledger.shard.count);
}

}  // namespace

void write_atomically(const fs::path& path, std::string_view text) {
  std::error_code ignored;
  // A device, a pipe or a link must not be replaced by a file.
  if (const fs::file_status status = fs::symlink_status(path, ignored);
      fs::exists(status) && !fs::is_regular_file(status)) {
    if (!(std::ofstream(path, std::ios::binary) << text << std::flush)) fail_to("write " + path.string());
    return;
  }
  std::string draft = path.parent_path() / ".draft-XXXXXX";
  const Descriptor file(mkostemp(draft.data(), O_CLOEXEC));
  if (!file.is_open()) fail_to("write " + path.string());
  fs::permissions(draft, fs::perms::group_read | fs::perms::others_read, fs::perm_options::add, ignored);
  if (file.write(text) && rename(draft.c_str(), path.c_str()) == 0) return;
  const int reason = errno;
  unlink(draft.c_str());
  errno = reason;
  fail_to("write " + path.string());
}

void write_findings(const fs::path& folder, const std::vector<Group>& groups) {
  make_folder(folder / "findings");
  for (const Group& group : groups) {
    write_atomically(folder / "findings" / file_name_of(group.finding.signature),
                     file_text_of(group.finding, group.origin));
  }
}

std::vector<Ledger> read_ledgers(const fs::path& path) {
  std::error_code ignored;
  if (!fs::is_directory(path, ignored)) return {read_ledger(path)};
  std::set<fs::path> files;
  find_ledgers(path, true, files);
  if (files.empty()) throw Failure(path.string() + " holds no campaign");
  std::vector<Ledger> ledgers;
  ledgers.reserve(files.size());
  for (const fs::path& file : files) ledgers.push_back(read_ledger(file));
  return ledgers;
}

Folder::Folder(fs::path path, const Ledger& fresh)
    : path_(std::move(path)), ledger_path_(path_ / (stem_of(fresh) + ".json")) {
  make_folder(path_);
  const fs::path lock = path_ / ("." + stem_of(fresh) + ".lock");
  lock_ = Descriptor(open(lock.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0644));
  if (!lock_.is_open()) fail_to("write in " + path_.string());
  // Some shared file systems have no locks, which is no reason to stop.
  if (lockf(lock_.number(), F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN)) {
    throw Failure("this campaign is already running in " + path_.string());
  }
}

std::optional<Ledger> Folder::load() const {
  std::error_code ignored;
  return fs::exists(ledger_path_, ignored) ? std::optional(read_ledger(ledger_path_)) : std::nullopt;
}

void Folder::save(const Ledger& ledger, const std::vector<Group>& groups) {
  write_findings(path_, {groups.begin() + static_cast<std::ptrdiff_t>(written_), groups.end()});
  written_ = groups.size();
  write_atomically(ledger_path_, encode(ledger));
}

}  // namespace denote::campaign
