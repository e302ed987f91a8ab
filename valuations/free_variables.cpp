#include "valuations/free_variables.hpp"

#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "domains/int_map.hpp"

namespace denote {

namespace {

// What the analysis needs of one form.
template <class Program>
struct Outline {
  enum class Mention : std::uint8_t { nothing, reference, assignment, module };
  std::vector<Program> parts = {};
  Parameters binds = {};
  Mention mention = Mention::nothing;
  Symbol name{Id(Keyword::none)};
};

// The variables bound on every path to a form. Sets share their older members.
class BoundSets {
 public:
  using Set = std::uint32_t;
  static constexpr Set empty = 0;

  [[nodiscard]] bool contains(Set set, Id nu) const { return sets_[set].members.find(nu.index()) != nullptr; }
  [[nodiscard]] std::uint32_t size(Set set) const { return sets_[set].size; }

  Set with(Set set, Id nu) {
    if (contains(set, nu)) return set;
    const auto extended = static_cast<Set>(sets_.size());
    sets_.push_back({nu, set, size(set) + 1, sets_[set].members.with(nu.index(), extended)});
    return extended;
  }

  // Costs only as much as the smaller set has added since the two parted.
  Set intersection(Set one, Set other) {
    if (size(one) > size(other)) std::swap(one, other);
    std::vector<Id> common;
    for (; one != empty; one = sets_[one].older) {
      const Set* added_by = sets_[other].members.find(sets_[one].newest.index());
      if (added_by != nullptr && *added_by == one) break;
      if (added_by != nullptr) common.push_back(sets_[one].newest);
    }
    for (const Id nu : common) one = with(one, nu);
    return one;
  }

 private:
  struct Entry {
    Id newest;
    Set older;
    std::uint32_t size;
    IntMap<Set> members;  // each with the set that added it
  };
  std::deque<Entry> sets_{{Id(Keyword::none), empty, 0, {}}};
};

// `Language` gives `outline(form)`, and `identity(form)` for a form that may be shared.
template <class Program, class Language>
class Analysis {
 public:
  Analysis(const Program& root, const Language& language) {
    explore(root, language);
    vertices_.front().bound = BoundSets::empty;
    while (propagate()) {
    }
  }

  [[nodiscard]] FreeVariables result() const {
    using Mention = typename Outline<Program>::Mention;
    FreeVariables found;
    std::array<std::unordered_set<std::uint32_t>, 3> seen;
    for (const Vertex& vertex : vertices_) {
      const auto& [parts, binds, mention, name] = vertex.outline;
      if (mention == Mention::module && seen[0].insert(name.id.index()).second) found.loaded.push_back(name);
      if (mention == Mention::nothing || mention == Mention::module || sets_.contains(*vertex.bound, name.id)) continue;
      if (seen[1].insert(name.id.index()).second) found.names.push_back(name);
      if (mention == Mention::assignment && seen[2].insert(name.id.index()).second) found.assigned.push_back(name);
    }
    return found;
  }

 private:
  struct Vertex {
    Outline<Program> outline;
    std::vector<std::size_t> successors = {};
    std::optional<BoundSets::Set> bound = {};
  };

  void explore(const Program& root, const Language& language) {
    std::unordered_map<std::uintptr_t, std::size_t> known;
    std::vector<std::size_t> path;
    const auto reach = [&](const Program& form) {
      if (const std::optional<std::uintptr_t> identity = language.identity(form)) {
        const auto [entry, is_new] = known.try_emplace(*identity, vertices_.size());
        if (!is_new) return entry->second;
      }
      path.push_back(vertices_.size());
      vertices_.push_back({language.outline(form)});
      return path.back();
    };
    for (reach(root); !path.empty();) {
      Vertex& vertex = vertices_[path.back()];
      if (vertex.successors.size() < vertex.outline.parts.size()) {
        vertex.successors.push_back(reach(vertex.outline.parts[vertex.successors.size()]));
      } else {
        finished_.push_back(path.back());
        path.pop_back();
      }
    }
  }

