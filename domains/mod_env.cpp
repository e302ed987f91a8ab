#include "domains/mod_env.hpp"

#include <algorithm>
#include <numeric>

namespace denote {

Module::Module(std::vector<Export> exports) : exports_(std::move(exports)), by_name_(exports_.size()) {
  std::iota(by_name_.begin(), by_name_.end(), 0U);
  std::sort(by_name_.begin(), by_name_.end(), [&](std::uint32_t left, std::uint32_t right) {
    return exports_[left].exported < exports_[right].exported;
  });
}

const Export* Module::find_export(Id exported) const {
  const auto place = std::partition_point(by_name_.begin(), by_name_.end(),
                                          [&](std::uint32_t index) { return exports_[index].exported < exported; });
  return place != by_name_.end() && exports_[*place].exported == exported ? &exports_[*place] : nullptr;
}

}  // namespace denote
