// A library with several importers may be loaded for each (R7RS §5.6.1), so they may or may not share its state.
#pragma once

#include <map>
#include <set>

#include "domains/value.hpp"

namespace denote::oracle {

// Each of the two gives an import that makes a library shared, if one is now both shared and changed.
class Sharing {
 public:
  // Every environment is an importer of its own.
  [[nodiscard]] std::optional<Origin> note_import(Symbol library, Id importer, bool is_an_environment) {
    Library& known = libraries_[library.id];
    const bool is_new = known.importers.insert(importer).second || is_an_environment;
    if (is_new && ++known.imports == 2) known.second_import = library.origin;
    for (const Id changed : changed_) {
      if (const std::optional<Origin> import = sharing_import(changed)) return import;
    }
    return std::nullopt;
  }
  // Something that its body made is changed after the body has returned.
  [[nodiscard]] std::optional<Origin> note_change(Id library) {
    changed_.insert(library);
    return sharing_import(library);
  }

 private:
  struct Library {
    std::set<Id> importers;
    std::size_t imports = 0;
    std::optional<Origin> second_import;
  };

  // A library that is loaded again may load its own imports again.
  [[nodiscard]] std::optional<Origin> sharing_import(Id library) const {
    auto known = libraries_.find(library);
    for (std::size_t left = libraries_.size(); left > 0 && known != libraries_.end() && known->second.imports == 1;
         --left)
      known = libraries_.find(*known->second.importers.begin());
    return known != libraries_.end() ? known->second.second_import : std::nullopt;
  }

  std::map<Id, Library> libraries_;
  std::set<Id> changed_;
};

}  // namespace denote::oracle
