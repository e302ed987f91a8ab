#include "semantics/expander/syntax.hpp"

#include <algorithm>

namespace denote {

Ref<Syntax> keyword_of(const Value& head, const Scope& scope, View view) {
  return Ref(is_identifier(head) ? resolve(head, scope, view).denotation.object<Syntax>() : head.object<Syntax>());
}

std::vector<Value> Use::elements(const Value& list, Arity arity) const {
  std::optional<std::vector<Value>> found = heap.elements(list);
  if (!found || !arity.admits(found->size())) malformed(eqv(list, heap.cdr(form)) ? form : list);
  return std::move(*found);
}

const Value& Use::identifier(const Value& part) const {
  if (!is_identifier(part)) fail("expected an identifier, got", part);
  return part;
}

std::vector<Value> Use::formals(const Value& list) const {
  std::optional<Spine> spine = heap.spine(list);
  if (!spine) malformed(list);
  if (!spine->tail.is<Nil>()) spine->elements.push_back(spine->tail);
  require_distinct(spine->elements);
  return std::move(spine->elements);
}

void Use::require_distinct(std::span<const Value> identifiers) const {
  std::vector<std::pair<std::uint64_t, std::size_t>> keys;
  keys.reserve(identifiers.size());
  for (const Value& each : identifiers) keys.emplace_back(key_of(identifier(each)), keys.size());
  std::sort(keys.begin(), keys.end());
  const auto twin =
      std::adjacent_find(keys.begin(), keys.end(), [](auto one, auto next) { return one.first == next.first; });
  if (twin != keys.end()) fail("this identifier is bound twice:", identifiers[std::next(twin)->second]);
}

bool Use::means(const Value& part, std::string_view name) const {
  const Ref<Syntax> keyword = keyword_of(part, context.scope, heap);
  return keyword && keyword.get() == standard(name).object();
}

void Use::fail(std::string_view message, const Value& culprit) const {
  const std::string_view name = syntax.name().spelling();
  context.fail((name.starts_with('%') ? "" : std::string(name) + ": ") + std::string(message), culprit);
}

void Use::malformed(const Value& part) const {
  context.fail("expected " + std::string(syntax.shape()) + (eqv(part, form) ? ", got" : ", which has no place for"),
               part);
}

Value Use::operator()(std::initializer_list<Piece> pieces, Value tail) {
  for (auto piece = std::rbegin(pieces); piece != std::rend(pieces); ++piece) {
    tail = heap.list(piece->values(), std::move(tail), context.site);
  }
  return tail;
}

Value Use::temporary(const Value& like) {
  return make<Temporary>(like, Scope{context.scope.top}, context.scope.top->level, heap.next_serial());
}

Value out_of_place(Use& use) { use.fail("this keyword has no meaning here:", use.form); }

}  // namespace denote
