#include "semantics/generators/edits.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <span>
#include <tuple>

#include "semantics/text/bundle.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::textual {

namespace {

constexpr int deepest_hoist = 3;
constexpr std::size_t most_columns = 64;
// In tokens. Copying parts of any size out of nested calls would take quadratic time.
constexpr std::size_t longest_copied_part = 1000;

bool has_digit(std::string_view token) { return token.find_first_of("0123456789") != std::string_view::npos; }

bool is_numeral(std::string_view token) {
  return has_digit(token) && std::string_view("0123456789+-.").find(token.front()) != std::string_view::npos;
}

bool is_identifier(std::string_view token) {
  return !is_numeral(token) && token.find_first_of("#\",;|%\t\r") != 0 && token != "...";
}

std::vector<std::string> simpler_atoms(const std::string& token) {
  if (token.size() > 2 && token.front() == '"') {
    const std::string inside = token.substr(1, token.size() - 2);
    const std::size_t count = count_characters(inside);
    std::vector<std::string> strings{"\"\""};
    for (const std::size_t cut : {count / 2, std::size_t{1}, count - 1}) {
      const std::string front(first_characters(inside, cut));
      strings.push_back('"' + front + '"');
      strings.push_back('"' + inside.substr(front.size()) + '"');
    }
    return strings;
  }
  if (token.starts_with("#\\")) return {"#\\a"};
  if (token.starts_with('|')) return {"a", token.substr(1, token.size() - 2)};
  if (token.size() > 2 && token.starts_with('#') && !opens_list(token) && !is_prefix(token))
    return {"0", "1", "#f", "#t"};
  if (!is_numeral(token)) return {};
  return {"0", "1", "2", "-1", "1.0", "1/2", token.substr(0, token.size() / 2), token.substr(0, token.size() - 1)};
}

// Import sets that select or rename are shrunk like code.
std::size_t plain_imports_end(const Tokens& tokens) {
  const std::size_t end = imports_end(tokens);
  const auto modifies = [](const std::string& word) {
    return word == "rename" || word == "prefix" || word == "only" || word == "except";
  };
  return std::ranges::any_of(std::span(tokens).first(end), modifies) ? 0 : end;
}

class Editor {
 public:
  explicit Editor(const Tokens& tokens) : tokens_(tokens), ends_(datum_ends(tokens)) {}

  std::vector<Edit> all() && {
    const std::size_t start = plain_imports_end(tokens_);
    delete_runs(data_between(start, tokens_.size()), tokens_.size());
    for (std::size_t at = start; at < tokens_.size(); ++at) {
      if (ends_[at] > at + 1) {
        simplify_compound(at);
      } else {
        for (std::string& text : simpler_atoms(tokens_[at])) replace(at, std::move(text));
      }
    }
    rename_identifiers(start);
    std::stable_sort(edits_.begin(), edits_.end(), [](const Edit& a, const Edit& b) { return gain(a) > gain(b); });
    return std::move(edits_);
  }

 private:
  static std::size_t gain(const Edit& edit) {
    if (edit.with == Edit::With::inlining) return 2;
    if (edit.with == Edit::With::renaming) return 0;
    return edit.end - edit.begin - (edit.with == Edit::With::part ? edit.to - edit.from : edit.text.empty() ? 0 : 1);
  }

  [[nodiscard]] std::vector<std::size_t> data_between(std::size_t begin, std::size_t end) const {
    std::vector<std::size_t> starts;
    for (std::size_t at = begin; at < end; at = ends_[at]) starts.push_back(at);
    return starts;
  }

  [[nodiscard]] std::vector<std::size_t> elements(std::size_t at) const {
    return data_between(at + 1, opens_list(tokens_[at]) ? ends_[at] - 1 : ends_[at]);
  }

  void replace(std::size_t at, std::string text) {
    edits_.push_back({.begin = at, .end = ends_[at], .text = std::move(text)});
  }

