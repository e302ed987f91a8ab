#include "valuations/staged/scopes.hpp"

#include "valuations/staged/redefinitions.hpp"
#include "valuations/variables.hpp"

namespace denote::staged {

const Scopes::Local* Scopes::find_local(Id nu) const {
  const auto found = locals_.find(nu.index());
  return found != locals_.end() && !found->second.empty() ? &found->second.back() : nullptr;
}

// A name that is free in a block means one variable throughout it, so captures go by name.
Operand Scopes::reach(Id nu, const Local& local) {
  std::size_t depth = open_.size() - 1;
  while (depth > local.depth && !open_[depth].captured.contains(nu.index())) --depth;
  Operand operand = depth == local.depth ? Operand{Operand::slot, local.slot} : open_[depth].captured.at(nu.index());
  while (++depth < open_.size()) {
    std::vector<Operand>& captures = open_[depth].block->captures;
    captures.push_back(operand);
    operand = {Operand::capture, static_cast<std::uint32_t>(captures.size() - 1)};
    open_[depth].captured.emplace(nu.index(), operand);
  }
  return operand;
}

std::optional<Place> Scopes::place_of(Id nu, bool must_exist) {
  if (const Local* local = find_local(nu)) return Place{reach(nu, *local), local->is_box};
  if (const auto known = globals_.find(nu.index()); known != globals_.end()) return Place{known->second, true};
  std::optional<Binding> binding = locate(nu, program_.nu_m, rho_, delta_);
  if (!binding) {
    if (nu.mark() == Id::Mark::qualified && !must_exist) return std::nullopt;
    binding = {heap_.box(Undefined{.is_reserved = true})};
    delta_ = graft(std::move(delta_), program_.nu_m, nu, *binding);
  }
  const Operand box = globals_[nu.index()] = constant(Vector(binding->location, 1, binding->mutability));
  const Value held = heap_.store().watcher() == nullptr ? heap_(binding->location) : Value();
  program_.constants.push_back(intrinsic_of(held) != Intrinsic::none ? held : Value());
  return Place{box, true};
}

Operand Scopes::constant(Value value) {
  program_.constants.push_back(std::move(value));
  return {Operand::constant, static_cast<std::uint32_t>(program_.constants.size() - 1)};
}

bool Scopes::is_at_hand(Id nu) const {
  const Local* local = find_local(nu);
  return local != nullptr && !local->is_box;
}

Intrinsic Scopes::intrinsic_in(const Place& place) const {
  if (place.operand.source != Operand::constant) return Intrinsic::none;
  return intrinsic_of(program_.constants[place.operand.index + 1]);
}

}  // namespace denote::staged
