#include "semantics/generators/suite_folder.hpp"

#include <fmt/core.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "semantics/process/failure.hpp"
#include "semantics/process/whole_file.hpp"
#include "semantics/text/bundle.hpp"

namespace denote {

namespace {

namespace fs = std::filesystem;

void write_file(const fs::path& path, std::string_view text) {
  std::error_code ignored;
  fs::create_directories(path.parent_path(), ignored);
  if (!(std::ofstream(path, std::ios::binary) << text << std::flush))
    throw SuiteFailure("cannot write " + path.string() + ": " + std::generic_category().message(errno));
}

// Release 0.1.0 could leave one on a full disk.
bool is_a_cut_manifest(const fs::path& path) {
  const std::string whole = fmt::format(R"({{"format":"{}","version":{},)", suite_format, suite_version);
  std::ifstream file(path);
  std::string start;
  for (char byte = 0; start.size() < whole.size() && file >> byte;) start += byte;
  return whole.starts_with(start);
}

void require_replaceable(const fs::path& manifest) {
  const auto earlier = nlohmann::json::parse(std::ifstream(manifest), nullptr, false);
  if (earlier.is_discarded() && is_a_cut_manifest(manifest)) return;
  if (!earlier.contains("format") || earlier["format"] != std::string(suite_format) || !earlier.contains("version"))
    throw SuiteFailure(manifest.string() + " is not the manifest of a suite, and would be overwritten");
  if (earlier["version"] > suite_version) {
    throw SuiteFailure(fmt::format("{} has version {}, and this denote knows only version {}", manifest.string(),
                                   earlier["version"].dump(), suite_version));
  }
}

}  // namespace

std::string name_of_case(const SuitePlan& plan, std::uint64_t index) {
  return fmt::format("{}-{}-{:06}", name_of(plan.profile), plan.seed, index);
}

SuiteFolder::SuiteFolder(fs::path path, const SuitePlan& plan) : path_(std::move(path)), plan_(plan) {
  std::error_code error;
  fs::create_directories(path_, error);
  if (error) throw SuiteFailure(fmt::format("cannot create {}: {}", path_.string(), error.message()));
  if (fs::is_regular_file(manifest_path(), error)) require_replaceable(manifest_path());
}

SuiteFolder::FileNames SuiteFolder::write_case(const TestCase& test) const {
  const std::string name = name_of_case(plan_, test.index);
  FileNames names{name + ".scm", name + ".out"};
  const textual::Bundle bundle = textual::unpack(test.program);
  write_file(path_ / names.program, bundle.program);
  for (const auto& [file, contents] : bundle.files) write_file(path_ / file, contents);
  write_file(path_ / names.expected, test.output);
  return names;
}

void SuiteFolder::write_manifest(std::string_view text) const try {
  differential::replace_file(manifest_path(), text);
} catch (const differential::Failure& failure) {
  throw SuiteFailure(failure.what());
}

// Shards may share a folder, so each has its own.
fs::path SuiteFolder::manifest_path() const {
  return path_ /
         (plan_.shards == 1 ? "manifest.json" : fmt::format("manifest-{}-of-{}.json", plan_.shard + 1, plan_.shards));
}

}  // namespace denote
