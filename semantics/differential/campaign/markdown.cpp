#include "semantics/differential/campaign/markdown.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "semantics/differential/blame.hpp"
#include "semantics/text/bundle.hpp"

namespace denote::campaign {

namespace {

// More backticks than the text has in a row.
std::string fence_for(std::string_view text, std::size_t least) {
  std::string fence(least, '`');
  while (text.find(fence) != std::string_view::npos) fence += '`';
  return fence;
}

std::string code_span(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' '; }, ' ');
  return fmt::format("{0}{1}{2}{1}{0}", fence_for(text, 1), text.find('`') != std::string::npos ? " " : "", text);
}

std::string code_block(std::string_view text, std::string_view language) {
  return fmt::format("{0}{1}\n{2}{3}{0}\n\n", fence_for(text, 3), language, text, text.ends_with('\n') ? "" : "\n");
}

std::string code_spans(const auto& names) {
  std::vector<std::string> spans(names.size());
  std::ranges::transform(names, spans.begin(), code_span);
  return fmt::format("{}", fmt::join(spans, ", "));
}

std::string report_of(const Group& group) {
  constexpr std::size_t most_names_in_a_title = 5;
  const Finding& finding = group.finding;
  const differential::Vocabulary blamed = differential::names_to_blame(finding.signature.vocabulary);
  const bool has_a_subject = !blamed.empty() && blamed.size() <= most_names_in_a_title;
  std::string text = fmt::format("## {}{} (R7RS {})\n\n", name_of(finding.signature.symptom),
                                 has_a_subject ? " with " + code_spans(blamed) : "", section_of(finding));
  const textual::Bundle bundle = textual::unpack(finding.program);
  text += fmt::format("Run this program with {}:\n\n{}", code_span(finding.signature.peer),
                      code_block(bundle.program, "scheme"));
  for (const auto& [name, contents] : bundle.files)
    text += fmt::format("It needs the file {}:\n\n{}", code_span(name), code_block(contents, "scheme"));
  if (!finding.expected.empty()) text += "R7RS requires it to print:\n\n" + code_block(finding.expected, "text");
  if (!finding.got.empty()) text += "It prints:\n\n" + code_block(finding.got, "text");
  return text + fmt::format("The difference is: {}\n\n`denote fuzz` found it in {}, and saw it {}×.{}\n\n",
                            code_span(finding.description), group.origin, group.occurrences,
                            finding.is_shrunk ? "" : " It is not yet shrunk.");
}

}  // namespace

std::string as_markdown(const Summary& summary) {
  std::string text = fmt::format("# {} findings in {} cases\n\n", summary.groups.size(), summary.cases);
  if (!summary.lacks.required.empty())
    text += fmt::format("## Missing\n\nThe standard requires {}.\n\n", code_spans(summary.lacks.required));
  for (const Group& group : summary.groups) text += report_of(group);
  text.pop_back();
  return text;
}

}  // namespace denote::campaign
