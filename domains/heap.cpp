#include "domains/heap.hpp"

#include <algorithm>

namespace denote {

namespace {

// Visits each car and returns what ends the list, or nothing on a cycle (Brent's method).
template <class Visit>
const Value* walk(const Store& sigma, const Value& list, const Visit& visit) {
  const Value* rest = &list;
  std::optional<Location> landmark;
  for (std::size_t seen = 1; const auto* pair = rest->get_if<Pair>(); ++seen) {
    if (pair->car() == landmark) return nullptr;
    if ((seen & (seen - 1)) == 0) landmark = pair->car();
    visit(pair->car());
    rest = &sigma(pair->cdr());
  }
  return rest;
}

}  // namespace

std::optional<std::size_t> View::length(const Value& list) const {
  std::size_t count = 0;
  const Value* tail = walk(store(), list, [&](Location /*car*/) { ++count; });
  if (tail == nullptr || !tail->is<Nil>()) return std::nullopt;
  return count;
}

std::optional<Spine> View::spine(const Value& list) const {
  std::vector<Value> found;
  if (list.is<Pair>()) found.reserve(4);
  const Value* tail = walk(store(), list, [&](Location car) { found.push_back(store()(car)); });
  if (tail == nullptr) return std::nullopt;
  return Spine{std::move(found), *tail};
}

std::optional<std::vector<Value>> View::elements(const Value& list) const {
  std::optional<Spine> parts = spine(list);
  if (!parts || !parts->tail.is<Nil>()) return std::nullopt;
  return std::move(parts->elements);
}

std::vector<Value> View::contents(Run run) const {
  std::vector<Value> found;
  found.reserve(run.size());
  for (std::uint32_t index = 0; index < run.size(); ++index) found.push_back(store()(run[index]));
  return found;
}

std::u32string View::text(String string) const {
  std::u32string found(string.size(), U'\0');
  for (std::uint32_t index = 0; index < string.size(); ++index) {
    found[index] = store()(string[index]).as<Character>().code;
  }
  return found;
}

Location Heap::allocate(std::uint64_t count) {
  if (count > Run::longest) throw memory::Exhausted{};
  memory::require(count, sizeof(Value));
  return sigma_->take(std::max(static_cast<std::uint32_t>(count), 1U));
}

Value Heap::list(std::span<const Value> elements, Value tail, Origin origin) {
  for (auto element = elements.rbegin(); element != elements.rend(); ++element) {
    tail = cons(*element, std::move(tail), origin);
  }
  return tail;
}

String Heap::string(std::u32string_view text, Mutability mutability) {
  const String result(allocate(text.size()), static_cast<std::uint32_t>(text.size()), mutability);
  for (std::size_t index = 0; index < text.size(); ++index) set(result[index], Character{text[index]});
  return result;
}

std::uint64_t Heap::next_serial() {
  const auto* last = store()(registers::serial).get_if<Fixnum>();
  const std::int64_t next = last != nullptr ? last->number + 1 : 1;
  set(registers::serial, Fixnum{next});
  return static_cast<std::uint64_t>(next);
}

}  // namespace denote
