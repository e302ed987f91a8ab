#include "semantics/tower/readable.hpp"

#include <map>
#include <memory_resource>
#include <set>
#include <unordered_set>

#include "domains/datum.hpp"
#include "semantics/tower/heads.hpp"
#include "semantics/tower/pure_scheme.hpp"
#include "semantics/tower/standard_procedures.hpp"

namespace denote {

namespace {

Id plain(Id id) {
  while (id.mark() == Id::Mark::local || id.mark() == Id::Mark::generated || id.mark() == Id::Mark::qualified)
    id = id.base();
  return id.mark() == Id::Mark::plain ? id : Id(id.spelling());
}

// Meets each pair of a program's code once, in the order of the text.
template <class Visitor>
void walk(const Value& program, View view, Visitor& visitor) {
  struct Task {
    Value form;
    bool leaving;
  };
  std::pmr::monotonic_buffer_resource arena;
  std::pmr::unordered_set<std::uint32_t> seen(&arena);
  for (std::vector<Task> tasks{{program, false}}; !tasks.empty();) {
    const Task task = std::move(tasks.back());
    tasks.pop_back();
    if (task.leaving) {
      visitor.leave(task.form);
    } else if (const auto* symbol = task.form.template get_if<Symbol>()) {
      visitor.variable(symbol->id);
    } else if (task.form.template is<Pair>() && seen.insert(task.form.template as<Pair>().car().index()).second) {
      const std::optional<Spine> spine = view.spine(task.form);
      if (!spine || spine->elements.front().is_symbol(heads().quote.id)) continue;
      visitor.enter(spine->elements);
      tasks.push_back({task.form, true});
      tasks.push_back({spine->tail, false});
      for (auto part = spine->elements.rbegin(); part != spine->elements.rend(); ++part)
        tasks.push_back({*part, false});
    }
  }
}

// The variables that a form mentions, and those it defines or assigns.
struct Census {
  std::vector<Id> mentioned;
  std::set<Id> assigned;

  void variable(Id id) { mentioned.push_back(id); }
  void enter(const std::vector<Value>& parts) {
    const bool assigns = parts[0].is_symbol(heads().define.id) || parts[0].is_symbol(heads().set.id);
    if (assigns && parts.size() > 1 && parts[1].is<Symbol>()) assigned.insert(parts[1].as<Symbol>().id);
  }
  void leave(const Value& /*form*/) {}
};

class Namer {
 public:
  Namer(std::span<const Value> forms, Heap heap) : heap_(heap) {
    for (const Value& form : forms) walk(form, heap_, whole_);
    for (const Id id : whole_.mentioned) {
      if (id.mark() == Id::Mark::plain || id.mark() == Id::Mark::qualified) taken_.insert(plain(id));
    }
    for (const Id id : whole_.mentioned) {
      if (id.mark() != Id::Mark::plain && id.mark() != Id::Mark::local && !names_.contains(id)) name_global(id);
    }
  }

  // Saves the standard procedures that macros rely on and the program redefines.
  [[nodiscard]] std::vector<Value> prologue() const { return prologue_; }

  Value renamed(const Value& form) {
    Census census;
    walk(form, heap_, census);
    visible_.clear();
    for (const Id id : census.mentioned) {
      if (id.mark() != Id::Mark::local) visible_.insert(name_of(id));
    }
    walk(form, heap_, *this);
    return copy_datum(form, heap_, heap_, Mutability::variable, [&](const Value& atom) -> Value {
      if (atom.is<Unspecified>()) return heap_.list({heads().if_, Boolean{false}, Boolean{false}});
      return atom.is<Symbol>() ? Symbol{name_of(atom.as<Symbol>().id)} : atom;
    });
  }

  void variable(Id /*id*/) {}
  void enter(const std::vector<Value>& parts) {
    scopes_.emplace_back();
    if (!parts[0].is_symbol(heads().lambda.id) || parts.size() < 2) return;
    if (const std::optional<Spine> formals = heap_.spine(parts[1])) {
      for (const Value& formal : formals->elements) name_local(formal);
      name_local(formals->tail);
    }
    for (const Value& form : std::span(parts).subspan(2)) {
      if (form.is<Pair>() && heap_.car(form).is_symbol(heads().define.id) && heap_.cdr(form).is<Pair>()) {
        name_local(heap_.cadr(form));
      }
    }
  }
  void leave(const Value& /*form*/) {
    for (auto local = scopes_.back().rbegin(); local != scopes_.back().rend(); ++local) {
      visible_.erase(name_of(*local));
      --enclosing_[plain(*local)];
    }
    scopes_.pop_back();
  }

 private:
  [[nodiscard]] Id name_of(Id id) const {
    const auto found = names_.find(id);
    return found != names_.end() ? found->second : id;
  }

  // The first of x, x.1, x.2, … from number `from` that is free.
  static Id unused(Id id, std::size_t& from, const std::set<Id>& used) {
    for (;; ++from) {
      const Id candidate = from == 0 ? plain(id) : Id(std::string(id.spelling()) + "." + std::to_string(from));
      if (!used.contains(candidate) && !is_pure_keyword(candidate)) return candidate;
    }
  }

  void name_global(Id id) {
    const bool is_standard = id.qualifier() == standard_module();
    if (is_standard && !whole_.assigned.contains(plain(id))) {
      names_.emplace(id, plain(id));
      return;
    }
    std::size_t& suffix = last_suffix_.try_emplace(plain(id), 1).first->second;
    const Id name = unused(id, suffix, taken_);
    taken_.insert(name);
    names_.emplace(id, name);
    if (is_standard) prologue_.push_back(heap_.list({heads().define, Symbol{name}, Symbol{plain(id)}}));
  }

  void name_local(const Value& binder) {
    if (!binder.is<Symbol>() || binder.as<Symbol>().id.mark() != Id::Mark::local) return;
    const Id id = binder.as<Symbol>().id;
    std::size_t suffix = enclosing_[plain(id)]++;
    const Id name = unused(id, suffix, visible_);
    names_.insert_or_assign(id, name);
    visible_.insert(name);
    scopes_.back().push_back(id);
  }

  Heap heap_;
  Census whole_;
  std::map<Id, Id> names_;
  std::set<Id> taken_;  // by the program's globals
  std::map<Id, std::size_t> last_suffix_;
  std::vector<Value> prologue_;
  std::set<Id> visible_;                 // the current form's globals, and the locals in scope
  std::map<Id, std::size_t> enclosing_;  // how many locals in scope have each spelling
  std::vector<std::vector<Id>> scopes_;
};

}  // namespace

std::vector<Value> with_readable_names(std::span<const Value> forms, Heap heap) {
  Namer namer(forms, heap);
  std::vector<Value> renamed = namer.prologue();
  for (const Value& form : forms) renamed.push_back(namer.renamed(form));
  return renamed;
}

}  // namespace denote
