#include "semantics/cli/without.hpp"

#include <sstream>

namespace denote::cli {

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
