#include "domains/id.hpp"

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "domains/memory.hpp"

namespace denote {

namespace {

struct Derivation {
  std::uint32_t base;
  Id::Mark mark;
  std::uint64_t number;
  bool operator==(const Derivation&) const = default;
};

struct DerivationHash {
  std::size_t operator()(const Derivation& key) const {
    return (key.number * 0x9E3779B97F4A7C15ULL) ^ (key.base * 8ULL + static_cast<std::size_t>(key.mark));
  }
};

struct Entry {
  std::string_view spelling;
  Derivation derivation;
};

class SymbolTable {
 public:
  SymbolTable() {
    for (const char* spelling : {"quote", "if", "setq", "progn", "lambda", "load-module", "eval/cm"}) {
      add(spelling, {next_index(), Id::Mark::keyword, 0});
    }
  }

  std::uint32_t intern(std::string_view spelling) {
    if (const auto found = plain_.find(spelling); found != plain_.end()) return found->second;
    memory::charge(spelling.size());
    const std::string_view kept = spellings_.emplace_back(spelling);
    return plain_[kept] = add(kept, {next_index(), Id::Mark::plain, 0});
  }

  std::uint32_t derive(const Derivation& derivation) {
    const auto [place, is_new] = derived_.try_emplace(derivation, next_index());
    if (is_new) add(entries_[derivation.base].spelling, derivation);
    return place->second;
  }

  const Entry& operator[](std::uint32_t index) const { return entries_[index]; }

 private:
  static constexpr std::size_t bytes_per_entry = 96;

  std::uint32_t next_index() const { return static_cast<std::uint32_t>(entries_.size()); }
  std::uint32_t add(std::string_view spelling, Derivation derivation) {
    memory::charge(bytes_per_entry);
    entries_.push_back({spelling, derivation});
    return next_index() - 1;
  }

  std::vector<Entry> entries_;
  std::deque<std::string> spellings_;
  std::unordered_map<std::string_view, std::uint32_t> plain_;
  std::unordered_map<Derivation, std::uint32_t, DerivationHash> derived_;
};

SymbolTable& table() {
  static auto* const symbols = new SymbolTable;  // never destroyed: exit need not wait for it
  return *symbols;
}

}  // namespace

Id::Id(std::string_view spelling) : index_(table().intern(spelling)) {}

Id Id::marked(Mark mark, std::uint64_t number) const { return from_index(table().derive({index_, mark, number})); }

Id Id::qualified(Id module, Id name) { return name.marked(Mark::qualified, module.index_); }

std::string_view Id::spelling() const { return table()[index_].spelling; }

Id::Mark Id::mark() const { return table()[index_].derivation.mark; }

Id Id::base() const { return from_index(table()[index_].derivation.base); }

std::optional<Id> Id::qualifier() const {
  if (mark() != Mark::qualified) return std::nullopt;
  return from_index(static_cast<std::uint32_t>(table()[index_].derivation.number));
}

}  // namespace denote
