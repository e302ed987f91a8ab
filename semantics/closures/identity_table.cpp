#include "semantics/closures/identity_table.hpp"

#include "domains/fun.hpp"
#include "semantics/closures/name.hpp"

namespace denote {

namespace {

// An entry holds its key, so that no other value comes to have the same identity.
struct Entry {
  Value key;
  Value value;
  void trace(Tracer& tracer) const { tracer(key, value); }
};

struct Entries : Object {
  static constexpr Kind kind{"entries"};
  explicit Entries(IntMap<Entry> all) : Object(kind), by_identity(std::move(all)) {}
  void trace(Tracer& tracer) const override { tracer(by_identity); }
  IntMap<Entry> by_identity;
};

enum class Space : std::uint8_t { cells, node, local_name, global_name, count };

std::optional<std::uint64_t> identity_of(const Value& key) {
  const auto in = [](Space space, std::uint64_t number) {
    return std::optional(number * static_cast<std::uint64_t>(Space::count) + static_cast<std::uint64_t>(space));
  };
  if (const auto* name = key.object<Name>()) {
    return name->activation ? in(Space::local_name, name->activation->index())
                            : in(Space::global_name, name->variable.index());
  }
  return visit(
      [&]<class T>(const T& summand) -> std::optional<std::uint64_t> {
        if constexpr (std::is_same_v<T, Pair>) {
          return in(Space::cells, summand.car().index());
        } else if constexpr (std::is_base_of_v<Run, T>) {
          return in(Space::cells, summand.first().index());
        } else if constexpr (!Immediate<T>) {
          return in(Space::node, reinterpret_cast<std::uintptr_t>(summand.node) / alignof(Node));
        } else {
          return std::nullopt;
        }
      },
      key.sum());
}

}  // namespace

bool IdentityTable::admits(const Value& key) { return identity_of(key).has_value(); }

std::optional<Value> IdentityTable::find(const Value& key, View view) const {
  const auto* entries = view.store()(cell_).object<Entries>();
  const std::optional<std::uint64_t> identity = identity_of(key);
  const Entry* found = entries != nullptr && identity ? entries->by_identity.find(*identity) : nullptr;
  return found != nullptr ? std::optional(found->value) : std::nullopt;
}

void IdentityTable::insert(const Value& key, Value value, Heap heap) const {
  const auto* entries = heap.store()(cell_).object<Entries>();
  const IntMap<Entry> old = entries != nullptr ? entries->by_identity : IntMap<Entry>();
  heap.set(cell_, make<Entries>(old.with(identity_of(key).value(), {key, std::move(value)})));
}

}  // namespace denote
