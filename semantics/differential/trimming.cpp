#include "semantics/differential/trimming.hpp"

#include <algorithm>

#include "semantics/text/tokens.hpp"

namespace denote::differential {

std::vector<std::string> trimmings_of(const std::string& program) {
  constexpr std::size_t most_tokens = 2000;
  const std::string_view header = textual::header_of(program);
  const std::string_view body = std::string_view(program).substr(header.size());
  const std::vector<std::string_view> tokens = textual::tokens_within(body);
  const std::vector<std::size_t> ends = textual::datum_ends(textual::Tokens(tokens.begin(), tokens.end()));
  const auto start_of = [&](std::size_t at) { return static_cast<std::size_t>(tokens[at].data() - body.data()); };
  const auto end_of = [&](std::size_t at) { return start_of(at) + tokens[at].size(); };
  std::vector<std::string> texts;
  const auto add = [&](std::string_view before, std::string_view middle, std::string_view after) {
    if (before.size() + middle.size() + after.size() < body.size())
      texts.push_back(std::string(header).append(before).append(middle).append(after));
  };
  for (std::size_t at = 0; at < std::min(tokens.size(), most_tokens); ++at) {
    if (at > 0) add(body.substr(0, end_of(at - 1)), " ", body.substr(start_of(at)));
    if (textual::closes_list(tokens[at])) continue;
    const std::size_t end = end_of(ends[at] - 1);
    add(body.substr(0, start_of(at)), "", body.substr(end));
    add("(write '", body.substr(start_of(at), end - start_of(at)), ")\n");
  }
  std::ranges::stable_sort(texts, {}, &std::string::size);
  return texts;
}

}  // namespace denote::differential
