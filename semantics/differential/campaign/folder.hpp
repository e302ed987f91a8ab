// A campaign's folder: DIR/campaign-*.json and DIR/findings/*.scm. Every file is replaced in one step.
#pragma once

#include <filesystem>

#include "semantics/differential/campaign/ledger.hpp"
#include "semantics/process/descriptor.hpp"

namespace denote::campaign {

// All of these throw Failure.
void write_atomically(const std::filesystem::path& path, std::string_view text);
[[nodiscard]] std::string read_whole(const std::filesystem::path& path);
// Such as `findings/max-wrong-output-1f0c22d7.scm`.
[[nodiscard]] std::string path_of(const Finding& finding);
void write_findings(const std::filesystem::path& folder, const std::vector<Group>& groups);

// One ledger's file, or those in a folder and in its immediate subfolders.
[[nodiscard]] std::vector<Ledger> read_ledgers(const std::filesystem::path& path);
// Likewise, but for a file of a folder that cannot be read it adds a complaint, and goes on.
[[nodiscard]] std::vector<Ledger> read_ledgers(const std::filesystem::path& path, std::vector<std::string>& complaints);

// The place of one shard of one campaign, which no other process can have at the same time.
class Folder {
 public:
  Folder(std::filesystem::path path, const Ledger& fresh);

  // What an earlier run left, if any. An empty record, such as a crash of the machine may leave, counts as none.
  [[nodiscard]] std::optional<Ledger> load() const;
  // Findings are written first, so that a saved ledger never names one that is lost. One that is not yet shrunk stays
  // in DIR/unshrunk until it is, or until `has_ended` says that the time is up.
  void save(const Ledger& ledger, const std::vector<Group>& groups, bool has_ended = false);

 private:
  std::filesystem::path path_;
  std::filesystem::path ledger_path_;
  differential::Descriptor lock_;
  std::set<std::filesystem::path> written_;
  mutable std::set<std::filesystem::path> unshrunk_;  // the files that later saves replace
};

}  // namespace denote::campaign
