#include "semantics/text/tokens.hpp"

#include <algorithm>
#include <limits>

#include "semantics/base/strings.hpp"
#include "semantics/text/indentation.hpp"
#include "semantics/text/lexicon.hpp"
#include "semantics/text/scanner.hpp"

namespace denote::textual {

std::vector<std::string_view> tokens_within(std::string_view text) { return Scanner::skim(text); }

Tokens tokenise(std::string_view text) {
  const std::vector<std::string_view> tokens = tokens_within(text);
  return {tokens.begin(), tokens.end()};
}

Tokens tokenise_with_comments(std::string_view text) {
  Tokens tokens;
  const auto add_gap = [&](std::string_view gap) {
    const std::size_t first = gap.find_first_not_of(" \n");
    if (first == std::string_view::npos) return;
    tokens.emplace_back(gap.substr(first, gap.find_last_not_of(" \n") + 1 - first));
    if (tokens.back().find_first_of(";\r") != std::string::npos) tokens.back() += '\n';
  };
  const char* done = text.data();
  for (const std::string_view token : tokens_within(text)) {
    add_gap({done, token.data()});
    tokens.emplace_back(token);
    done = token.data() + token.size();
  }
  add_gap({done, text.data() + text.size()});
  return tokens;
}

bool opens_form(std::string_view token) { return token == "(" || token == "["; }

bool opens_list(std::string_view token) {
  return opens_form(token) || token == "#(" || token == "#u8(" || token == "#U8(";
}

bool closes_list(std::string_view token) { return token == ")" || token == "]"; }

bool is_prefix(std::string_view token) {
  const bool is_label = token.starts_with('#') && token.ends_with('=') && token.size() > 2 &&
                        token.find_first_not_of("0123456789", 1) == token.size() - 1;
  return is_label || token == "#;" || token == "#'" || token == "#`" || token == "#," || token == "#,@" ||
         std::any_of(quotation_marks.begin(), quotation_marks.end(),
                     [&](const QuotationMark& each) { return each.mark == token; });
}

std::vector<std::size_t> datum_ends(const Tokens& tokens) {
  std::vector<std::size_t> ends(tokens.size());
  std::vector<std::size_t> closers;
  for (std::size_t at = tokens.size(); at-- > 0;) {
    ends[at] = at + 1;
    if (closes_list(tokens[at])) {
      closers.push_back(at);
    } else if (opens_list(tokens[at]) && !closers.empty()) {
      ends[at] = closers.back() + 1;
      closers.pop_back();
    } else if (is_prefix(tokens[at]) && at + 1 < tokens.size()) {
      ends[at] = ends[at + 1];
    }
  }
  return ends;
}

std::string render(const Tokens& tokens) {
  using Piece = Unparser::Piece;
  constexpr std::size_t width = 100;
  constexpr std::size_t endless = std::numeric_limits<std::size_t>::max() / 4;
  const std::size_t imports = imports_end(tokens);
  std::string text;
  for (std::size_t at = 0; at < tokens.size();) {
    Indenter form;
    do {
      std::string spelling = tokens[at++];
      // A prefix is part of the piece after it, but `, @x` must not become `,@x`.
      for (; is_prefix(tokens[at - 1]) && at < tokens.size() && !closes_list(tokens[at]); ++at) {
        spelling.append(tokens[at - 1] == "," && tokens[at].starts_with('@') ? " " : "").append(tokens[at]);
      }
      const bool closes = closes_list(tokens[at - 1]) && form.has_open_list();
      form.add(opens_list(tokens[at - 1]) ? Piece::open : closes ? Piece::close : Piece::word, std::move(spelling));
    } while (form.has_open_list() && at < tokens.size());
    text.append(std::move(form).text(at <= imports ? endless : width, Filling::all_lists)).push_back('\n');
  }
  return text;
}

std::string_view first_keyword(const Tokens& tokens) {
  return tokens.size() > 1 && opens_form(tokens[0]) ? std::string_view(tokens[1]) : std::string_view();
}

std::size_t imports_end(const Tokens& tokens) {
  const std::vector<std::size_t> ends = datum_ends(tokens);
  std::size_t at = 0;
  while (at + 1 < tokens.size() && opens_form(tokens[at]) && tokens[at + 1] == "import") at = ends[at];
  return at;
}

std::string_view header_of(std::string_view program) {
  if (!program.starts_with("(import")) return {};
  const std::string_view line = program.substr(0, program.find('\n') + 1);
  const Tokens tokens = tokenise(line);
  return !tokens.empty() && imports_end(tokens) == tokens.size() && datum_ends(tokens).front() > 1 ? line
                                                                                                   : std::string_view();
}

Tokens slice(const Tokens& tokens, std::size_t begin, std::size_t end) {
  return {tokens.begin() + static_cast<std::ptrdiff_t>(begin), tokens.begin() + static_cast<std::ptrdiff_t>(end)};
}

std::vector<std::string_view> lines_of(std::string_view text) { return strings::split(text, '\n'); }

}  // namespace denote::textual
