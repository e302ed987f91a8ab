#include "semantics/differential/peer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/base/strings.hpp"
#include "semantics/differential/vocabulary.hpp"
#include "semantics/process/command_line.hpp"
#include "semantics/process/failure.hpp"
#include "semantics/text/bundle.hpp"

namespace denote::differential {

namespace {

constexpr std::string_view program_file = "program.scm";
constexpr std::string_view all_imports =
    "(import (scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr) (scheme eval) "
    "(scheme file) (scheme inexact) (scheme lazy) (scheme process-context) (scheme read) (scheme time) "
    "(scheme write) (only (scheme r5rs) null-environment scheme-report-environment)) ";

std::vector<std::string> words_of(const Preset& preset) {
  for (const std::string_view program : preset.programs) {
    if (const std::optional<std::string> path = find_program(std::string(program))) {
      std::vector<std::string> words = split_words(preset.arguments);
      words.insert(words.begin(), *path);
      return words;
    }
  }
  throw Failure(fmt::format("{} is not installed: there is no {} on PATH (Debian's package is {})", preset.name,
                            preset.programs.front(), preset.package));
}

std::vector<std::string> words_of(const std::string& line) {
  std::vector<std::string> words = split_words(line);
  if (line.find("{}") == std::string::npos) {
    std::string names;
    for (const Preset& preset : presets) names += fmt::format("{}, ", preset.name);
    throw Failure(fmt::format("--against takes {}or a command line with {{}} for the file, not: {}", names, line));
  }
  const std::optional<std::string> path = find_program(words.front());
  if (!path) throw Failure("cannot find the program " + words.front());
  std::transform(words.begin(), words.end(), words.begin(), anchored);
  words.front() = *path;
  return words;
}

// The `#!` line, and the `!#` that Guile wants after it, are no part of the program.
std::size_t size_of_script_header(std::string_view text) {
  if (!text.starts_with("#!/") && !text.starts_with("#! ")) return 0;
  const std::size_t line = std::min(text.find('\n'), text.size());
  return text.substr(line).starts_with("\n!#") ? line + 3 : line;
}

}  // namespace

Peer::Peer(std::string against, PeerLimits limits) : name_(std::move(against)), limits_(limits) {
  for (const Preset& preset : presets) {
    if (preset.name == name_) preset_ = &preset;
  }
  words_ = preset_ != nullptr ? words_of(*preset_) : words_of(name_);
}

Peer Peer::with_time_limit(Seconds limit) const {
  Peer copy = *this;
  copy.limits_.time = limit;
  return copy;
}

Peer Peer::lacking(std::vector<std::string> names) const {
  Peer copy = *this;
  copy.lacks_ = std::move(names);
  return copy;
}

Peer Peer::given(const Judgement& judgement, std::string input) const {
  Peer copy = *this;
  copy.surroundings_ = {.input = std::move(input)};
  for (const auto& [name, contents] : judgement.files) {
    if (!copy.surroundings_.files.emplace(name, contents).second || name == program_file) copy.shared_name_ = name;
  }
  for (const std::string& name : judgement.missing_files) {
    if (copy.surroundings_.files.contains(name) || name == program_file) copy.shared_name_ = name;
  }
  return copy;
}

bool Peer::has_libraries() const {
  if (!*has_libraries_) {
    const Job probe =
        with_time_limit(Seconds(60)).given({}, {}).job("(import (scheme base)) (write-string \"yes\")", 0);
    *has_libraries_ = run_job(probe).output == "yes";
  }
  return **has_libraries_;
}

std::optional<std::string> Peer::cannot_run(const std::string& program) const {
  if (shared_name_) return "the name " + *shared_name_ + " would have two meanings in the implementation's folder";
  if (preset_ == nullptr) return std::nullopt;
  const textual::Tokens tokens = textual::tokenise(program);
  if (textual::first_keyword(tokens) == "defmodule") return name_ + " does not have the module language";
  if (uses_libraries(tokens) && !has_libraries()) return name_ + " has no R7RS libraries";
  return std::nullopt;
}

std::optional<std::string> Peer::excuse(const std::string& program) const {
  if (preset_ == nullptr) return std::nullopt;
  const textual::Tokens tokens = textual::tokenise(program);
  if (preset_->loads_from_elsewhere && uses_libraries(tokens) && std::ranges::count(tokens, "load") > 1)
    return name_ + " looks elsewhere for the files to load, which R7RS 6.14 allows";
  const std::optional<std::string> novelty = beyond_r5rs(tokens);
  if (!novelty || has_libraries()) return std::nullopt;
  return fmt::format("{} does not implement R7RS, and {} is not in R5RS", name_, *novelty);
}

std::string Peer::adapted(const std::string& program) const {
  if (preset_ == nullptr) return program;
  textual::Bundle bundle = textual::unpack(program);
  std::string& text = bundle.program;
  text.erase(0, size_of_script_header(text));
  if (preset_->needs_library_files) bundle = textual::with_libraries_apart(std::move(bundle));
  if (preset_->scripts_need_imports && textual::first_keyword(textual::tokenise(text)) != "import")
    text.insert(0, all_imports);
  text = fmt::format("{}{}{}", preset_->preamble, text, preset_->epilogue);
  return textual::pack(bundle);
}

Job Peer::job(std::string text, std::size_t expected_size, const std::string& file_name) const {
  textual::Bundle bundle = textual::unpack(text);
  text = std::move(bundle.program);
  bundle.files.insert(surroundings_.files.begin(), surroundings_.files.end());
  const bool keeps_name = preset_ == nullptr && !file_name.empty() && !bundle.files.contains(file_name);
  Job job{.words = words_,
          .files = {{keeps_name ? file_name : std::string(program_file), std::move(text)}},
          .time_limit = limits_.time,
          .output_cap = limits_.output + expected_size,
          .input = surroundings_.input,
          .memory_cap = limits_.memory};
  for (const auto& [name, contents] : bundle.files) job.files.push_back({name, contents});
  const auto is_library = [](const ScratchFile& file) { return file.name.ends_with(".sld"); };
  if (preset_ != nullptr && std::ranges::any_of(job.files, is_library)) {
    for (std::string& word : job.words) word = strings::replaced(word, "#|LIBRARIES|#", preset_->finds_libraries);
  }
  return job;
}

}  // namespace denote::differential
