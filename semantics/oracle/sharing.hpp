// A library with several importers may be loaded for each (R7RS §5.6.1), so they may or may not share its state.
#pragma once

#include <map>
#include <set>

#include "domains/value.hpp"

namespace denote::oracle {

// Each of the two gives the import that makes a library shared, if it is now both shared and changed.
class Sharing {
 public:
  [[nodiscard]] std::optional<Origin> note_import(Symbol library, Id importer) {
    Library& known = libraries_[library.id];
    if (known.importers.insert(importer).second && known.importers.size() == 2) known.second_import = library.origin;
    return known.is_changed ? known.second_import : std::nullopt;
  }
  // Something that its body made is changed after the body has returned.
  [[nodiscard]] std::optional<Origin> note_change(Id library) {
    Library& known = libraries_[library];
    known.is_changed = true;
    return known.second_import;
  }

 private:
  struct Library {
    std::set<Id> importers;
    std::optional<Origin> second_import;
    bool is_changed = false;
  };

  std::map<Id, Library> libraries_;
};

}  // namespace denote::oracle
