#include "semantics/closures/procedures.hpp"

#include "semantics/closures/map_closure.hpp"
#include "semantics/closures/name.hpp"
#include "valuations/closure.hpp"

namespace denote {

namespace {

template <class T>
const T& object(const Call& call, std::size_t index, std::string_view noun) {
  const T* found = call[index].object<T>();
  if (found == nullptr) call.expected(noun, call[index]);
  return *found;
}

const IdentityTable& table(const Call& call, std::size_t index) {
  return object<IdentityTable>(call, index, "an identity table");
}

// (map-closure mapper procedure [copies])
template <Mapping How>
Answer map_slots(Call& call, State& state, const Cont& kappa) {
  const Ref<IdentityTable> copies = call.size() == 3 ? Ref(&table(call, 2)) : make<IdentityTable>(call.heap);
  const MapClosure how{How, call.procedure(0), call.site, copies};
  return map_closure(how, call.procedure(1), state, kappa);
}

// (name x) is (%name (lambda () x)).
Value name_of_slot(Call& call) {
  const auto* closure = dynamic_cast<const Closure*>(call.procedure(0).procedure());
  const std::vector<Symbol> free = closure != nullptr ? closure->free_variables() : std::vector<Symbol>();
  if (free.size() != 1) call.expected("a closure with one slot", call[0]);
  return name_in(free.front().id, closure->nu_m(), closure->rho());
}

Value are_same_name(Call& call) {
  const Name& first = object<Name>(call, 0, "a name");
  return Boolean{first.same_as(object<Name>(call, 1, "a name"))};
}

Value table_set(Call& call) {
  if (!IdentityTable::admits(call[1])) call.expected("a key that has an identity", call[1]);
  table(call, 0).insert(call[1], call[2], call.heap);
  return Unspecified{};
}

constexpr std::string_view paper = "map-closure";

constexpr auto rows = std::to_array<Primitive>({
    {"map-closure", paper, Library::closures, between(2, 3), map_slots<Mapping::eager>},
    {"lazy-map-closure", paper, Library::closures, between(2, 3), map_slots<Mapping::lazy>},
    {"%name", paper, Library::closures, exactly(1), name_of_slot},
    {"name?", paper, Library::closures, exactly(1),
     +[](Call& call) -> Value { return Boolean{call[0].object<Name>() != nullptr}; }},
    {"name=?", paper, Library::closures, exactly(2), are_same_name},
    {"%identity-table", paper, Library::closures, exactly(0),
     +[](Call& call) -> Value { return make<IdentityTable>(call.heap); }},
    {"%identity-ref", paper, Library::closures, exactly(3),
     +[](Call& call) { return table(call, 0).find(call[1], call.heap).value_or(call[2]); }},
    {"%identity-set!", paper, Library::closures, exactly(3), table_set, no_result},
});

}  // namespace

Primitives closure_primitives() { return rows; }

}  // namespace denote
