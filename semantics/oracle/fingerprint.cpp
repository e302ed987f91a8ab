#include "semantics/oracle/fingerprint.hpp"

#include <algorithm>
#include <bit>

#include "semantics/numbers/number.hpp"
#include "semantics/oracle/open.hpp"
#include "semantics/primitives/record.hpp"
#include "semantics/text/printer.hpp"

namespace denote::oracle {

namespace {

class Describer {
 public:
  // Without `races`, no data is fresh.
  Describer(Moment start, const Races* races, const Path* path, View view)
      : start_(start), races_(races), path_(path), view_(view) {}

  void number(std::uint64_t bits) {
    constexpr unsigned digit = 0x80;
    for (; bits >= digit; bits /= digit) print_.text.push_back(static_cast<char>(bits % digit + digit));
    print_.text.push_back(static_cast<char>(bits));
    ++print_.work;
  }
  void text(std::string_view bytes) {
    number(bytes.size());
    print_.text += bytes;
  }

  void pattern(std::span<const OutputPiece> pieces) {
    number(pieces.size());
    for (const OutputPiece& each : pieces) {
      for (const std::size_t field : {static_cast<std::size_t>(each.kind), each.begin, each.end}) number(field);
    }
  }

  void value(const Value& root) {
    for (pending_.push_back(root); !pending_.empty();) {
      const Value next = std::move(pending_.back());
      pending_.pop_back();
      number(next.sum().index());
      visit([&](const auto& summand) { describe(summand, next); }, next.sum());
    }
  }
  [[nodiscard]] Value content(Location alpha) const { return content_of(alpha, *path_, view_); }

  [[nodiscard]] bool is_fresh(Location alpha) const { return races_ != nullptr && races_->birth(alpha) >= start_; }
  Fingerprint finish() && { return std::move(print_); }

 private:
  enum class Tag : std::uint8_t { old, fresh, met, by_address, big_number, open, record, frozen };
  void tag(Tag which) { number(static_cast<std::uint64_t>(which)); }

  template <class T>
  requires std::is_empty_v<T>
  void describe(T /*only*/, const Value& /*whole*/) {}
  void describe(Undefined undefined, const Value& /*whole*/) { number(undefined.is_reserved ? 1 : 0); }
  void describe(Boolean boolean, const Value& /*whole*/) { number(boolean.truth ? 1 : 0); }
  void describe(Character character, const Value& /*whole*/) { number(character.code); }
  void describe(Fixnum fixnum, const Value& /*whole*/) { number(static_cast<std::uint64_t>(fixnum.number)); }
  void describe(Flonum flonum, const Value& /*whole*/) { number(std::bit_cast<std::uint64_t>(flonum.number)); }
  void describe(Symbol symbol, const Value& /*whole*/) { number(symbol.id.index()); }
  void describe(Pair pair, const Value& /*whole*/) { cells({pair.car(), 2, pair.mutability()}); }
  void describe(Run run, const Value& /*whole*/) { cells(run); }
  void describe(FunHandle handle, const Value& whole) { by_address(handle.node, whole); }
  void describe(ObjectHandle handle, const Value& whole) {
    if (const auto* open = whole.object<Open>()) {
      tag(Tag::open);
      number(static_cast<std::uint64_t>(open->range) << 1U | (open->is_near ? 1U : 0U));
      pattern(open->pattern);
      number(open->bounds.size());
      pending_.insert(pending_.end(), open->bounds.begin(), open->bounds.end());
      pending_.push_back(open->number);
      pending_.push_back(open->value);
    } else if (const auto* record = whole.object<Record>()) {
      tag(Tag::record);
      by_address(record->type.node(), record->type);
      cells(record->fields);
    } else if (is_number(whole)) {
      tag(Tag::big_number);
      text(print(whole, view_));
    } else {
      by_address(handle.node, whole);
    }
  }

  void by_address(const Node* node, const Value& owner) {
    tag(Tag::by_address);
    number(std::bit_cast<std::uintptr_t>(node));
    print_.opaque.push_back(owner);
  }

  // Fresh data is numbered in the order in which it is met.
  void cells(Run run) {
    number(std::uint64_t{run.size()} << 1U | (run.mutability() == Mutability::constant ? 1U : 0U));
    if (!is_fresh(run.first())) {
      tag(Tag::old);
      return number(run.first().index());
    }
    const auto [entry, is_new] = fresh_.try_emplace(run.first().index(), fresh_.size());
    tag(is_new ? Tag::fresh : Tag::met);
    if (!is_new) return number(entry->second);
    if (path_->has_frozen && !path_->frozen(run.first()).is<Undefined>()) tag(Tag::frozen);
    for (std::uint32_t index = run.size(); index-- > 0;) pending_.push_back(content(run[index]));
  }

  Moment start_;
  const Races* races_;
  const Path* path_;
  View view_;
  Fingerprint print_;
  std::vector<Value> pending_;
  std::unordered_map<std::uint32_t, std::size_t> fresh_;
};

}  // namespace

Fingerprint fingerprint_of(const Midpoint& midpoint, const Races& races, const Path& path, View view) {
  Describer describer(midpoint.group_start, &races, &path, view);
  describer.number(path.is_void ? 1 : 0);
  describer.text(midpoint.output);
  describer.pattern(midpoint.pieces);

  describer.number(midpoint.results.size());
  for (const auto& [part, result] : midpoint.results) {
    describer.number(part);
    describer.value(result);
  }

  // What was read matters to the groups around this one, whose later parts may yet change it.
  constexpr auto write = static_cast<unsigned>(Use::write);
  std::map<Location, unsigned> used;
  std::uint64_t accesses = 0;
  for (const Access& access : races.history().log) {
    if (access.moment < midpoint.group_start) break;
    ++accesses;
    if (access.born < midpoint.group_start && (access.use() != Use::read || races.in_a_group()))
      used[access.location] |= races.in_a_group() ? static_cast<unsigned>(access.use()) : write;
  }
  bool lacks_contents = false;
  for (const auto& [location, uses] : used) {
    describer.number(std::uint64_t{location.index()} << 2U | uses);
    if (uses == static_cast<unsigned>(Use::read) || location == outside) continue;
    // One that is fresh now has been collected.
    const Value content = describer.is_fresh(location) ? Value(Undefined{}) : describer.content(location);
    lacks_contents = lacks_contents || content.is<Undefined>();
    describer.value(content);
  }
  Fingerprint fingerprint = std::move(describer).finish();
  fingerprint.work += accesses;
  fingerprint.lacks_contents = lacks_contents;
  return fingerprint;
}

Fingerprint identity_of(std::span<const std::uint64_t> numbers, std::span<const Value> values) {
  static const Store nothing;
  Describer describer(never, nullptr, nullptr, nothing);
  describer.number(numbers.size());
  for (const std::uint64_t number : numbers) describer.number(number);
  for (const Value& value : values) describer.value(value);
  return std::move(describer).finish();
}

Value content_of(Location alpha, const Path& path, View view) {
  const Value& blank = path.blanks(alpha);
  return blank.is<Undefined>() ? view(alpha) : blank;
}

}  // namespace denote::oracle
