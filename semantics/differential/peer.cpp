#include "semantics/differential/peer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "semantics/base/strings.hpp"
#include "semantics/differential/vocabulary.hpp"
#include "semantics/host/stream.hpp"
#include "semantics/process/command_line.hpp"
#include "semantics/process/failure.hpp"
#include "semantics/text/bundle.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::differential {

namespace {

constexpr std::string_view program_file = "program.scm";
constexpr std::string_view loader_file = "loader.scm";
constexpr std::string_view library_suffix = ".sld";

// The program is given its path. So are the arguments that name files in `home`, if there is one.
std::vector<std::string> words_of(const std::string& line, const Driver& driver, bool is_first,
                                  const std::optional<std::filesystem::path>& home) {
  std::vector<std::string> words = split_words(line);
  if (words.empty()) return words;
  const std::string program = words.front();
  for (std::string& word : words) {
    const bool is_made_for_the_run = word == program_file || (word == loader_file && !driver.loader.empty());
    if (home && !is_made_for_the_run && (word != "." || driver.libraries.empty())) word = anchored(word, *home);
  }
  if (program.find("{}") != std::string::npos) return words;
  std::vector<std::string> names = split_words(is_first ? driver.other_names : "");
  names.insert(names.begin(), program.find('/') != std::string::npos && home ? (*home / program).string() : program);
  for (const std::string& name : names) {
    if (std::optional<std::string> path = find_program(name)) {
      words.front() = std::move(*path);
      return words;
    }
  }
  if (driver.package.empty()) throw Failure("cannot find the program " + program);
  throw Failure(fmt::format("{} is not installed: there is no {} on PATH (Debian's package is {})", driver.name,
                            program, driver.package));
}

Driver driver_in(const std::string& file) {
  std::error_code ignored;
  if (!std::filesystem::exists(file, ignored)) {
    throw Failure(fmt::format("--against takes {}, a driver file, or a command line with {{}} for the file, not: {}",
                              fmt::join(preset_names, ", "), file));
  }
  try {
    return parse_driver(contents_of_file(file), file);
  } catch (const std::system_error& failure) {
    throw Failure(fmt::format("cannot read {}: {}", file, failure.code().message()));
  }
}

// Not every implementation can be told to fold case, so its text is folded for it.
std::string with_case_folded(const std::string& text) {
  std::string result;
  std::size_t copied = 0;
  for (const std::string_view token : textual::tokens_within(text)) {
    if (token == "#!no-fold-case") break;
    const bool is_a_character = token.starts_with("#\\") && from_utf8(token).size() == 3;
    if (is_a_character || token.find_first_of("\"|") != std::string_view::npos) continue;
    const auto start = static_cast<std::size_t>(token.data() - text.data());
    result.append(text, copied, start - copied).append(folded(token));
    copied = start + token.size();
  }
  return result.append(text, copied);
}

// On one line with the program's first, so that the implementation's messages have the program's own line numbers.
std::string as_a_prefix(const std::string& text) {
  if (text.find_first_of(";\"") != std::string::npos) return text + "\n";
  return text.empty() ? text : strings::replaced(text, "\n", " ") + " ";
}

// The `#!` line, and the `!#` that Guile wants after it, are no part of the program.
std::size_t size_of_script_header(std::string_view text) {
  if (!text.starts_with("#!/") && !text.starts_with("#! ")) return 0;
  const std::size_t line = std::min(text.find('\n'), text.size());
  return text.substr(line).starts_with("\n!#") ? line + 3 : line;
}

}  // namespace

Peer::Peer(std::string against, PeerLimits limits) : name_(std::move(against)), limits_(limits) {
  const std::optional<std::string_view> text = preset_text(name_);
  is_a_command_line_ = !text && name_.find("{}") != std::string::npos;
  driver_ = std::make_shared<Driver>(text                 ? parse_driver(*text, name_)
                                     : is_a_command_line_ ? Driver{.run = name_}
                                                          : driver_in(name_));
  std::optional<std::filesystem::path> home;
  if (!text) home = is_a_command_line_ ? "" : std::filesystem::path(name_).parent_path();
  compile_words_ = words_of(driver_->compile, *driver_, true, home);
  run_words_ = words_of(driver_->run, *driver_, compile_words_.empty(), home);
  lacks_ = textual::tokenise(driver_->lacks);
  if (limits_.adapts && !driver_->timeout.empty()) limits_.time = Seconds(std::stod(driver_->timeout));
}

Peer Peer::with_time_limit(Seconds limit) const {
  Peer copy = *this;
  copy.limits_.time = limit;
  return copy;
}

Peer Peer::lacking(const std::vector<std::string>& names) const {
  Peer copy = *this;
  for (const std::string& name : names) {
    if (std::ranges::count(copy.lacks_, name) == 0) copy.lacks_.push_back(name);
  }
  return copy;
}

Peer Peer::folding_case() const {
  Peer copy = *this;
  copy.folds_case_ = !is_a_command_line_;
  return copy;
}

