#include "semantics/differential/campaign/folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <system_error>

#include "semantics/differential/campaign/encoding.hpp"
#include "semantics/host/stream.hpp"
#include "semantics/process/failure.hpp"
#include "semantics/process/whole_file.hpp"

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

Ledger read_ledger(const fs::path& path) { return decode_ledger(read_whole(path), path); }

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

void write_atomically(const fs::path& path, std::string_view text) { differential::replace_file(path, text); }

std::string read_whole(const fs::path& path) try {
  return contents_of_file(path);
} catch (const std::system_error& failure) {
  throw Failure(fmt::format("cannot read {}: {}", path.string(), failure.code().message()));
}

std::string path_of(const Finding& finding) {
  return (finding.is_shrunk ? "findings/" : "findings/unshrunk-") + file_name_of(finding.signature);
}

void write_findings(const fs::path& folder, const std::vector<Group>& groups) {
  make_folder(folder / "findings");
  for (const Group& group : groups)
    write_atomically(folder / path_of(group.finding), file_text_of(group.finding, group.origin));
}

std::vector<Ledger> read_ledgers(const fs::path& path) {
  std::vector<std::string> complaints;
  std::vector<Ledger> ledgers = read_ledgers(path, complaints);
  if (!complaints.empty()) throw Failure(complaints.front());
  return ledgers;
}

std::vector<Ledger> read_ledgers(const fs::path& path, std::vector<std::string>& complaints) {
  std::error_code ignored;
  if (!fs::is_directory(path, ignored)) return {read_ledger(path)};
  std::set<fs::path> files;
  find_ledgers(path, true, files);
  if (files.empty()) throw Failure(path.string() + " holds no campaign");
  std::vector<Ledger> ledgers;
  for (const fs::path& file : files) {
    try {
      ledgers.push_back(read_ledger(file));
    } catch (const Failure& failure) {
      complaints.emplace_back(failure.what());
    }
  }
  return ledgers;
}

Folder::Folder(fs::path path, const Ledger& fresh)
    : path_(std::move(path)), ledger_path_(path_ / (stem_of(fresh) + ".json")) {
  make_folder(path_);
  const fs::path lock = path_ / ("." + stem_of(fresh) + ".lock");
  lock_ = Descriptor(open(lock.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, differential::mode_by_umask));
  if (!lock_.is_open()) fail_to("write in " + path_.string());
  // Some shared file systems have no locks, which is no reason to stop.
  if (lockf(lock_.number(), F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN)) {
    throw Failure("this campaign is already running in " + path_.string());
  }
}

std::optional<Ledger> Folder::load() const {
  std::error_code ignored;
  if (!fs::exists(ledger_path_, ignored) || fs::is_empty(ledger_path_, ignored)) return std::nullopt;
  Ledger ledger = read_ledger(ledger_path_);
  for (const Waiting& each : ledger.waiting) {
    if (each.so_far)
      unshrunk_.insert({path_ / path_of(*each.so_far), path_ / "unshrunk" / file_name_of(each.so_far->signature)});
  }
  return ledger;
}

void Folder::save(const Ledger& ledger, const std::vector<Group>& groups, bool has_ended) {
  make_folder(path_ / "findings");
  std::set<fs::path> unshrunk;
  std::error_code ignored;
  for (const auto& [finding, origin, occurrences] : groups) {
    const bool is_reported = finding.is_shrunk || (has_ended && unshrunk.size() < most_unshrunk_findings);
    const fs::path file = is_reported ? path_ / path_of(finding) : path_ / "unshrunk" / file_name_of(finding.signature);
    if (!finding.is_shrunk) unshrunk.insert(file);
    // A finding that is there already may have the user's notes in it.
    if (!written_.insert(file).second || (finding.is_shrunk && fs::is_regular_file(file, ignored))) continue;
    make_folder(file.parent_path());
    write_atomically(file, file_text_of(finding, origin));
  }
  write_atomically(ledger_path_, encode(ledger));
  for (const fs::path& file : std::exchange(unshrunk_, unshrunk)) {
    if (!unshrunk.contains(file) && fs::remove(file, ignored)) written_.erase(file);
  }
  if (unshrunk.empty() || has_ended) fs::remove(path_ / "unshrunk", ignored);
}

}  // namespace denote::campaign