  // Halves, quarters and so on down to single elements, and neighbouring pairs.
  void delete_runs(const std::vector<std::size_t>& starts, std::size_t end) {
    const auto run = [&](std::size_t first, std::size_t count) {
      edits_.push_back({starts[first], first + count < starts.size() ? starts[first + count] : end});
    };
    for (std::size_t count = 1; count <= starts.size(); count *= 2) {
      for (std::size_t first = 0; first < starts.size(); first += count <= 2 ? 1 : count) run(first, count);
    }
  }

  // A variable that happens to be called `cond` would otherwise count towards the signature.
  void rename_identifiers(std::size_t start) {
    const std::set<std::string> taken(tokens_.begin(), tokens_.end());
    std::set<std::string> renamed;
    std::string fresh = "a";
    for (std::size_t at = start; at < tokens_.size(); ++at) {
      const std::string& name = tokens_[at];
      const bool may_be_bound = at == 0 || !opens_form(tokens_[at - 1]) || (at > 1 && is_binding_context(at));
      if (name.size() < 2 || !is_identifier(name) || !may_be_bound || !renamed.insert(name).second) continue;
      while (taken.contains(fresh)) ++fresh[0];
      if (fresh[0] > 'z') return;
      edits_.push_back({.begin = 0, .end = 0, .with = Edit::With::renaming, .from = at, .text = fresh});
      ++fresh[0];
    }
  }

  // Whether the list that `at` heads could be a binding or a list of parameters.
  [[nodiscard]] bool is_binding_context(std::size_t at) const {
    const std::string& before = tokens_[at - 2];
    return opens_form(before) || closes_list(before) || before == "lambda" || before == "define";
  }

  void hoist(std::size_t whole, std::size_t at, int depth) {
    for (const std::size_t part : elements(at)) {
      edits_.push_back({whole, ends_[whole], Edit::With::part, part, ends_[part]});
      if (depth < deepest_hoist) hoist(whole, part, depth + 1);
    }
  }

  // (map f '(a b) '(c d)) gives (f 'a 'c) and (f 'b 'd). No deletion from one list could keep the columns together.
  void take_columns(std::size_t at, const std::vector<std::size_t>& parts) {
    std::vector<std::vector<std::size_t>> lists;
    for (std::size_t part = 2; part < parts.size(); ++part) {
      if (tokens_[parts[part]] != "'") return;
      lists.push_back(elements(parts[part] + 1));
    }
    const auto text_of = [&](std::size_t datum) { return render(slice(tokens_, datum, ends_[datum])); };
    const auto is_long = [&](std::size_t datum) { return ends_[datum] - datum > longest_copied_part; };
    if (is_long(parts[1])) return;
    for (std::size_t column = 0; column < most_columns; ++column) {
      std::string call = "(" + text_of(parts[1]);
      for (const std::vector<std::size_t>& list : lists) {
        if (column >= list.size() || is_long(list[column])) return;
        call += (is_numeral(tokens_[list[column]]) ? "" : "'") + text_of(list[column]);
      }
      replace(at, call + ")");
    }
  }

  // ((lambda (x …) body) operand …) gives the body, with each operand for its variable.
  void apply_lambda(std::size_t at, const std::vector<std::size_t>& parts) {
    const std::vector<std::size_t> lambda = elements(parts.front());
    if (lambda.size() != 3 || ends_[at] - at > longest_copied_part) return;
    const std::vector<std::size_t> formals = elements(lambda[1]);
    if (formals.size() + 1 != parts.size()) return;
    std::string text;
    for (std::size_t token = lambda[2]; token < ends_[lambda[2]]; ++token) {
      const auto formal = std::ranges::find(formals, tokens_[token], [&](std::size_t each) { return tokens_[each]; });
      const std::size_t operand =
          formal != formals.end() ? parts[1 + static_cast<std::size_t>(formal - formals.begin())] : token;
      text += (operand != token ? render(slice(tokens_, operand, ends_[operand])) : tokens_[token]) + " ";
    }
    replace(at, std::move(text));
  }