Peer Peer::given(const Judgement& judgement, std::string input) const {
  Peer copy = *this;
  const auto is_taken = [&](const std::string& name) {
    return name == program_file || (name == loader_file && !driver_->loader.empty());
  };
  copy.surroundings_ = {.input = std::move(input)};
  for (const auto& [name, contents] : judgement.files) {
    if (!copy.surroundings_.files.emplace(name, contents).second || is_taken(name)) copy.shared_name_ = name;
  }
  for (const std::string& name : judgement.missing_files) {
    if (copy.surroundings_.files.contains(name) || is_taken(name)) copy.shared_name_ = name;
  }
  return copy;
}

bool Peer::has_libraries() const {
  if (!*has_libraries_) {
    const Peer patient = with_time_limit(Seconds(60)).given({}, {});
    const auto says_yes = [&](const std::string& program) {
      return run_job(patient.job(adapted(program), 0)).output == "yes";
    };
    // One that can run nothing at all is not excused.
    *has_libraries_ = says_yes("(import (scheme base)) (write-string \"yes\")") || !says_yes("(display \"yes\")");
  }
  return **has_libraries_;
}

std::optional<std::string> Peer::cannot_run(const std::string& program) const {
  if (shared_name_) return "the name " + *shared_name_ + " would have two meanings in the implementation's folder";
  if (is_a_command_line_) return std::nullopt;
  const textual::Tokens tokens = textual::tokenise(program);
  if (textual::first_keyword(tokens) == "defmodule") return name_ + " does not have the module language";
  if (uses_libraries(tokens) && !has_libraries()) return name_ + " has no R7RS libraries";
  return std::nullopt;
}

std::optional<std::string> Peer::excuse(const std::string& program) const {
  if (is_a_command_line_) return std::nullopt;
  const textual::Tokens tokens = textual::tokenise(program);
  if (driver_->loads_elsewhere == "yes" && uses_libraries(tokens) && std::ranges::count(tokens, "load") > 1)
    return name_ + " looks elsewhere for the files to load, which R7RS 6.14 allows";
  if (folds_case_ && std::ranges::count(tokens, "read") > 0)
    return name_ + " is not told to fold the case of what it reads";
  const std::optional<std::string> novelty = beyond_r5rs(tokens);
  if (!novelty || has_libraries()) return std::nullopt;
  return fmt::format("{} does not implement R7RS, and {} is not in R5RS", name_, *novelty);
}

std::string Peer::adapted(const std::string& program) const {
  if (is_a_command_line_) return program;
  textual::Bundle bundle = textual::unpack(program);
  std::string& text = bundle.program;
  text.erase(0, size_of_script_header(text));
  if (folds_case_) text = with_case_folded(text);
  if (!driver_->libraries.empty()) bundle = textual::with_libraries_apart(std::move(bundle));
  const bool is_a_script =
      !driver_->script_preamble.empty() && textual::first_keyword(textual::tokenise(text)) != "import";
  text.insert(0, as_a_prefix(driver_->preamble) + (is_a_script ? as_a_prefix(driver_->script_preamble) : ""));
  if (!driver_->epilogue.empty()) text += "\n" + driver_->epilogue + "\n";
  return textual::pack(bundle);
}

Job Peer::job(std::string text, std::size_t expected_size, const std::string& file_name) const {
  textual::Bundle bundle = textual::unpack(text);
  text = std::move(bundle.program);
  bundle.files.insert(surroundings_.files.begin(), surroundings_.files.end());
  const bool keeps_name = is_a_command_line_ && !file_name.empty() && !bundle.files.contains(file_name);
  Job job{.words = run_words_,
          .files = {{keeps_name ? file_name : std::string(program_file), std::move(text)}},
          .time_limit = limits_.time,
          .output_cap = limits_.output + expected_size,
          .input = surroundings_.input,
          .memory_cap = limits_.memory,
          .first_step = compile_words_};
  const std::string place = driver_->libraries.empty() ? "{}.sld" : driver_->libraries;
  const std::string folder = place.substr(0, place.rfind('/', place.find("{}")) + 1);
  bool has_library_files = false;
  for (const auto& [name, contents] : bundle.files) {
    const bool is_a_library = name.ends_with(library_suffix);
    has_library_files = has_library_files || is_a_library;
    const std::string stem = name.substr(0, name.size() - (is_a_library ? library_suffix.size() : 0));
    job.files.push_back(
        {is_a_library ? strings::replaced(place, "{}", stem) : name,
         folds_case_ && (is_a_library || name.ends_with(".scm")) ? with_case_folded(contents) : contents});
    // A library may include it.
    if (!is_a_library && !folder.empty()) job.files.push_back({folder + name, job.files.back().text});
  }
  if (!driver_->loader.empty()) {
    job.files.push_back(
        {std::string(loader_file), (has_library_files ? driver_->library_loader + "\n" : "") + driver_->loader + "\n"});
  }
  return job;
}

}  // namespace denote::differential
