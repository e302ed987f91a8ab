// The standard keywords as denotations, and the libraries' exports.
#include <unordered_map>

#include "semantics/expander/engine.hpp"
#include "semantics/expander/syntax.hpp"
#include "semantics/tower/standard_procedures.hpp"

namespace denote {

namespace {

class Builtin : public Syntax {
 public:
  explicit Builtin(const StandardKeyword& row) : Syntax(Id(row.name), row.role, row.shape), row_(row) {}

  Answer apply(Use& use, State& state, const Cont& kappa) const override {
    if (const auto* rewrite = get_if<StandardKeyword::Rewrite>(&row_.code)) return state.give(kappa, (*rewrite)(use));
    return get<StandardKeyword::Control>(row_.code)(use, state, kappa);
  }
  [[nodiscard]] Library libraries() const { return row_.libraries; }

 private:
  const StandardKeyword& row_;
};

const std::vector<Ref<Builtin>>& builtins() {
  static const std::vector<Ref<Builtin>> all = [] {
    std::vector<Ref<Builtin>> made;
    for (const StandardKeywords rows : keyword_tables()) {
      for (const StandardKeyword& row : rows) made.push_back(make<Builtin>(row));
    }
    return made;
  }();
  return all;
}

Value standard_variable(Id name) { return Symbol{Id::qualified(standard_module(), name)}; }

}  // namespace

Value standard(std::string_view name) {
  static const std::unordered_map<std::string_view, Value> keywords = [] {
    std::unordered_map<std::string_view, Value> by_name;
    for (const Ref<Builtin>& keyword : builtins()) by_name.emplace(keyword->name().spelling(), keyword);
    return by_name;
  }();
  const auto keyword = keywords.find(name);
  return keyword != keywords.end() ? keyword->second : standard_variable(Id(name));
}

const IntMap<Value>& standard_keywords() {
  static const IntMap<Value> denotations = [] {
    IntMap<Value> entries;
    for (const Ref<Builtin>& keyword : builtins()) {
      if (!keyword->name().spelling().starts_with('%') && is_everywhere(keyword->libraries()))
        entries = bound(std::move(entries), Symbol{keyword->name()}, keyword);
    }
    return entries;
  }();
  return denotations;
}

std::vector<NamedDenotation> library_exports(Library library) {
  std::vector<NamedDenotation> exports;
  for (const Ref<Builtin>& keyword : builtins()) {
    if (includes(keyword->libraries(), library)) exports.push_back({keyword->name(), keyword});
  }
  for (const auto& [name, procedure] : standard_procedures()) {
    if (includes(procedure->primitive().libraries, library)) exports.push_back({name, standard_variable(name)});
  }
  return exports;
}

IntMap<Value> library_denotations(Library library, bool with_procedures) {
  IntMap<Value> entries;
  for (const auto& [name, denotation] : library_exports(library)) {
    if (with_procedures || !denotation.is<Symbol>()) entries = bound(std::move(entries), Symbol{name}, denotation);
  }
  return entries;
}

}  // namespace denote
