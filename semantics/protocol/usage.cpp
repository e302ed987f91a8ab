#include "semantics/protocol/usage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/oracle/oracle.hpp"
#include "semantics/runtime/outcome.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::protocol {

Status status_of(const Outcome& outcome) {
  if (outcome.error) return outcome.error->kind == ErrorKind::limit ? Status::limit : Status::went_wrong;
  return static_cast<Status>(outcome.exit_status.value_or(0));
}

std::uint64_t parse_count(const std::string& option, const std::string& text) {
  std::uint64_t count = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (fault != std::errc() || end != text.data() + text.size())
    throw UsageError{option + " takes a whole number, not " + text};
  return count;
}

std::uint64_t parse_size(const std::string& option, const std::string& text) {
  constexpr std::uint64_t largest = std::uint64_t{1} << 50U;
  std::uint64_t count = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), count);
  const std::string unit = folded({end, text.data() + text.size()});
  const std::size_t power = unit.empty()       ? 0
                            : unit.size() == 1 ? std::string_view(" kmg").find(unit)
                                               : std::string::npos;
  if (fault != std::errc() || count == 0 || power == std::string::npos || count > largest >> (10 * power)) {
    throw UsageError{option + " takes a size such as 64M or 2G, not " + text};
  }
  return count << (10 * power);
}

void require_feature_or_name(const std::string& name) {
  const std::vector<std::string_view> features = feature_names();
  if (std::ranges::count(features, name) > 0 || is_standard_name(Id(name))) return;
  throw UsageError{
      fmt::format("\"{}\" is neither a standard name nor one of the features {}", name, fmt::join(features, ", "))};
}

}  // namespace denote::protocol
