#include "semantics/oracle/generation/splices.hpp"

#include <algorithm>

namespace denote {

namespace {

// Where the string, character or other atom that starts at `at` ends.
std::size_t end_of_atom(std::string_view text, std::size_t at) {
  if (text[at] == '"') {
    for (++at; at < text.size() && text[at] != '"';) at += text[at] == '\\' ? 2 : 1;
    return std::min(at + 1, text.size());
  }
  return std::min(text.find_first_of(" \n()\"", at + (text.substr(at).starts_with("#\\") ? 3 : 1)), text.size());
}

std::size_t length_cut(const Splice& splice) {
  return splice.last - splice.first - (splice.kept_last - splice.kept_first);
}

}  // namespace

std::string Splice::applied_to(std::string_view text) const {
  return std::string(text.substr(0, first)).append(text, kept_first, kept_last - kept_first).append(text, last);
}

std::string_view imports_of(std::string_view program) {
  return program.substr(0, program.starts_with("(import ") ? program.find('\n') + 1 : 0);
}

std::vector<Splice> splices_of(std::string_view program) {
  struct OpenList {
    std::size_t first;
    std::vector<std::pair<std::size_t, std::size_t>> elements = {};
  };
  std::vector<Splice> splices;
  std::vector<OpenList> open;
  const auto datum = [&](std::size_t first, std::size_t last) {
    splices.push_back({first > 0 && program[first - 1] == ' ' ? first - 1 : first, last});
    if (!open.empty()) open.back().elements.emplace_back(first, last);
  };
  std::size_t line = imports_of(program).size();
  for (std::size_t at = line; at < program.size();) {
    const std::size_t first = at;
    at = std::min(program.find_first_not_of("'`,@", at), program.size() - 1);
    if (program.substr(at).starts_with("#(") || program.substr(at).starts_with("#u8(")) at = program.find('(', at);
    switch (program[at++]) {
      case ' ':
        break;
      case '\n':
        splices.push_back({line, at});
        line = at;
        break;
      case '(':
        open.push_back({first});
        break;
      case ')': {
        if (open.empty()) break;
        const OpenList list = std::move(open.back());
        open.pop_back();
        for (const auto& [from, to] : list.elements) splices.push_back({list.first, at, from, to});
        datum(list.first, at);
        break;
      }
      default:
        at = end_of_atom(program, at - 1);
        datum(first, at);
    }
  }
  std::stable_sort(splices.begin(), splices.end(),
                   [](const Splice& one, const Splice& other) { return length_cut(one) > length_cut(other); });
  return splices;
}

}  // namespace denote
