#include "semantics/workbench/layout.hpp"

#include <map>
#include <set>

#include "semantics/text/pretty.hpp"
#include "semantics/text/printer.hpp"

namespace denote::workbench {

namespace {

// An atom that has already been printed.
struct Word : Object {
  static constexpr Kind kind{"word"};
  explicit Word(std::string printed) : Object(kind), text(std::move(printed)) {}
  [[nodiscard]] std::string describe() const override { return text; }
  std::string text;
};

class Writer {
 public:
  explicit Writer(const Recording& recording) : recording_(recording) {}

  void survey(const Term& term) {
    for (const Term& part : term.parts) survey(part);
    if (term.shape != Term::Shape::atom) return;
    const Atom& atom = recording_.atoms[term.number];
    if (atom.kind != Atom::Kind::identifier) return;
    const std::vector<std::uint32_t>& referents = recording_.occurrences[atom.occurrence].referents;
    if (!referents.empty()) referents_[atom.text].insert(referents.front());
  }

  std::string text(const Term& term, std::optional<std::size_t> width) {
    const Value form = datum(term);
    return width ? pretty(form, sigma_, *width) : print(form, sigma_);
  }

 private:
  Value datum(const Term& term) {
    if (term.shape == Term::Shape::atom) {
      const Atom& atom = recording_.atoms[term.number];
      const bool is_ambiguous = atom.step != 0 && referents_[atom.text].size() > 1;
      return make<Word>(is_ambiguous ? atom.text + ":" + std::to_string(atom.step) : atom.text);
    }
    std::vector<Value> parts;
    parts.reserve(term.parts.size());
    for (const Term& part : term.parts) parts.push_back(datum(part));
    Heap heap(sigma_);
    if (term.shape == Term::Shape::vector) return heap.run_of<Vector>(parts);
    if (term.shape == Term::Shape::list) return heap.list(parts);
    return heap.list(std::span(parts).first(parts.size() - 1), parts.back());
  }

  const Recording& recording_;
  std::map<std::string_view, std::set<std::uint32_t>> referents_;  // by spelling
  Store sigma_;
};

}  // namespace

RewriteText text_of(const Rewrite& rewrite, const Recording& recording, std::optional<std::size_t> width) {
  Writer writer(recording);
  writer.survey(rewrite.before);
  if (!rewrite.after) return {writer.text(rewrite.before, width), std::nullopt};
  writer.survey(*rewrite.after);
  return {writer.text(rewrite.before, width), writer.text(*rewrite.after, width)};
}

}  // namespace denote::workbench
