#include "semantics/generators/moving.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "semantics/base/strings.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/text/tokens.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::generation {

namespace {

using namespace textual;
using Names = std::vector<std::string>;

std::string joined(const Names& words) {
  std::string text;
  for (const std::string& word : words) text += " " + word;
  return text;
}

std::string on_one_line(const Tokens& tokens) {
  std::string text;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const bool is_joined =
        at == 0 || opens_list(tokens[at - 1]) || is_prefix(tokens[at - 1]) || closes_list(tokens[at]);
    text += (is_joined ? "" : " ") + tokens[at];
  }
  return text;
}

// The cases of a suite share a folder, and two may move one text in different ways.
std::string digest_of(std::string_view text, Random& random) {
  std::uint64_t bits = random.next();
  for (const char byte : text) bits = Random::mixed(bits + static_cast<unsigned char>(byte));
  return fmt::format("{:08x}", bits >> 32U);
}

// Import sets that give all that `library` does, some of it under other names. `tokens` are changed to use those.
std::string renaming_sets(const std::string& library, Names names, Tokens& tokens, Random& random) {
  for (std::size_t left = names.size(); left > 1; --left) std::swap(names[left - 1], names[random.below(left)]);
  names.resize(std::min(names.size(), 1 + random.below(random.one_in(3) ? 30 : 4)));
  if (names.empty() || random.one_in(6)) return library;
  std::map<std::string, std::string> renamed;
  std::string pairs;
  const std::size_t manner = random.below(5);
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string& name = names[index];
    // Names that trade places must all change at once.
    const std::string& other = names[(index + 1) % names.size()];
    renamed[name] = manner == 0   ? "my-" + name
                    : manner == 1 ? "p:" + name
                    : manner == 2 ? other
                    : manner == 3 ? "q:p:" + name
                                  : "p:" + other;
    pairs += fmt::format(" ({} {})", name, manner == 4 ? other : renamed[name]);
  }
  for (std::string& token : tokens) {
    if (const auto found = renamed.find(token); found != renamed.end()) token = found->second;
  }
  if (manner == 0 || manner == 2) return fmt::format("(rename {}{})", library, pairs);
  std::string some = fmt::format("(only {}{})", library, joined(names));
  if (manner == 4) some = fmt::format("(rename {}{})", some, pairs);
  some = fmt::format("(prefix {} p:)", some);
  if (manner == 3) some = fmt::format("(prefix {} q:)", some);
  return fmt::format("(except {}{}) {}", library, joined(names), some);
}

// An abbreviation spells its keyword unseen, and `eval` and `cond-expand` do not see the imports.
std::string standard_sets(std::string_view imports, Tokens& tokens, Random& random) {
  std::set<std::string> used;
  for (const std::string& token : tokens) {
    if (token == "eval" || token == "cond-expand") return std::string(imports);
    if (is_exported_by(Id("(scheme base)"), Id(token)) && token.find("quote") == std::string::npos && token != "...")
      used.insert(token);
  }
  const auto is_quasi = [](const std::string& token) { return token == "`" || token == "quasiquote"; };
  if (random.one_in(6) && std::ranges::none_of(tokens, is_quasi)) {
    used.insert({"quote", "...", "newline"});
    return strings::replaced(imports, "(scheme base)",
                             fmt::format("(only (scheme base){})", joined({used.begin(), used.end()})));
  }
  used.erase("newline");
  return strings::replaced(imports, "(scheme base)",
                           renaming_sets("(scheme base)", {used.begin(), used.end()}, tokens, random));
}

// The writer ends each top-level name with the number of its group.
bool is_global(const std::string& token) {
  return token.size() > 2 && std::islower(static_cast<unsigned char>(token.front())) != 0 && token.ends_with("-1");
}

bool survives_folding(const std::string& token) {
  return token.starts_with('"') || token.starts_with("#\\") || (!token.starts_with('|') && folded(token) == token);
}

std::vector<std::size_t> starts_between(const std::vector<std::size_t>& ends, std::size_t begin, std::size_t end) {
  std::vector<std::size_t> starts;
  for (std::size_t at = begin; at < end; at = ends[at]) starts.push_back(at);
  return starts;
}

}  // namespace

