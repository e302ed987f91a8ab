#include "semantics/cli/without.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/oracle/oracle.hpp"

namespace denote::cli {

void require_feature_or_name(const std::string& name) {
  const std::vector<std::string_view> features = feature_names();
  if (std::ranges::count(features, name) > 0 || is_standard_name(Id(name))) return;
  throw UsageError{
      fmt::format("\"{}\" is neither a standard name nor one of the features {}", name, fmt::join(features, ", "))};
}

void declare_without(Command& command, std::vector<std::string>& names, const std::string& help) {
  command.each("--without", "NAME,…", help, [&names](const std::string& text) {
    std::istringstream list(text);
    for (std::string name; std::getline(list, name, ',');) {
      require_feature_or_name(name);
      names.push_back(name);
    }
  });
}

}  // namespace denote::cli
