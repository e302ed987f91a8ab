#include "semantics/libraries/imports.hpp"

#include <map>
#include <set>

#include "domains/datum.hpp"
#include "semantics/base/monitor.hpp"
#include "semantics/expander/scope.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/modules/library_names.hpp"
#include "semantics/tower/standard_procedures.hpp"

namespace denote {

namespace {

struct Modifier {
  enum class Kind : std::uint8_t { only, except, prefix, rename };
  Kind kind;
  std::vector<Symbol> names;  // for `rename`, old and new in turn
};

struct ImportSet {
  static constexpr bool inert = true;
  Symbol library;
  std::vector<Modifier> modifiers;  // outermost first
};

struct Word {
  std::string_view spelling;
  Modifier::Kind kind;
  std::string_view shape;
};

constexpr std::array words{
    Word{"only", Modifier::Kind::only, "(only import-set identifier ...)"},
    Word{"except", Modifier::Kind::except, "(except import-set identifier ...)"},
    Word{"prefix", Modifier::Kind::prefix, "(prefix import-set identifier)"},
    Word{"rename", Modifier::Kind::rename, "(rename import-set (identifier identifier) ...)"},
};

Modifier read_modifier(const Word& word, const Value& set, Origin near, View view) {
  const std::optional<std::vector<Value>> operands = view.elements(view.cddr(set));
  if (!operands || (word.kind == Modifier::Kind::prefix && operands->size() != 1)) expected_form(word.shape, set, near);
  if (Monitor* monitor = operands->empty() ? monitor_of(view) : nullptr)
    monitor->tolerated(set.origin().or_else(near), "7.1.7", "an import set names no identifier");
  Modifier modifier{word.kind, {}};
  for (const Value& operand : *operands) {
    const bool renames = word.kind == Modifier::Kind::rename;
    if (renames && view.length(operand) != 2) expected_form(word.shape, set, near);
    for (const Value& name : renames ? view.elements(operand).value() : std::vector{operand}) {
      if (!name.symbol_name()) expected_form(word.shape, set, near);
      modifier.names.push_back({*name.symbol_name(), name.origin().or_else(set.origin()).or_else(near)});
    }
  }
  return modifier;
}

// A library may be named (only once): a modifier is known by the list that follows its word.
ImportSet read_import_set(Value set, Origin near, View view) {
  if (is_cyclic(set, view)) expected_form("an import set that does not contain itself", set, near);
  for (std::vector<Modifier> modifiers;; set = view.cadr(set)) {
    const auto* word = std::find_if(words.begin(), words.end(),
                                    [&](const Word& each) { return each.spelling == head_word(set, view); });
    if (word == words.end() || !view.cdr(set).is<Pair>() || !view.cadr(set).is<Pair>()) {
      return {library_name(set, near, view), std::move(modifiers)};
    }
    modifiers.push_back(read_modifier(*word, set, near, view));
  }
}

using Bindings = std::vector<NamedDenotation>;

// Each name that the modifier mentions, with the names it goes by afterwards.
std::multimap<Id, Id> mentioned(const Modifier& modifier, const Bindings& bindings, Id library) {
  std::set<Id> present;
  for (const NamedDenotation& each : bindings) present.insert(each.name);
  std::multimap<Id, Id> names;
  const std::size_t stride = modifier.kind == Modifier::Kind::rename ? 2 : 1;
  for (std::size_t index = 0; index < modifier.names.size(); index += stride) {
    const Symbol old = modifier.names[index];
    if (!present.contains(old.id)) {
      incorrect_library(library,
                        "the import set has no " + spelled(old.id) + ", and " +
                            std::string(words.at(static_cast<std::size_t>(modifier.kind)).spelling) +
                            " can name only what the set has",
                        old.origin);
    }
    names.emplace(old.id, modifier.names[index + stride - 1].id);
  }
  return names;
}

Bindings modified(Bindings bindings, const Modifier& modifier, Id library) {
  if (modifier.kind == Modifier::Kind::prefix) {
    for (NamedDenotation& each : bindings) each.name = Id(spelled(modifier.names[0].id) + spelled(each.name));
    return bindings;
  }
  const std::multimap<Id, Id> names = mentioned(modifier, bindings, library);
  Bindings kept;
  for (const NamedDenotation& each : bindings) {
    auto [name, end] = names.equal_range(each.name);
    if (name == end && modifier.kind != Modifier::Kind::only) kept.push_back(each);
    if (modifier.kind == Modifier::Kind::except) continue;
    for (; name != end; ++name) kept.push_back({name->second, each.denotation});
  }
  return kept;
}

Ref<Imported> combined(const std::vector<ImportSet>& sets, const List<Value>& interfaces) {
  std::vector<Symbol> libraries;
  std::vector<Imported::Entry> entries;
  auto set = sets.begin();
  for (const Value& library : interfaces) {
    Bindings bindings = library.object<Interface>()->exports;
    for (auto modifier = set->modifiers.rbegin(); modifier != set->modifiers.rend(); ++modifier) {
      bindings = modified(std::move(bindings), *modifier, set->library.id);
    }
    memory::require(entries.size() + bindings.size(), sizeof(Imported::Entry));
    for (const NamedDenotation& each : bindings) entries.push_back({each.name, each.denotation, set->library});
    libraries.push_back((set++)->library);
  }
  return make<Imported>(std::move(libraries), std::move(entries));
}

// `found` is in reverse.
Answer find_each(const List<Symbol>& libraries, const List<Value>& found, const List<ImportSet>& sets, State& state,
                 const Cont& kappa) {
  if (libraries.empty()) return state.give(kappa, combined({sets.begin(), sets.end()}, found.reversed()));
  return find_library(libraries.first(), state,
                      then(captures(libraries.rest(), found, sets, kappa),
                           [](const List<Symbol>& libraries, const List<Value>& found, const List<ImportSet>& sets,
                              const Cont& kappa, const Value& library, State& state) {
                             return find_each(libraries, {library, found}, sets, state, kappa);
                           }));
}

bool is_same_binding(const Value& one, const Value& other) {
  if (one.is<Symbol>() && other.is<Symbol>()) return one.as<Symbol>().id == other.as<Symbol>().id;
  return one.object() == other.object();
}

// A REPL "should permit" one name to be imported with two bindings, and nothing says which it then has.
void note_rivals(const Imported& imported, View view) {
  Monitor* const monitor = monitor_of(view);
  std::map<Id, const Value*> bindings;
  for (const Imported::Entry& entry :
       monitor != nullptr ? std::span(imported.entries) : std::span<const Imported::Entry>()) {
    if (!is_same_binding(*bindings.try_emplace(entry.name, &entry.denotation).first->second, entry.denotation))
      monitor->depended(entry.library.origin, "5.2",
                        "which of two bindings " + spelled(entry.name) + " gets is unspecified");
  }
}

[[noreturn]] void conflict(const Imported::Entry& entry, const Value* source) {
  const std::string other = source != nullptr ? "comes from " + written_name(source->as<Symbol>().id) : "is defined";
  throw Error{.kind = ErrorKind::syntax_error,
              .message = "cannot import " + spelled(entry.name) + " from " + written_name(entry.library.id) +
                         ": that name already " + other + ", and one name cannot have two bindings",
              .origin = entry.library.origin,
              .section = "5.2"};
}

}  // namespace

Answer resolve_imports(std::span<const Value> sets, Origin near, State& state, const Cont& kappa) {
  std::vector<ImportSet> read;
  std::vector<Symbol> libraries;
  for (const Value& set : sets) libraries.push_back(read.emplace_back(read_import_set(set, near, state.sigma)).library);
  return find_each(List<Symbol>::of(libraries), {}, List<ImportSet>::of(read), state, kappa);
}

void bind_imports(const Imported& imported, const Environment& top, Heap heap) {
  if (Monitor* monitor = top.level.number == 0 ? monitor_of(heap) : nullptr) {
    for (const Symbol& library : imported.libraries) monitor->imports(library, top.name);
    for (const Imported::Entry& entry : imported.entries) {
      if (entry.library.id.spelling() == "(scheme r5rs)" && entry.denotation.is<Symbol>())
        monitor->takes_from_r5rs(entry.denotation.as<Symbol>().id.base());
    }
  }
  IntMap<Value> denotations = denotations_at(top.denotations, heap);
  if (is_script(top, heap)) {
    note_rivals(imported, heap);
    for (const auto& [name, denotation, library] : imported.entries) {
      // A script has a variable of its own for each standard procedure, which it may go on assigning.
      const bool is_own = denotation.is_symbol(Id::qualified(standard_module(), name)) &&
                          !is_exported_by(Id("(denote syntax primitive)"), name);
      denotations = bound(std::move(denotations), Symbol{name}, is_own ? Symbol{name} : denotation);
    }
    return heap.set(top.denotations, make<Denotations>(std::move(denotations)));
  }
  IntMap<Value> sources = *import_sources(denotations);
  for (const Imported::Entry& entry : imported.entries) {
    const Value* old = denotations.find(key_of(Symbol{entry.name}));
    if (old != nullptr && !is_same_binding(*old, entry.denotation)) conflict(entry, sources.find(entry.name.index()));
    denotations = bound(std::move(denotations), Symbol{entry.name}, entry.denotation);
    sources = std::move(sources).with(entry.name.index(), entry.library);
  }
  heap.set(top.denotations, make<Denotations>(with_import_sources(std::move(denotations), std::move(sources))));
}

}  // namespace denote
