#include "semantics/differential/vocabulary.hpp"

#include <algorithm>

#include "semantics/expander/syntax.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/numbers/notation.hpp"
#include "semantics/numbers/number.hpp"
#include "semantics/text/lexicon.hpp"

namespace denote::differential {

namespace {

Vocabulary exports_of(std::initializer_list<std::string_view> libraries, Vocabulary names) {
  for (const std::string_view library : libraries) {
    const auto exports = built_in_exports(Id("(scheme " + std::string(library) + ")"));
    for (const NamedDenotation& each : exports.value_or(std::vector<NamedDenotation>())) {
      names.emplace(each.name.spelling());
    }
  }
  return names;
}

const Vocabulary& r5rs_names() {
  static const Vocabulary names =
      exports_of({"r5rs"}, {"...", "_", "=>", "else", "syntax-rules", "unquote", "unquote-splicing"});
  return names;
}

const Vocabulary& standard_names() {
  static const Vocabulary names =
      exports_of({"base", "case-lambda", "char", "complex", "cxr", "eval", "file", "inexact", "lazy", "load",
                  "process-context", "read", "repl", "time", "write"},
                 r5rs_names());
  return names;
}

// Any program is made of these, so they say where a fault lies only if nothing else does.
constexpr auto incidental_names =
    std::to_array<std::string_view>({"begin", "define", "display", "if", "lambda", "let", "let*"});

// The first of each row stands for the others, which an implementation nearly always defines with the same code.
std::string_view usual_name_for(std::string_view name) {
  constexpr std::pair<std::string_view, std::string_view> synonyms[] = {{"call/cc", "call-with-current-continuation"},
                                                                        {"exact", "inexact->exact"},
                                                                        {"inexact", "exact->inexact"},
                                                                        {"quotient", "truncate-quotient"},
                                                                        {"remainder", "truncate-remainder"},
                                                                        {"modulo", "floor-remainder"},
                                                                        {"<", ">"},
                                                                        {"<", "<="},
                                                                        {"<", ">="},
                                                                        {"char<?", "char>?"},
                                                                        {"char<?", "char<=?"},
                                                                        {"char<?", "char>=?"},
                                                                        {"char-ci<?", "char-ci>?"},
                                                                        {"char-ci<?", "char-ci<=?"},
                                                                        {"char-ci<?", "char-ci>=?"},
                                                                        {"string<?", "string>?"},
                                                                        {"string<?", "string<=?"},
                                                                        {"string<?", "string>=?"},
                                                                        {"string-ci<?", "string-ci>?"},
                                                                        {"string-ci<?", "string-ci<=?"},
                                                                        {"string-ci<?", "string-ci>=?"}};
  const auto* found = std::ranges::find(synonyms, name, &std::pair<std::string_view, std::string_view>::second);
  return found != std::end(synonyms) ? found->first : name;
}

// A name for what is special about the token, if anything is.
std::string_view notation_of(std::string_view token) {
  constexpr std::size_t longest_fixnum = 9;
  const auto has_any = [&](std::string_view bytes) { return token.find_first_of(bytes) != std::string_view::npos; };
  if (token == "`") return "quasiquote";
  if (std::ranges::any_of(token, [](unsigned char byte) { return byte > 0x7F; })) return "<unicode>";
  if (token.starts_with('"')) return has_any("\\") ? "<escape>" : "";
  if (token.starts_with("#\\")) return token.size() > 3 ? "<character-name>" : "";
  if (token.starts_with('|')) return "<barred-symbol>";
  if (token.starts_with("#|") || token.starts_with(';') || token.starts_with("#;") || token.starts_with("#!") ||
      has_any("\t\r"))
    return "<comment>";
  if (token == "#u8(") return "<bytevector>";
  if (token.starts_with('#')) return token.size() > 2 ? "<sharp>" : "";
  const std::optional<Value> number = parse_number(token);
  if (!number) return {};
  return !is_real(*number)               ? "<complex>"
         : !is_exact(*number)            ? "<float>"
         : !is_integer(*number)          ? "<ratio>"
         : token.size() > longest_fixnum ? "<bignum>"
                                         : "";
}

// The token that names what the element at `at` of a list of bindings or formals binds.
std::string_view name_bound_at(const textual::Tokens& tokens, std::size_t at) {
  const auto* mark = std::ranges::find(quotation_marks, tokens[at], &QuotationMark::mark);
  if (mark != quotation_marks.end()) return mark->keyword;
  return textual::opens_form(tokens[at]) && at + 1 < tokens.size() ? tokens[at + 1] : tokens[at];
}

// A name for the kind of standard identifier that each variable of the program shadows.
void note_shadowing(const textual::Tokens& tokens, Vocabulary& used) {
  constexpr auto binders =
      std::to_array<std::string_view>({"let", "let*", "letrec", "letrec*", "do", "lambda", "define"});
  constexpr auto auxiliaries =
      std::to_array<std::string_view>({"else", "=>", "unquote", "unquote-splicing", "...", "_"});
  const std::vector<std::size_t> ends = textual::datum_ends(tokens);
  const auto note = [&](std::string_view name) {
    if (!standard_names().contains(std::string(name))) return;
    used.emplace(std::ranges::count(auxiliaries, name) > 0 ? "<shadowed-auxiliary>"
                 : standard(name).is<Symbol>()             ? "<shadowed-procedure>"
                                                           : "<shadowed-keyword>");
  };
  for (std::size_t head = 1; head + 2 < tokens.size(); ++head) {
    if (!textual::opens_form(tokens[head - 1]) || std::ranges::count(binders, tokens[head]) == 0) continue;
    std::size_t list = head + 1;
    if (!textual::opens_form(tokens[list])) {
      note(tokens[list]);
      if (tokens[head] != "let" || !textual::opens_form(tokens[++list])) continue;
    }
    for (std::size_t at = list + 1; at + 1 < ends[list]; at = ends[at]) note(name_bound_at(tokens, at));
  }
}

// R5RS wants it quoted.
bool has_a_vector_as_an_expression(const textual::Tokens& tokens) {
  const std::vector<std::size_t> ends = textual::datum_ends(tokens);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (tokens[at] == "#(") return true;
    const std::string_view head =
        textual::opens_form(tokens[at]) && at + 1 < tokens.size() ? std::string_view(tokens[at + 1]) : "";
    if (tokens[at] == "'" || tokens[at] == "`" || head == "quote" || head == "quasiquote" || head == "syntax-rules")
      at = ends[at] - 1;
  }
  return false;
}

}  // namespace

