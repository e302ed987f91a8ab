#include "tests/laws/rename.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <random>
#include <set>

namespace denote::laws {

namespace {

// Names that expansions are apt to bind, and names that they are apt to use.
constexpr std::array temporaries{"t", "x", "tmp", "loop"};
constexpr std::array builtins{"if",   "list", "else", "lambda", "let", "begin",  "set!", "quote", "=>",    "define",
                              "memv", "cons", "eqv?", "append", "+",   "letrec", "-",    "setq",  "progn", "or"};

class Renamer {
 public:
  Renamer(Renaming& result, std::uint64_t seed) : result_(result), random_(seed) {}

  void rename(Term& term) {
    const std::size_t outer = enclosing_.size();
    if (term.is_scope) name_binders(term);
    if (term.variable != 0) term.text = names_.at(term.variable);
    for (Term& part : term.parts) rename(part);
    enclosing_.resize(outer);
  }

 private:
  // Inner binders are named later, and then avoid these names wherever they would capture them.
  void name_binders(const Term& scope) {
    std::set<std::string> taken;
    for_each_term(scope, [&](const Term& term) {
      if (term.kind == Term::Kind::atom) taken.insert(term.text);
      if (names_.contains(term.variable)) taken.insert(names_.at(term.variable));
    });
    // A pattern variable is replaced throughout its template: nothing there can shadow it.
    for (const Term* binder : enclosing_) {
      if (binder->is_pattern_variable) taken.insert(names_.at(binder->variable));
    }
    for (const Term* binder : binders_of(scope)) {
      const std::string name = choose(taken).value_or(binder->text);
      const auto has_name = [&](const Term* other) { return names_.at(other->variable) == name; };
      result_.shadowed_variables += std::any_of(enclosing_.begin(), enclosing_.end(), has_name) ? 1 : 0;
      result_.shadowed_builtins += std::find(builtins.begin(), builtins.end(), name) != builtins.end() ? 1 : 0;
      taken.insert(name);
      names_[binder->variable] = name;
      enclosing_.push_back(binder);
    }
  }

  std::optional<std::string> choose(const std::set<std::string>& taken) {
    for (int attempt = 0; attempt < 8; ++attempt) {
      const char* name =
          random_() % 2 == 0 ? temporaries[random_() % temporaries.size()] : builtins[random_() % builtins.size()];
      if (!taken.contains(name)) return name;
    }
    return std::nullopt;
  }

  Renaming& result_;
  std::mt19937_64 random_;
  std::map<int, std::string> names_;
  std::vector<const Term*> enclosing_;
};

}  // namespace

Renaming rename_variables(Program program, std::uint64_t seed) {
  Renaming result{std::move(program)};
  Renamer(result, seed).rename(result.program.forms);
  return result;
}

}  // namespace denote::laws