  void inline_file(std::size_t at, const std::string& name) {
    for (std::size_t file = ends_[at]; file + 3 < tokens_.size(); ++file) {
      if (tokens_[file + 1] != "%file" || tokens_[file + 2] != name) continue;
      const std::string contents = render(slice(tokens_, file + 3, ends_[file] - 1));
      // All that lies between goes with the edit, so that the file goes too.
      const std::string between = render(slice(tokens_, ends_[at], file));
      for (const std::string& text : {contents, "(begin " + contents + ")"})
        edits_.push_back({.begin = at, .end = ends_[file], .text = text + between});
    }
  }

  void simplify_compound(std::size_t at) {
    const std::vector<std::size_t> parts = elements(at);
    hoist(at, at, 1);
    for (const char* constant : {"0", "1", "#f", "'()"}) replace(at, constant);
    if (!opens_list(tokens_[at])) return;
    delete_runs(parts, ends_[at] - 1);
    if (parts.empty() || !opens_form(tokens_[at])) return;
    edits_.push_back({.begin = at, .end = ends_[at], .with = Edit::With::value, .text = "?"});
    const std::string& head = tokens_[parts.front()];
    if (parts.size() > 2 && head == "begin")
      edits_.push_back({at, ends_[at], Edit::With::part, parts[1], ends_[at] - 1});
    if (parts.size() == 2 && head.starts_with("include")) inline_file(at, tokens_[parts[1]]);
    if (parts.size() > 2 && head == "map") take_columns(at, parts);
    if (opens_form(head) && parts.front() + 2 < tokens_.size() && tokens_[parts.front() + 1] == "lambda")
      apply_lambda(at, parts);
    if (parts.size() < 3 || !head.starts_with("let")) return;
    for (const std::size_t binding : elements(parts[1])) {
      if (elements(binding).size() == 2)
        edits_.push_back({at, ends_[at], Edit::With::inlining, binding, ends_[binding]});
    }
  }

  const Tokens& tokens_;
  std::vector<std::size_t> ends_;
  std::vector<Edit> edits_;
};

Tokens spliced(const Tokens& tokens, const Edit& edit) {
  Tokens result = slice(tokens, 0, edit.begin);
  const auto append = [&](const Tokens& more) { result.insert(result.end(), more.begin(), more.end()); };
  if (edit.with == Edit::With::part) {
    append(slice(tokens, edit.from, edit.to));
  } else if (edit.with == Edit::With::inlining) {
    append(slice(tokens, edit.begin, edit.from));
    const Tokens init = slice(tokens, edit.from + 2, edit.to - 1);
    for (std::size_t at = edit.to; at < edit.end; ++at) {
      append(tokens[at] == tokens[edit.from + 1] ? init : Tokens{tokens[at]});
    }
  } else {
    append(tokenise(edit.text));
  }
  append(slice(tokens, edit.end, tokens.size()));
  return result;
}

}  // namespace

std::vector<Edit> edits_of(const Tokens& tokens) { return Editor(tokens).all(); }

Tokens edited(Tokens tokens, std::vector<Edit> edits) {
  for (const Edit& edit : edits) {
    if (edit.with == Edit::With::renaming)
      std::replace(tokens.begin(), tokens.end(), std::string(tokens[edit.from]), edit.text);
  }
  std::sort(edits.begin(), edits.end(), [](const Edit& a, const Edit& b) { return a.begin > b.begin; });
  for (const Edit& edit : edits) {
    if (edit.with != Edit::With::renaming) tokens = spliced(tokens, edit);
  }
  return tokens;
}

bool is_simpler(const Tokens& one, const Tokens& other) {
  const auto size = [](const Tokens& tokens) {
    std::size_t bytes = 0;
    for (const std::string& token : tokens) bytes += token.size();
    return std::pair(tokens.size(), bytes);
  };
  return size(one) != size(other) ? size(one) < size(other) : one < other;
}

std::optional<std::string> simpler_program(const Tokens& tokens, std::vector<Edit> edits) {
  const Tokens result = edited(tokens, std::move(edits));
  if (result.size() == imports_end(result) || !is_simpler(result, tokens)) return std::nullopt;
  return pack(bundle_of(result));
}

}  // namespace denote::textual