Vocabulary vocabulary_of(const textual::Tokens& tokens) {
  Vocabulary used;
  const std::size_t imports = textual::imports_end(tokens);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string& token = tokens[at];
    const bool names_a_library = at > 0 && tokens[at - 1] == "scheme";
    const bool is_a_declaration =
        token == "define-library" || (at < imports && (token == "rename" || token == "prefix"));
    if (is_a_declaration || (standard_names().contains(token) && !names_a_library)) used.emplace(usual_name_for(token));
    if (const std::string_view notation = notation_of(token); !notation.empty()) used.emplace(notation);
  }
  note_shadowing(tokens, used);
  for (const char* common : {"list", "newline", "quote", "write"}) used.erase(common);
  Vocabulary telling = used;
  for (const std::string_view name : incidental_names) telling.erase(std::string(name));
  return telling.empty() ? used : telling;
}

bool uses_libraries(const textual::Tokens& tokens) {
  return textual::first_keyword(tokens) == "import" || textual::first_keyword(tokens) == "define-library";
}

std::optional<std::string> beyond_r5rs(const textual::Tokens& tokens) {
  const auto novelty = std::find_if(tokens.begin(), tokens.end(), [](const std::string& token) {
    return token == "#u8(" || token.starts_with('|') ||
           (standard_names().contains(token) && !r5rs_names().contains(token));
  });
  if (novelty != tokens.end()) return *novelty;
  return has_a_vector_as_an_expression(tokens) ? std::optional<std::string>("a vector without a quote") : std::nullopt;
}

}  // namespace denote::differential
