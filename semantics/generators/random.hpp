// The sequence of choices that a program is a function of. It is the same on every machine, and costs nothing to seed.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace denote::generation {

// Wherever a generator draws, 0 is the simplest choice.
class Random {
 public:
  // SplitMix64. Different streams of one seed are independent.
  Random(std::uint64_t seed, std::uint64_t stream) : state_(seed) {
    state_ = next() ^ stream;
    state_ = next();
  }
  // Each draw takes as few of the bytes as it can. When they run out, every choice is 0.
  explicit Random(std::span<const std::uint8_t> choices) {
    while (!choices.empty() && choices.back() == 0) choices = choices.first(choices.size() - 1);
    choices_ = choices;
  }

  std::uint64_t next() { return choices_ ? take(sizeof(std::uint64_t)) : mixed(state_ += 0x9e3779b97f4a7c15U); }
  std::size_t below(std::size_t bound) {
    if (!choices_) return static_cast<std::size_t>(next() % bound);
    return static_cast<std::size_t>(take((std::bit_width(bound - 1) + 7) / 8) % bound);
  }
  bool one_in(std::size_t odds) { return below(odds) == (choices_ ? odds - 1 : 0); }
  [[nodiscard]] bool is_spent() const { return choices_ && choices_->empty(); }

  template <class Sequence>
  const auto& among(const Sequence& all) {
    return all[below(all.size())];
  }

  static std::uint64_t mixed(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

 private:
  std::uint64_t take(std::size_t bytes) {
    std::uint64_t bits = 0;
    for (std::size_t place = 0; place < bytes && choices_ && !choices_->empty(); ++place) {
      bits |= std::uint64_t{choices_->front()} << (8 * place);
      choices_ = choices_->subspan(1);
    }
    return bits;
  }

  std::uint64_t state_ = 0;
  std::optional<std::span<const std::uint8_t>> choices_;
};

}  // namespace denote::generation
