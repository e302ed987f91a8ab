#include "semantics/expander/renaming.hpp"

#include <algorithm>

namespace denote {

struct Renaming::Saved : Object {
  static constexpr Kind kind{"renaming"};
  explicit Saved(Serials given) : Object(kind), serials(std::move(given)) {}
  Serials serials;
};

Renaming::Renaming(std::optional<Location> step, Level level, Heap heap) : step_(step), level_(level), heap_(heap) {
  if (const auto* saved = step ? heap.store()(*step).object<Saved>() : nullptr) serials_ = saved->serials;
}

Value Renaming::alias_of(const Value& identifier, const Scope& scope) {
  constexpr std::uint64_t beyond_all_serials = std::uint64_t{1} << 56U;
  const std::uint64_t key = key_of(identifier);
  if (!step_) return make<Alias>(identifier, scope, level_, beyond_all_serials + key % beyond_all_serials);
  auto known = std::ranges::find(serials_, key, &Serials::value_type::first);
  if (known == serials_.end()) {
    known = serials_.emplace(known, key, heap_.next_serial());
    has_changed_ = true;
  }
  return make<Alias>(identifier, scope, level_, known->second, false, step_);
}

void Renaming::save() {
  if (std::exchange(has_changed_, false)) heap_.set(step_.value(), make<Saved>(serials_));
}

}  // namespace denote
