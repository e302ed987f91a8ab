#include "semantics/differential/blame.hpp"

#include <algorithm>
#include <map>

#include "semantics/base/strings.hpp"
#include "semantics/tower/standard_procedures.hpp"

namespace denote::differential {

namespace {

using Row = std::pair<std::string_view, std::string_view>;

// What any program needs to build its data and to show them.
constexpr std::string_view glue =
    "begin define display if lambda let let* letrec set! do and or cond else when unless not car cdr cons cadr cddr "
    "caar cdar pair? null? + - * = < eq? eqv? equal? apply map for-each length append reverse vector vector-ref "
    "make-vector set-car! set-cdr! values ... _ environment open-input-string open-output-string get-output-string "
    "string string-length char->integer integer->char";

constexpr auto families = std::to_array<Row>({
    {"syntax-rules", "define-syntax"},
    {"let-syntax", "letrec-syntax"},
    {"quasiquote", "unquote unquote-splicing"},
    {"delay", "force"},
    {"raise", "raise-continuable"},
    {"gcd", "lcm"},
    {"max", "min"},
    {"char-ci<?", "char-ci=?"},
    {"string-ci<?", "string-ci=?"},
    {"string<?", "string=?"},
    {"char-alphabetic?", "char-numeric? char-whitespace? char-upper-case? char-lower-case?"},
    {"vector-map", "string-map"},
    {"parameterize", "make-parameter"},
    {"eval", "interaction-environment scheme-report-environment null-environment"},
    {"let-values", "let*-values"},
});

// The sections of whatever is no procedure.
constexpr auto syntax_sections = std::to_array<Row>({
    {"2.1", "<barred-symbol>"},
    {"2.2", "<comment>"},
    {"4.1.4", "lambda"},
    {"4.1.5", "if"},
    {"4.1.6", "set!"},
    {"4.1.7", "include include-ci"},
    {"4.2.1", "cond case and or when unless cond-expand else =>"},
    {"4.2.2", "let let* letrec letrec* let-values let*-values"},
    {"4.2.3", "begin"},
    {"4.2.4", "do"},
    {"4.2.5", "delay delay-force"},
    {"4.2.6", "parameterize"},
    {"4.2.7", "guard"},
    {"4.2.8", "quasiquote"},
    {"4.2.9", "case-lambda"},
    {"4.3", "<shadowed-keyword> <shadowed-auxiliary> <shadowed-procedure>"},
    {"4.3.1", "let-syntax"},
    {"4.3.2", "syntax-rules ... _"},
    {"4.3.3", "syntax-error"},
    {"5.2", "rename prefix"},
    {"5.3", "define"},
    {"5.3.3", "define-values"},
    {"5.5", "define-record-type"},
    {"5.6.1", "define-library"},
    {"6.2.5", "<complex> <float> <ratio> <bignum>"},
    {"6.6", "<character-name> <unicode>"},
    {"6.7", "<escape>"},
    {"6.9", "<bytevector>"},
    {"7.1.1", "<sharp>"},
});

bool is_listed(std::string_view name, std::string_view list) {
  return std::ranges::count(strings::split(list, ' '), name) > 0;
}

template <std::size_t Size>
std::string_view heading_of(std::string_view name, const std::array<Row, Size>& rows) {
  const auto* row = std::ranges::find_if(rows, [&](const Row& each) { return is_listed(name, each.second); });
  return row != rows.end() ? row->first : "";
}

const Primitive* row_of(std::string_view name) {
  const auto row = std::ranges::find(standard_procedures(), Id(name), &StandardProcedure::name);
  return row != standard_procedures().end() ? &row->procedure->primitive() : nullptr;
}

}  // namespace

Vocabulary names_to_blame(const Vocabulary& used) {
  Vocabulary telling;
  // A variable that could not be renamed is the likeliest cause, whichever name it takes. Macros have their own
  // hygiene.
  for (const char* shadowing : {"<shadowed-keyword>", "<shadowed-auxiliary>", "<shadowed-procedure>"}) {
    if (!used.contains(shadowing)) continue;
    for (const char* name : {shadowing, "syntax-rules", "guard"}) {
      if (used.contains(name)) telling.insert(name);
    }
    return telling;
  }
  // Shrinking splices a file in, unless the fault needs it.
  if (used.contains("include-ci")) return {"include-ci"};
  for (const std::string& name : used) {
    if (is_listed(name, glue)) continue;
    const std::string_view family = heading_of(name, families);
    telling.emplace(family.empty() ? name : family);
  }
  // The arguments of a procedure that is at fault must be written somehow.
  if (std::ranges::any_of(telling, is_self_contained))
    std::erase_if(telling,
                  [](const std::string& name) { return is_listed(name, "<escape> <character-name> <unicode>"); });
  return telling.empty() ? used : telling;
}

bool is_self_contained(const std::string& name) {
  const Primitive* row = row_of(name);
  return row != nullptr && (holds_alternative<Computation>(row->code) || name.starts_with("read-")) &&
         !is_listed(name, glue) && name != "string->number" && name != "number->string";
}

Vocabulary control_among(const Vocabulary& used) {
  Vocabulary control;
  for (const char* name : {"call/cc", "dynamic-wind", "force", "guard", "parameterize", "with-exception-handler"}) {
    if (used.contains(name)) control.insert(name);
  }
  // A continuation may enter these again.
  for (const char* name : {"letrec", "map", "string-map", "vector-map"}) {
    if (used.contains(name) && used.contains("call/cc")) control.insert(name);
  }
  return control;
}

std::vector<std::string> sections_for(const Vocabulary& used) {
  const Vocabulary blamed = names_to_blame(used);
  const auto is_a_notation = [](const std::string& name) {
    return name.size() > 2 && name.starts_with('<') && name.ends_with('>') && !name.starts_with("<shadowed-");
  };
  const bool has_only_notations = std::ranges::all_of(blamed, is_a_notation);
  std::map<std::vector<int>, std::string> in_order;
  for (const std::string& name : has_only_notations ? used : blamed) {
    if (is_a_notation(name) && !has_only_notations) continue;
    const Primitive* row = row_of(name);
    const std::string_view section = row != nullptr ? row->section : heading_of(name, syntax_sections);
    std::vector<int> numbers;
    for (const std::string_view part : strings::split(section, '.'))
      numbers.push_back(static_cast<int>(std::strtol(std::string(part).c_str(), nullptr, 10)));
    if (!section.empty()) in_order.emplace(std::move(numbers), section);
  }
  std::vector<std::string> sections;
  sections.reserve(in_order.size());
  for (auto& [numbers, section] : in_order) sections.push_back(std::move(section));
  // What is left is a literal that is read and written.
  return sections.empty() ? std::vector<std::string>{"6.13.3", "7.1.2"} : sections;
}

}  // namespace denote::differential