  // One pass, in which a form comes after all that contain it, cycles aside. True if a set shrank.
  bool propagate() {
    bool shrank = false;
    for (auto index = finished_.rbegin(); index != finished_.rend(); ++index) {
      const Vertex& vertex = vertices_[*index];
      BoundSets::Set inside = *vertex.bound;
      for (const Id nu : vertex.outline.binds.required) inside = sets_.with(inside, nu);
      if (vertex.outline.binds.rest) inside = sets_.with(inside, *vertex.outline.binds.rest);
      for (const std::size_t successor : vertex.successors) {
        std::optional<BoundSets::Set>& bound = vertices_[successor].bound;
        const BoundSets::Set met = bound ? sets_.intersection(*bound, inside) : inside;
        shrank = shrank || (bound && sets_.size(met) < sets_.size(*bound));
        bound = met;
      }
    }
    return shrank;
  }

  std::deque<Vertex> vertices_;  // in the order of the text
  std::vector<std::size_t> finished_;
  BoundSets sets_;
};

struct FormLanguage {
  using Shape = Outline<Form>;

  static std::optional<std::uintptr_t> identity(const Form& pi) {
    return reinterpret_cast<std::uintptr_t>(pi.identity());
  }

  static Shape outline(const Form& whole) {
    return visit(Cases{[](const form::Variable& pi) {
                         return Shape{{}, {}, Shape::Mention::reference, {pi.name, pi.origin}};
                       },
                       [](const form::Quote& /*pi*/) { return Shape{}; },
                       [](const form::If& pi) {
                         return Shape{{pi.test, pi.consequent, pi.alternative}};
                       },
                       [](const form::Setq& pi) {
                         return Shape{{pi.value}, {}, Shape::Mention::assignment, {pi.name, pi.origin}};
                       },
                       [](const form::Progn& pi) {
                         return Shape{{pi.forms.begin(), pi.forms.end()}};
                       },
                       [](const form::Lambda& pi) {
                         return Shape{{pi.body}, pi.parameters};
                       },
                       [](const form::Combination& pi) {
                         const Forms parts(pi.function, pi.operands);
                         return Shape{{parts.begin(), parts.end()}};
                       },
                       [](const form::LoadModule& pi) {
                         return Shape{{}, {}, Shape::Mention::module, {pi.module, pi.origin}};
                       },
                       [](const form::EvalCm& pi) { return Shape{{pi.argument}}; }},
                 whole.sum());
  }
};

struct TextLanguage {
  using Shape = Outline<Value>;
  const DefinitionStore& sigma_D;

  static std::optional<std::uintptr_t> identity(const Value& pi) {
    return pi.is<Pair>() ? std::optional<std::uintptr_t>(pi.as<Pair>().car().index()) : std::nullopt;
  }

  [[nodiscard]] Shape outline(const Value& pi) const {
    if (const auto* nu = pi.get_if<Symbol>()) return {{}, {}, Shape::Mention::reference, *nu};
    Shape shape{sigma_D.subforms(pi)};
    const Keyword keyword = pi.is<Pair>() ? sigma_D.keyword(pi) : Keyword::quote;
    if (keyword == Keyword::lambda) shape.binds = sigma_D.parameters(pi);
    if (keyword == Keyword::setq || keyword == Keyword::load_module) {
      shape.mention = keyword == Keyword::setq ? Shape::Mention::assignment : Shape::Mention::module;
      shape.name = {sigma_D.cadr(pi).as<Symbol>().id, pi.origin()};
    }
    return shape;
  }
};

}  // namespace

FreeVariables FV(const Form& pi) { return Analysis(pi, FormLanguage{}).result(); }

FreeVariables FV_prime(const Text& pi) { return Analysis(pi.pi.value, TextLanguage{*pi.sigma_D}).result(); }

}  // namespace denote
