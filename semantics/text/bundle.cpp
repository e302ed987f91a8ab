#include "semantics/text/bundle.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "semantics/base/strings.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::textual {

namespace {

constexpr std::string_view file_heading = ";;; denote file: ";
constexpr std::string_view file_margin = ";| ";

bool is_plain_name(std::string_view name) {
  const auto is_plain = [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '-' || byte == '_' || byte == '.';
  };
  return !name.empty() && name.front() != '.' && std::ranges::all_of(name, is_plain);
}

// Nothing unless every part of the name that starts at `at` can be the name of a file.
std::optional<std::string> path_of_library(const Tokens& tokens, std::size_t at) {
  if (at >= tokens.size() || !opens_form(tokens[at])) return std::nullopt;
  std::string path;
  for (++at; at < tokens.size() && is_plain_name(tokens[at]); ++at) path += (path.empty() ? "" : "/") + tokens[at];
  return !path.empty() && at < tokens.size() && closes_list(tokens[at]) ? std::optional(path + ".sld") : std::nullopt;
}

}  // namespace

Bundle with_includes_spliced(Bundle bundle) {
  const auto spliced = [files = bundle.files](const std::string& text) {
    const Tokens tokens = tokenise(text);
    const std::vector<std::size_t> ends = datum_ends(tokens);
    const auto file_named = [&](const std::string& token) { return files.find(token.substr(1, token.size() - 2)); };
    const auto is_a_file = [&](const std::string& token) { return file_named(token) != files.end(); };
    Tokens whole;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      const bool includes = tokens[at] == "(" && ends[at] > at + 3 && tokens[at + 1].starts_with("include");
      const Tokens names = includes ? slice(tokens, at + 2, ends[at] - 1) : Tokens();
      if (!includes || !std::ranges::all_of(names, is_a_file)) {
        whole.push_back(tokens[at]);
        continue;
      }
      const bool are_declarations = tokens[at + 1] == "include-library-declarations";
      if (!are_declarations) whole.insert(whole.end(), {"(", "begin"});
      for (const std::string& name : names) {
        for (const std::string& token : tokenise(file_named(name)->second))
          whole.push_back(tokens[at + 1] == "include-ci" && token.find_first_of("\"#|") != 0 ? folded(token) : token);
      }
      if (!are_declarations) whole.emplace_back(")");
      at = ends[at] - 1;
    }
    return whole == tokens ? text : render(whole);
  };
  bundle.program = spliced(bundle.program);
  for (auto& [name, contents] : bundle.files) contents = name.ends_with(".sld") ? spliced(contents) : contents;
  return bundle;
}

std::string pack(const Bundle& bundle) {
  std::string text = bundle.program;
  if (!bundle.files.empty() && !text.ends_with('\n')) text += '\n';
  for (const auto& [name, contents] : bundle.files) {
    text.append(file_heading).append(name).append("\n");
    for (const std::string_view line : lines_of(contents)) text.append(file_margin).append(line).append("\n");
  }
  return text;
}

Bundle unpack(std::string_view text) {
  const std::size_t start = text.find("\n" + std::string(file_heading));
  if (start == std::string_view::npos) return {std::string(text)};
  Bundle bundle{std::string(text.substr(0, start + 1))};
  std::string name;
  for (const std::string_view line : lines_of(text.substr(start + 1))) {
    if (line.starts_with(file_margin)) {
      bundle.files[name].append(line.substr(file_margin.size())).append("\n");
      continue;
    }
    name = line.substr(std::min(line.size(), file_heading.size()));
    if (!line.starts_with(file_heading) || name.empty() ||
        !std::ranges::all_of(strings::split(name, '/'), is_plain_name))
      return {std::string(text)};
    bundle.files[name];
  }
  return bundle;
}

void take_sources(std::vector<std::pair<std::string, std::string>>& files, Bundle& bundle) {
  std::erase_if(files, [&](const auto& file) {
    const std::string& name = file.first;
    const auto has_ending = [&](std::string_view ending) { return name.ends_with(ending); };
    const bool is_taken = std::ranges::any_of(std::array{".scm", ".sld", ".ss", ".inc"}, has_ending) &&
                          std::ranges::all_of(strings::split(name, '/'), is_plain_name);
    if (is_taken) bundle.files.insert(file);
    return is_taken;
  });
}

Tokens tokens_of(const Bundle& bundle) {
  Tokens tokens = tokenise_with_comments(bundle.program);
  for (const auto& [name, contents] : bundle.files) {
    tokens.insert(tokens.end(), {"(", "%file", '"' + name + '"'});
    std::ranges::move(tokenise_with_comments(contents), std::back_inserter(tokens));
    tokens.emplace_back(")");
  }
  return tokens;
}

Bundle bundle_of(const Tokens& tokens) {
  const std::vector<std::size_t> ends = datum_ends(tokens);
  Bundle bundle;
  Tokens program;
  for (std::size_t at = 0; at < tokens.size(); at = ends[at]) {
    if (ends[at] > at + 3 && tokens[at + 1] == "%file" && tokens[at + 2].starts_with('"')) {
      bundle.files[tokens[at + 2].substr(1, tokens[at + 2].size() - 2)] = render(slice(tokens, at + 3, ends[at] - 1));
    } else {
      std::ranges::move(slice(tokens, at, ends[at]), std::back_inserter(program));
    }
  }
  bundle.program = render(program);
  return bundle;
}

Bundle with_libraries_apart(Bundle bundle) {
  const std::string whole = std::exchange(bundle.program, {});
  const std::vector<std::string_view> views = tokens_within(whole);
  const Tokens tokens(views.begin(), views.end());
  const std::vector<std::size_t> ends = datum_ends(tokens);
  const char* kept = whole.data();
  for (std::size_t at = 0; at + 1 < tokens.size(); at = ends[at]) {
    if (!opens_form(tokens[at]) || tokens[at + 1] != "define-library") continue;
    const std::optional<std::string> path = path_of_library(tokens, at + 2);
    const char* const end = views[ends[at] - 1].data() + views[ends[at] - 1].size();
    if (!path || !bundle.files.try_emplace(*path, std::string(views[at].data(), end) + "\n").second) continue;
    bundle.program.append(kept, views[at].data());
    kept = *end == '\n' ? end + 1 : end;
  }
  bundle.program.append(kept, whole.data() + whole.size());
  return bundle;
}

}  // namespace denote::textual
