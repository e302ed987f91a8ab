#include "semantics/generators/swarm.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "semantics/expander/engine.hpp"
#include "semantics/generators/random.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/numbers/notation.hpp"
#include "semantics/oracle/reliances.hpp"

namespace denote::generation {

namespace {

// Nearly every rule has these.
constexpr auto indispensable =
    std::to_array<std::string_view>({"define", "lambda", "let", "if", "quote", "begin", "list", "+", "-", "=", "write",
                                     "display", "syntax-rules", "...", "_"});

// The indispensable names come first, then the features, and then the other standard names.
const std::map<std::string, Trait, std::less<>>& traits() {
  static const auto all = [] {
    std::map<std::string, Trait, std::less<>> numbered;
    const auto add = [&](std::string_view name) {
      numbered.try_emplace(std::string(name), static_cast<Trait>(numbered.size() + 1));
    };
    std::ranges::for_each(indispensable, add);
    std::ranges::for_each(feature_names(), add);
    for (const Id name : standard_names()) add(name.spelling());
    return numbered;
  }();
  return all;
}

Trait trait_named(std::string_view name) {
  const auto found = traits().find(name);
  return found != traits().end() ? found->second : Trait::none;
}

std::vector<Reliance> features_in(const oracle::Reliances& reliances) {
  return reliances.features([](Origin /*nowhere*/) { return SourcePosition(); });
}

}  // namespace

Trait trait_of(std::string_view word) {
  if (is_standard_name(Id(word))) return trait_named(word);
  if (word.starts_with("#\\x") && word.size() > 5) return trait_named("unicode");
  oracle::Reliances reliances;
  if (const std::optional<Value> number = parse_number(word)) reliances.note_result(*number, {});
  const std::vector<Reliance> features = features_in(reliances);
  return features.empty() ? Trait::none : trait_named(features.back().name);
}

Trait trait_of_type(std::string_view type) {
  constexpr std::pair<std::string_view, std::string_view> words_of_features[] = {
      {"flo", "floats"},
      {"ratio", "ratios"},
      {"complex", "complex"},
      {"wide", "unicode"},
      {"edge", "bignums"},
      {"large", "bignums"},
      {"power", "bignums"},
      {"bits", "bignums"},
      {"huge", "bignums"},
      {"random-macro", "macros"},
      {"callcc", "call-with-current-continuation"}};
  const auto* found = std::ranges::find_if(
      words_of_features, [&](const auto& each) { return type.find(each.first) != std::string_view::npos; });
  return found != std::end(words_of_features) && type != "rational" ? trait_named(found->second) : Trait::none;
}

Swarm::Swarm(const std::vector<std::string>& without) : lacks_(traits().size() + 1) {
  const auto lack = [&](std::string_view name) { lacks_[static_cast<std::size_t>(trait_named(name))] = true; };
  std::ranges::for_each(without, lack);
  if (!has("floats")) lack("ieee-floats");
  if (!has("complex")) lack("exact-complex");
  for (const Id name : without.empty() ? std::span<const Id>() : standard_names()) {
    oracle::Reliances reliances;
    reliances.note_name(name, {});
    for (const Reliance& feature : features_in(reliances)) {
      if (!has(feature.name)) lack(name.spelling());
    }
  }
}

Swarm Swarm::thinned(std::uint64_t seed, unsigned quarters) const {
  Swarm fewer = *this;
  fewer.seed_ = seed;
  fewer.quarters_ = quarters;
  return fewer;
}

bool Swarm::has(Trait trait) const {
  const auto index = static_cast<std::size_t>(trait);
  if (trait == Trait::none) return true;
  if (index < lacks_.size() && lacks_[index]) return false;
  return index <= indispensable.size() || Random::mixed(seed_ + index) % 4 >= quarters_;
}

bool Swarm::has(std::string_view name_or_feature) const { return has(trait_named(name_or_feature)); }

}  // namespace denote::generation
