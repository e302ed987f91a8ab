// The features and standard names that one program leaves out.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace denote::generation {

// A standard name, or a feature that a literal shows.
enum class Trait : std::uint16_t { none };

[[nodiscard]] Trait trait_of(std::string_view word);
// Some types of the rules are made of one feature.
[[nodiscard]] Trait trait_of_type(std::string_view type);

class Swarm {
 public:
  // It leaves nothing out.
  Swarm() = default;
  explicit Swarm(const std::vector<std::string>& without);

  // Also leaves out `quarters` in 4 of the rest, as `seed` picks them.
  [[nodiscard]] Swarm thinned(std::uint64_t seed, unsigned quarters) const;

  [[nodiscard]] bool has(Trait trait) const;
  [[nodiscard]] bool has(std::string_view name_or_feature) const;

 private:
  std::vector<bool> lacks_;  // by Trait
  std::uint64_t seed_ = 0;
  unsigned quarters_ = 0;
};

}  // namespace denote::generation
