#include "tests/laws/tower_twins.hpp"

#include <array>
#include <set>

namespace denote::laws {

namespace {

Term atom(std::string text) { return {.kind = Term::Kind::atom, .text = std::move(text)}; }

bool starts_with(const Term& term, std::string_view word) { return !term.parts.empty() && term.parts[0].text == word; }

// Outermost first.
void rewrite(Term& term, const std::function<void(Term&)>& change) {
  change(term);
  for (Term& part : term.parts) rewrite(part, change);
}

// A program is definitions, each (macro a b template), and then a use.
// clang-format off
const std::initializer_list<Production> twin_productions = {
    {"program", 1, "", "((m=macro a=template b=template <template,a,b>) (n=macro c=template d=template <template,c,d,m>) "
                       "(display ([lambda (x=use y=use) (n <use,x,y,m,n> (m <use,x,y,m,n> y))] 11 13)))"},
    {"template", 1, "", "1|2|3"},
    {"template", 8, "", "@template"},
    {"template", 4, "", "(+|- <template> <template>)"},
    {"template", 4, "", "([lambda (t=template) (- <template,t> t)] <template>)"},
    {"template", 1, "", "(if (odd? <template>) <template> <template>)"},
    {"template", 1, "", "(begin (display <template>) <template>)"},
    {"template", 2, "", "(@macro <template> <template>)"},
    {"use", 1, "", "5|7"},
    {"use", 8, "", "@use"},
    {"use", 1, "", "(* 2 <use>)"},
    {"use", 1, "", "(begin (write <use>) <use>)"},
    {"use", 3, "", "([lambda (x=use) <use,x>] <use>)"},
    {"use", 2, "", "(@macro <use> <use>)"},
};
// clang-format on

// Variables of both sides take names that clash. One may capture another on its own side, alike in every twin.
Term with_clashing_names(const Program& twins) {
  constexpr std::array names{"t", "u", "+", "t", "-", "u", "odd?", "display"};
  Term forms = twins.forms;
  rewrite(forms, [&](Term& term) {
    if (term.variable == 0) return;
    if (term.text.starts_with('t')) term.text = names[term.variable % 2];
    if (term.text.starts_with('x') || term.text.starts_with('y')) term.text = names[term.variable % names.size()];
  });
  return forms;
}

struct Macro {
  std::string name;
  std::string parameters;
  Term shape;
};

struct Twins {
  std::vector<Macro> macros;
  Term use;
};

Twins parts_of(const Program& program) {
  const Term forms = with_clashing_names(program);
  Twins twins{{}, forms.parts.back()};
  for (std::size_t index = 0; index + 1 < forms.parts.size(); ++index) {
    const std::vector<Term>& parts = forms.parts[index].parts;
    twins.macros.push_back({parts[0].text, parts[1].text + " " + parts[2].text, parts[3]});
  }
  return twins;
}

using Spelling = std::function<std::string(const std::string& word)>;

// An expression that builds the template. `spell` gives the expression for a word that is free in it.
std::string builder(const Term& shape, const Spelling& spell) {
  if (shape.kind != Term::Kind::list) {
    const bool is_number = shape.text.find_first_not_of("0123456789") == std::string::npos;
    const bool is_variable = shape.variable != 0 && !shape.text.starts_with('m');
    return is_number || is_variable ? shape.text : spell(shape.text);
  }
  std::string text = "(list";
  for (const Term& part : shape.parts) text += " " + builder(part, spell);
  return text + ")";
}

std::string expander_body(const Macro& macro, const Spelling& spell,
                          const std::string& temporaries = "(gensym) (gensym)") {
  return "((lambda (t u) " + builder(macro.shape, spell) + ") " + temporaries + ")";
}

std::string abbreviation(const Macro& macro, const std::string& body) {
  return "(define-abbreviation (" + macro.name + " " + macro.parameters + ") " + body + ")";
}

std::string modifier(const Macro& macro) {
  const std::string body = expander_body(macro, [](const std::string& word) {
    if (word == "begin") return std::string("'progn");
    return word == "if" || word == "lambda" || word.starts_with('m') ? "'" + word : "'(access standard " + word + ")";
  });
  return "(setq " + macro.name + " (lambda (syntax) (lambda (text m) (if (if (pair? text) (eq? (car text) '" +
         macro.name + ") #f) (m (apply (lambda (" + macro.parameters + ") " + body +
         ") (cdr text)) m) (syntax text m)))))\n";
}

}  // namespace

Program with_global_abbreviations(Program program) {
  rewrite(program.forms, [](Term& term) {
    if (!starts_with(term, "let-abbreviation")) return;
    Term definition = term.parts[1].parts[0];
    definition.parts.insert(definition.parts.begin(), atom("define-abbreviation"));
    term.parts[0] = atom("begin");
    term.parts[1] = std::move(definition);
  });
  return program;
}

Program with_shadowing_abbreviations(Program program) {
  rewrite(program.forms, [](Term& term) {
    if (!starts_with(term, "let-abbreviation")) return;
    const int macro = term.parts[1].parts[0].parts[0].parts[0].variable;
    bool could_capture = false;
    for_each_term(term.parts[2], [&](const Term& part) {
      const bool is_in_template = (starts_with(part, "quote") && part.parts.back().variable == macro);
      could_capture = could_capture || part.text == "own" || is_in_template;
    });
    if (could_capture) return;
    rewrite(term, [&](Term& part) {
      if (part.variable == macro) part.text = "own";
    });
  });
  return program;
}

const Grammar& twin_grammar() {
  static const Grammar grammar{{{"template", "0"}, {"use", "0"}}, twin_productions};
  return grammar;
}

std::string as_syntax_rules(const Program& twins) {
  const Twins parts = parts_of(twins);
  std::string text;
  for (const Macro& macro : parts.macros) {
    text += "(define-syntax " + macro.name + " (syntax-rules () ((_ " + macro.parameters + ") " + text_of(macro.shape) +
            ")))\n";
  }
  return text + text_of(parts.use);
}

std::string as_abbreviations(const Program& twins) {
  const Twins parts = parts_of(twins);
  std::string text;
  for (const Macro& macro : parts.macros) {
    std::set<std::string> words;
    const std::string body =
        expander_body(macro, [&](const std::string& word) { return "%" + *words.insert(word).first; });
    text += "(with-aliases (";
    for (const std::string& word : words) text.append("(%").append(word).append(" ").append(word).append(")");
    text += ") " + abbreviation(macro, body) + ")\n";
  }
  return text + text_of(parts.use);
}

std::string as_careless_abbreviations(const Program& twins) {
  const Twins parts = parts_of(twins);
  const Spelling quoted = [](const std::string& word) { return "'" + word; };
  std::string text;
  for (const Macro& macro : parts.macros) text += abbreviation(macro, expander_body(macro, quoted, "'t 'u")) + "\n";
  return text + text_of(parts.use);
}

std::string as_syntax_modifiers(const Program& twins) {
  Twins parts = parts_of(twins);
  rewrite(parts.use, [](Term& term) {
    if (term.text == "begin") term.text = "progn";
  });
  std::string names;
  std::string modifiers;
  std::string body = "(setq main (lambda () " + text_of(parts.use) + "))";
  for (const Macro& macro : parts.macros) {
    names += macro.name + " ";
    modifiers += modifier(macro);
    body.insert(0, "(with-syntax (macros " + macro.name + ") ").append(")");
  }
  return "(defmodule macros (expose standard) (" + names + ")\n" + modifiers + ")\n" +
         "(defmodule user (expose standard) (main) " + body + ")\n(start-module user main)";
}

}  // namespace denote::laws
