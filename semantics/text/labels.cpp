#include "semantics/text/labels.hpp"

#include <algorithm>
#include <limits>
#include <unordered_map>
#include <vector>

#include "domains/datum.hpp"

namespace denote {

namespace {

// Most data are small, and then unfolding them proves them acyclic without any table.
bool unfolds_to_small_tree(const Value& datum, View view) {
  std::size_t budget = 4096;
  std::vector<Run> pending;
  if (const std::optional<Run> parts = parts_of(datum)) pending.push_back(*parts);
  while (!pending.empty()) {
    const Run parts = pending.back();
    pending.pop_back();
    if (parts.size() > budget) return false;
    budget -= parts.size();
    for (std::uint32_t index = 0; index < parts.size(); ++index) {
      if (const std::optional<Run> inner = parts_of(view.store()(parts[index]))) pending.push_back(*inner);
    }
  }
  return true;
}

// A depth-first search, in the order of writing, that labels whatever it meets inside itself.
class CycleSearch {
 public:
  CycleSearch(const Value& datum, View view, std::size_t budget) {
    enter(datum);
    for (; !path_.empty() && budget > 0; --budget) {
      Visit& top = path_.back();
      if (top.next == top.parts.size()) {
        leave();
      } else {
        enter(view.store()(top.parts[top.next++]));
      }
    }
  }

  [[nodiscard]] Labelled labelled() && { return std::move(labelled_); }
  // The text has at least this many characters.
  [[nodiscard]] std::uint64_t least_size() const { return least_size_; }

 private:
  struct Visit {
    Run parts;
    std::uint32_t next = 0;
    std::uint64_t size = 1;
  };
  static constexpr std::uint64_t on_path = 0;
  static constexpr std::uint64_t largest_size = std::uint64_t{1} << 60U;

  void enter(const Value& part) {
    const std::optional<Run> parts = parts_of(part);
    if (!parts) return count(1);
    const auto [seen, is_new] = sizes_.try_emplace(parts->first().index(), on_path);
    if (is_new) return path_.push_back({*parts});
    if (seen->second == on_path) labelled_.insert(seen->first);
    count(seen->second);
  }

  void leave() {
    const Visit visit = path_.back();
    path_.pop_back();
    least_size_ = std::max(least_size_, visit.size);
    const std::uint32_t key = visit.parts.first().index();
    count(sizes_[key] = labelled_.contains(key) ? 1 : visit.size);
  }

  void count(std::uint64_t size) {
    if (!path_.empty()) path_.back().size = std::min(path_.back().size + size, largest_size);
  }

  std::vector<Visit> path_;
  std::unordered_map<std::uint32_t, std::uint64_t> sizes_;  // what each takes to write again
  Labelled labelled_;
  std::uint64_t least_size_ = 0;
};

}  // namespace

Labelled cycle_labels(const Value& datum, View view) {
  if (unfolds_to_small_tree(datum, view)) return {};
  CycleSearch search(datum, view, std::numeric_limits<std::size_t>::max());
  if (search.least_size() > Run::longest) throw memory::Exhausted{};
  memory::require(search.least_size());
  return std::move(search).labelled();
}

Labelled first_cycle_labels(const Value& datum, View view, std::size_t parts) {
  return CycleSearch(datum, view, parts).labelled();
}

Labelled sharing_labels(const Value& datum, View view) {
  std::unordered_set<std::uint32_t> seen;
  Labelled shared;
  std::vector<Run> pending;
  const auto meet = [&](const Value& part) {
    const std::optional<Run> parts = parts_of(part);
    if (!parts) return;
    if (seen.insert(parts->first().index()).second) return pending.push_back(*parts);
    shared.insert(parts->first().index());
  };
  meet(datum);
  while (!pending.empty()) {
    const Run parts = pending.back();
    pending.pop_back();
    for (std::uint32_t index = 0; index < parts.size(); ++index) meet(view.store()(parts[index]));
  }
  return shared;
}

}  // namespace denote
