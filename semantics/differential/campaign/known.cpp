#include "semantics/differential/campaign/known.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/differential/campaign/folder.hpp"
#include "semantics/process/failure.hpp"

namespace denote::campaign {

std::string_view name_of(Known::State state) {
  constexpr std::array<std::string_view, 3> names{"still there", "mended", "not judged"};
  return names.at(static_cast<std::size_t>(state));
}

std::vector<Known> read_known(const std::filesystem::path& folder) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (!fs::is_directory(folder, error)) throw differential::Failure("--known: there is no folder " + folder.string());
  std::set<fs::path> files;
  for (const fs::path& place : {folder, folder / "findings"}) {
    for (fs::directory_iterator entry(place, error), end; entry != end; entry.increment(error)) {
      if (entry->path().extension() == ".scm" && entry->is_regular_file(error)) files.insert(entry->path());
    }
  }
  std::vector<Known> all;
  all.reserve(files.size());
  for (const fs::path& file : files) {
    const std::string text = read_whole(file);
    all.push_back(
        {file, finding_in_file(text).value_or(Finding{signature_of("", Symptom::wrong_output, text), text, ""})});
  }
  return all;
}

Known run_again(Known known, const differential::Batcher& batcher, const OracleOptions& oracle) {
  known.against = batcher.peer().name();
  // The comments at its top are no part of it.
  std::string_view program = known.finding.program;
  while (program.starts_with("; ") && program.find('\n') != std::string_view::npos)
    program.remove_prefix(program.find('\n') + 1);
  std::optional<differential::Specimen> specimen = differential::specimen_of(std::string(program), oracle);
  if (!specimen) {
    known.state = Known::State::not_judged;
  } else if (const std::optional<differential::Witness> witness = confirm(std::move(*specimen), batcher)) {
    known.finding = finding_of(known.against, *witness);
  } else {
    known.state = Known::State::mended;
  }
  return known;
}

bool is_among(const Finding& finding, const std::vector<Known>& known) {
  return std::ranges::any_of(known, [&](const Known& each) {
    if (each.state != Known::State::still_there) return false;
    return have_one_cause(each.finding, finding) ||
           (!finding.is_shrunk && each.finding.signature.has_only_names_of(finding.signature));
  });
}

Summary without_known(Summary summary, const std::vector<Known>& known) {
  std::erase_if(summary.groups, [&](const Group& group) { return is_among(group.finding, known); });
  return summary;
}

}  // namespace denote::campaign
