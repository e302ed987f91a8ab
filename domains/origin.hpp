// Where a piece of program was written. It rides on pairs and symbols and is never compared.
#pragma once

#include <cstdint>

namespace denote {

class Origin {
 public:
  static constexpr bool inert = true;
  static constexpr std::uint32_t bits = 31;
  // Offsets count bytes through all the sources of a run, from 1.
  static constexpr std::uint32_t largest_offset = (1U << (bits - 1)) - 1;

  constexpr Origin() = default;
  [[nodiscard]] static constexpr Origin at(std::uint32_t offset) { return from_bits(offset << 1U); }
  [[nodiscard]] static constexpr Origin from_bits(std::uint32_t packed) {
    Origin origin;
    origin.packed_ = packed;
    return origin;
  }

  [[nodiscard]] constexpr bool known() const { return offset() != 0; }
  [[nodiscard]] constexpr std::uint32_t offset() const { return packed_ >> 1U; }
  [[nodiscard]] constexpr std::uint32_t to_bits() const { return packed_; }
  [[nodiscard]] constexpr Origin or_else(Origin other) const { return known() ? *this : other; }

  // The origin of text that a macro used here has produced.
  [[nodiscard]] constexpr Origin expanded() const { return from_bits(packed_ | 1U); }
  [[nodiscard]] constexpr bool is_expanded() const { return (packed_ & 1U) != 0; }

 private:
  std::uint32_t packed_ = 0;
};

}  // namespace denote
