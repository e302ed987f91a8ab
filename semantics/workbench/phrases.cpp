#include "semantics/workbench/phrases.hpp"

#include "semantics/text/printer.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::workbench {

namespace {

// In characters. Each level of a form adds one, so it also bounds the recursion.
constexpr std::size_t longest_phrase = 72;

// Each `write` gives the name of the rule for what it has written.
class PhraseWriter {
 public:
  explicit PhraseWriter(View view) : view_(view) {}

  std::string_view write(const Form& pi) {
    return visit(
        Cases{[&](const form::Variable& it) { return variable(it.name); },
              [&](const form::Quote& it) { return quotation(it.datum); },
              [&](const form::If& it) {
                return compound("if", "", std::array{it.test, it.consequent, it.alternative});
              },
              [&](const form::Setq& it) { return compound("setq", name(it.name), std::array{it.value}); },
              [&](const form::Progn& it) { return compound("progn", "", it.forms); },
              [&](const form::Lambda& it) { return compound("lambda", formals(it.parameters), std::array{it.body}); },
              [&](const form::Combination& it) { return compound("", "", Forms(it.function, it.operands)); },
              [&](const form::LoadModule& it) { return compound("load-module", name(it.module), Forms()); },
              [&](const form::EvalCm& it) { return compound("eval/cm", "", std::array{it.argument}); }},
        pi.sum());
  }

  std::string_view write(const Text& text) {
    const Value& pi = text.pi.value;
    const DefinitionStore& sigma_D = *text.sigma_D;
    if (pi.is<Symbol>()) return variable(pi.as<Symbol>().id);
    if (!pi.is<Pair>()) return quotation(pi);
    const Keyword keyword = sigma_D.keyword(pi);
    if (keyword == Keyword::quote) return quotation(sigma_D.cadr(pi));
    std::string first;
    if (keyword == Keyword::setq || keyword == Keyword::load_module) first = name(sigma_D.cadr(pi).as<Symbol>().id);
    if (keyword == Keyword::lambda) first = formals(sigma_D.parameters(pi));
    std::vector<Text> parts;
    for (const Value& part : sigma_D.subforms(pi)) parts.push_back({{part}, text.sigma_D});
    return compound(keyword == Keyword::none ? "" : Id(keyword).spelling(), first, parts);
  }

  [[nodiscard]] std::string text() const {
    return is_full() ? std::string(first_characters(text_, longest_phrase)) + "..." : text_;
  }

 private:
  [[nodiscard]] bool is_full() const { return count_characters(text_) > longest_phrase; }
  [[nodiscard]] std::string name(Id id) const { return print_abbreviated(Symbol{id}, view_, longest_phrase); }

  [[nodiscard]] std::string formals(const Parameters& parameters) const {
    if (parameters.required.empty()) return parameters.rest ? name(*parameters.rest) : "()";
    std::string text;
    for (const Id nu : parameters.required) text += (text.empty() ? "(" : " ") + name(nu);
    return text + (parameters.rest ? " . " + name(*parameters.rest) : "") + ")";
  }

  std::string_view variable(Id nu) {
    text_ += name(nu);
    return "variable";
  }

  std::string_view quotation(const Value& datum) {
    if (datum.is<Pair>() || datum.is<Symbol>() || datum.is<Nil>()) text_ += '\'';
    text_ += print_abbreviated(datum, view_, longest_phrase);
    return "quote";
  }

  template <class Parts>
  std::string_view compound(std::string_view keyword, const std::string& first, const Parts& parts) {
    text_.append("(").append(keyword).append(first.empty() ? "" : " ").append(first);
    bool is_first = keyword.empty();
    for (const auto& part : parts) {
      if (is_full()) break;
      if (!std::exchange(is_first, false)) text_ += ' ';
      write(part);
    }
    text_ += ')';
    return keyword.empty() ? "combination" : keyword;
  }

  View view_;
  std::string text_;
};

}  // namespace

Phrasing phrasing_of(const Equation& equation) {
  PhraseWriter writer(equation.sigma);
  const std::string_view rule = visit([&](const auto& pi) { return writer.write(pi); }, equation.pi);
  return {rule, writer.text()};
}

}  // namespace denote::workbench
