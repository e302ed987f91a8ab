#include "semantics/host/source_search.hpp"

namespace denote {

std::vector<std::string> candidate_paths(const request::ReadSource& request, const Sources& sources,
                                         std::span<const std::string> library_path) {
  using Search = request::ReadSource::Search;
  const std::string& path = request.path;
  if (path.starts_with('/')) return {path};
  const std::optional<Position> asker = sources.locate(request.asked_from.or_else(sources.first()));
  const std::string beside = asker ? std::string(asker->file.substr(0, asker->file.rfind('/') + 1)) + path : path;
  if (request.search == Search::working_directory) return {path, beside};
  if (request.search == Search::beside_file) return {beside, path};
  std::vector<std::string> paths;
  for (const std::string& directory : library_path) {
    paths.push_back(directory);
    paths.back().append(directory.empty() || directory.ends_with('/') ? "" : "/").append(path);
  }
  paths.push_back(beside);
  return paths;
}

}  // namespace denote
