// Unicode's case conversions, by libunistring.
#include "semantics/primitives/casing.hpp"

#include <unicase.h>

#include <cstdlib>
#include <memory>
#include <vector>

#include "domains/memory.hpp"

namespace denote::casing {

namespace {

std::u32string converted(std::u32string_view text, decltype(u32_toupper)* convert) {
  if (text.empty()) return {};
  const std::vector<std::uint32_t> units(text.begin(), text.end());
  std::size_t size = 0;
  const std::unique_ptr<std::uint32_t, decltype(&std::free)> result(
      convert(units.data(), units.size(), nullptr, nullptr, nullptr, &size), &std::free);
  if (!result) throw memory::Exhausted{};
  return {result.get(), result.get() + size};
}

}  // namespace

std::u32string upper(std::u32string_view text) { return converted(text, u32_toupper); }
std::u32string lower(std::u32string_view text) { return converted(text, u32_tolower); }
std::u32string folded(std::u32string_view text) { return converted(text, u32_casefold); }

// The library has only the full folding. Where that gives several characters, the simple one gives the lower
// case if it folds to the same several, as ẞ and ß do, and otherwise changes nothing.
char32_t simply_folded(char32_t code) {
  const char32_t lower_case = uc_tolower(code);
  if (code <= U'\x7f') return lower_case;
  const std::u32string full = folded({&code, 1});
  if (full.size() == 1) return full.front();
  return folded({&lower_case, 1}) == full ? lower_case : code;
}

}  // namespace denote::casing
