#include "semantics/compat/presets.hpp"

#include <algorithm>
#include <deque>

#include "semantics/differential/peer.hpp"

namespace denote::differential {

namespace {

Preset view_of(std::string_view name) {
  static std::deque<std::pair<Driver, std::string>> viewed;
  auto& [driver, guarded_load] = viewed.emplace_back(parse_driver(preset_text(name).value_or(""), name), "");
  guarded_load = "(" + driver.guard + " (lambda () " + driver.load + " DONE))";
  const std::string_view line = driver.run;
  return {driver.name,     driver.package,  {line.substr(0, line.find(' '))}, line.substr(line.find(' ') + 1),
          driver.preamble, driver.epilogue, !driver.script_preamble.empty(),  driver.flush,
          guarded_load};
}

}  // namespace

const std::array<Preset, 6>& old_presets() {
  static const std::array all{view_of("guile"),  view_of("chez"), view_of("chicken"),
                              view_of("gambit"), view_of("mit"),  view_of("racket")};
  return all;
}

const Preset* Peer::preset() const {
  const auto* found = std::ranges::find(old_presets(), name(), &Preset::name);
  return found != old_presets().end() ? found : nullptr;
}

}  // namespace denote::differential
