// Staged code carries out `car` or `+` itself while no variable that held one has been assigned.
// A cell of the store has a bit for each Intrinsic of which that is no longer so.
#pragma once

#include "domains/fun.hpp"
#include "domains/heap.hpp"

namespace denote::staged {

using Redefinitions = std::uint64_t;

[[nodiscard]] constexpr Redefinitions bit_of(Intrinsic intrinsic) {
  return Redefinitions{1} << static_cast<unsigned>(intrinsic);
}

[[nodiscard]] inline Intrinsic intrinsic_of(const Value& value) {
  return value.is_procedure() ? value.procedure()->intrinsic() : Intrinsic::none;
}

// The cell, which is made if need be.
[[nodiscard]] inline Location redefinitions_in(Heap heap, LoadEnv& delta) {
  static const Id name = Id("redefinitions").marked(Id::Mark::keyword, 0);
  if (delta(name) == nullptr) delta = std::move(delta).with(name, LexEnv().with_top_level(name, {heap.box(Fixnum{0})}));
  return (*delta(name))(name).value().location;
}

// For whoever is about to assign the variable at α. Gives the bit that it sets, if any.
inline Redefinitions before_overwriting(Location alpha, Heap heap, LoadEnv& delta) {
  // Under a watcher no code takes an intrinsic for granted, and this read would be one too many.
  const Intrinsic old = heap.store().watcher() == nullptr ? intrinsic_of(heap.store()(alpha)) : Intrinsic::none;
  if (old == Intrinsic::none) [[likely]]
    return 0;
  const Location cell = redefinitions_in(heap, delta);
  heap.set(cell, Fixnum{heap(cell).as<Fixnum>().number | static_cast<std::int64_t>(bit_of(old))});
  return bit_of(old);
}

}  // namespace denote::staged
