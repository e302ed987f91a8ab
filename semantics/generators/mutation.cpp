#include "semantics/generators/mutation.hpp"

#include <algorithm>

#include "semantics/generators/dealing.hpp"
#include "semantics/generators/edits.hpp"
#include "semantics/generators/respelling.hpp"
#include "semantics/generators/writer.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/numbers/notation.hpp"
#include "semantics/text/bundle.hpp"
#include "semantics/tower/standard_procedures.hpp"

namespace denote::generation {

namespace {

using namespace textual;

// The respeller recurses.
constexpr std::size_t deepest_respelled = 200;

std::size_t depth_of(const Tokens& tokens) {
  std::size_t deepest = 0;
  const std::vector<std::size_t> ends = datum_ends(tokens);
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    while (!open.empty() && open.back() <= at) open.pop_back();
    open.push_back(ends[at]);
    deepest = std::max(deepest, open.size());
  }
  return deepest;
}

// The procedures of the same section that take the same numbers of arguments.
std::vector<std::string_view> kin_of(std::string_view name, const Swarm& swarm, Standard standard) {
  const std::vector<StandardProcedure>& all = standard_procedures();
  const auto own = std::ranges::find(all, Id(name), &StandardProcedure::name);
  std::vector<std::string_view> kin;
  for (const auto& [other, procedure] : own != all.end() ? std::span(all) : std::span<const StandardProcedure>()) {
    const Primitive& row = procedure->primitive();
    const Primitive& model = own->procedure->primitive();
    const bool is_there =
        includes(row.libraries, standard == Standard::r5rs ? Library::r5rs : Library::base) && swarm.has(row.name);
    if (is_there && row.section == model.section && row.arity.least == model.arity.least &&
        row.arity.most == model.arity.most)
      kin.push_back(row.name);
  }
  return kin;
}

class Mutator {
 public:
  Mutator(const std::vector<std::string>& corpus, const Recipe& recipe, Random& random)
      : corpus_(corpus),
        steering_{rules_of(recipe.profile == Profile::r5rs ? Standard::r5rs : Standard::r7rs), random,
                  Swarm(recipe.without)},
        random_(random),
        bundle_(unpack(random.among(corpus))),
        tokens_(tokenise(bundle_.program)) {}

  std::string mutant() && {
    for (std::size_t left = 1 + random_.below(2); left > 0 && imports_end(tokens_) < tokens_.size(); --left) change();
    bundle_.program = render(tokens_);
    if (random_.one_in(8) && depth_of(tokens_) < deepest_respelled) {
      const std::string header(header_of(bundle_.program));
      bundle_.program =
          header + respelled(bundle_.program.substr(header.size()), {steering_.rules.standard(), 8}, random_) + "\n";
    }
    return pack(bundle_);
  }

 private:
  // The start of a datum after the imports that passes the test, if a few draws find one.
  template <class Test>
  std::optional<std::size_t> any_place(const Tokens& tokens, const Test& test) {
    constexpr int most_draws = 40;
    const std::size_t start = imports_end(tokens);
    for (int draw = 0; draw < most_draws && start < tokens.size(); ++draw) {
      if (const std::size_t at = start + random_.below(tokens.size() - start); test(at)) return at;
    }
    return std::nullopt;
  }

  // A call or a form, and probably no definition, binding or list of parameters.
  std::optional<std::size_t> any_expression(const Tokens& tokens) {
    return any_place(tokens, [&](std::size_t at) {
      if (!opens_form(tokens[at]) || at + 2 >= tokens.size() || tokens[at + 1].starts_with("define") ||
          opens_form(tokens[at + 1]))
        return false;
      const std::string before = at > 0 ? tokens[at - 1] : "";
      return !opens_form(before) && !is_prefix(before) && before != "lambda" && before != "define";
    });
  }

  static std::string text_at(const Tokens& tokens, std::size_t at) {
    return render(slice(tokens, at, datum_ends(tokens)[at]));
  }

  void replace(std::size_t at, std::string text) {
    tokens_ = edited(tokens_, {{.begin = at, .end = datum_ends(tokens_)[at], .text = std::move(text)}});
  }

  void change() {
    const std::size_t kind = random_.below(8);
    if (kind < 3) return change_a_constant();
    if (kind < 5) return change_a_name();
    const std::optional<std::size_t> at = any_expression(tokens_);
    if (!at) return;
    if (kind < 7) {
      const std::string expression = text_at(tokens_, *at);
      Steering around = steering_;
      around.given = expression;
      return replace(*at, expansion_of("wrap-given", around));
    }
    const Tokens donor = tokenise(unpack(random_.among(corpus_)).program);
    if (const std::optional<std::size_t> part = any_expression(donor)) replace(*at, text_at(donor, *part));
  }

  static std::string_view type_of(const std::string& token) {
    if (token.starts_with('"')) return "quoted-string";
    if (token.starts_with("#\\")) return "character";
    if (token == "#t" || token == "#f") return "bool";
    const std::optional<Value> number = token.starts_with('#') ? std::nullopt : parse_number(token);
    return !number ? "" : number->is<Flonum>() ? "tame-float" : "integer-for-a-constant";
  }

  void change_a_constant() {
    const auto at = any_place(tokens_, [&](std::size_t each) { return !type_of(tokens_[each]).empty(); });
    if (at) replace(*at, expansion_of(type_of(tokens_[*at]), steering_));
  }

  void change_a_name() {
    const auto at = any_place(tokens_, [&](std::size_t each) { return is_standard_name(Id(tokens_[each])); });
    const std::vector<std::string_view> kin =
        at ? kin_of(tokens_[*at], steering_.swarm, steering_.rules.standard()) : std::vector<std::string_view>();
    if (at && !kin.empty()) tokens_[*at] = random_.among(kin);
  }

  const std::vector<std::string>& corpus_;
  Steering steering_;
  Random& random_;
  Bundle bundle_;
  Tokens tokens_;
};

}  // namespace

std::string mutant_of(const std::vector<std::string>& corpus, const Recipe& recipe, Random& random) {
  return Mutator(corpus, recipe, random).mutant();
}

}  // namespace denote::generation