std::string behind_imports(std::string_view imports, std::string_view group, bool has_library, Random& random) {
  const Tokens tokens = tokenise(group);
  const std::size_t split = has_library ? starts_between(datum_ends(tokens), 0, tokens.size()).back() : 0;
  Tokens inside = slice(tokens, 0, split);
  Tokens outside = slice(tokens, split, tokens.size());
  std::string text;
  std::string own_sets;
  if (has_library) {
    std::set<std::string> shared;
    std::ranges::copy_if(outside, std::inserter(shared, shared.end()), is_global);
    // What the library keeps to itself, the program may define too.
    for (const std::string& name : std::set<std::string>(inside.begin(), inside.end())) {
      if (is_global(name) && !shared.contains(name) && random.one_in(2))
        outside.insert(outside.begin(), {"(", "define", name, "0", ")"});
    }
    Names exported;
    std::string specs;
    for (const std::string& name : shared) {
      exported.push_back(random.one_in(3) ? "the-" + name : name);
      specs += exported.back() == name ? " " + name : fmt::format(" (rename {} {})", name, exported.back());
      std::ranges::replace(outside, name, exported.back());
    }
    constexpr auto further_parts = std::to_array<std::string_view>({"", "", "", "", "", " inner", " 1 inner", " base"});
    const std::string digest = digest_of(group, random);
    std::string library = fmt::format("(part-{}{})", digest, random.among(further_parts));
    const std::string sets = standard_sets(imports, inside, random);
    const std::string declarations = random.one_in(2) ? fmt::format("(export{}) (import {})", specs, sets)
                                                      : fmt::format("(import {}) (export{})", sets, specs);
    const std::string body = "(begin " + on_one_line(inside) + ")";
    text = fmt::format("(define-library {} {} {})\n", library, declarations,
                       random.one_in(8) ? "(cond-expand ((not r7rs)) (else " + body + "))" : body);
    if (random.one_in(4)) {
      Tokens passed = exported;
      const std::string inner = renaming_sets(library, exported, passed, random);
      library.insert(library.size() - 1, "-again");
      specs.clear();
      for (std::size_t index = 0; index < passed.size(); ++index)
        specs += fmt::format(" (rename {} {})", passed[index], exported[index]);
      text += fmt::format("(define-library {} (import {}) (export{}))\n", library, inner, specs);
    }
    own_sets = " " + renaming_sets(library, exported, outside, random);
  }
  const std::string sets = standard_sets(imports, outside, random);
  return fmt::format("{}(import {}{})\n{} (newline)\n", text, sets, own_sets, on_one_line(outside));
}

Bundle spread_over(Files files, const std::string& program, Random& random) {
  Bundle bundle{program};
  const std::string digest = digest_of(program, random);
  const Tokens tokens = tokenise(program);
  const std::vector<std::size_t> ends = datum_ends(tokens);
  const auto included = [&](std::size_t begin, std::size_t end, std::string_view keyword) {
    Tokens part = slice(tokens, begin, end);
    const bool ignores_case = keyword == "include" && random.one_in(4) && std::ranges::all_of(part, survives_folding);
    for (std::string& token : part) {
      if (ignores_case && !token.starts_with('"') && !token.starts_with('#') && random.one_in(3))
        token.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(token.front())));
    }
    std::string names;
    std::string name;
    for (const std::size_t at : starts_between(ends, begin, end)) {
      if (at == begin || random.one_in(2)) {
        name = fmt::format("part-{}-{}.inc", digest, bundle.files.size() + 1);
        names += " \"" + name + '"';
      }
      bundle.files[name] += on_one_line(slice(part, at - begin, ends[at] - begin)) + "\n";
    }
    return fmt::format("({}{})", ignores_case ? "include-ci" : keyword, names);
  };
  if (files.has_include && !random.one_in(3)) {
    bundle.program.clear();
    const bool has_all_of_base = program.find("(import (only (scheme base)") == std::string::npos;
    for (const std::size_t at : starts_between(ends, 0, tokens.size())) {
      const std::string head = at + 1 < ends[at] ? tokens[at + 1] : "";
      std::string form = on_one_line(slice(tokens, at, ends[at]));
      if (head == "define-library") {
        const std::size_t last = starts_between(ends, at + 1, ends[at] - 1).back();
        const bool has_body = tokens[last + 1] == "begin" && !random.one_in(3);
        form = on_one_line(slice(tokens, at, last)) + " " +
               (has_body ? included(last + 2, ends[last] - 1, "include")
                         : included(last, ends[last], "include-library-declarations")) +
               ")";
      } else if (head != "import" && head != "newline" && has_all_of_base && random.one_in(2)) {
        form = included(at, ends[at], "include");
      }
      bundle.program += form + "\n";
    }
  }
  return files.needs_libraries || (files.has_libraries && !random.one_in(3)) ? with_libraries_apart(std::move(bundle))
                                                                             : bundle;
}

}  // namespace denote::generation
