// Declaring a subcommand of `denote`. It wraps CLI11, whose header is too slow to compile in each.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace denote::cli {

// The exit status. A program that calls `exit` may give any other.
enum class Status : int { fine = 0, went_wrong = 1, bad_usage = 2, limit = 3, internal_fault = 70 };

// Thrown for a command line that cannot be carried out, or a file that cannot be read.
struct UsageError {
  std::string message;
};

// The variables given to it must outlive the parse.
class Command {
 public:
  Command(CLI::App& app, Status& status, const std::vector<std::string>& verbatim)
      : app_(&app), status_(&status), verbatim_(&verbatim) {}

  [[nodiscard]] Command subcommand(const std::string& name, const std::string& summary, const std::string& example);

  void flag(const std::string& name, bool& set, const std::string& help);
  // `value` names the option's argument in the help. `take` may throw UsageError.
  void option(const std::string& name, const std::string& value, const std::string& help,
              const std::function<void(const std::string&)>& take);
  // Likewise, for an option that may be given several times.
  void each(const std::string& name, const std::string& value, const std::string& help,
            const std::function<void(const std::string&)>& take);
  void repeated(const std::string& name, const std::string& value, std::vector<std::string>& all,
                const std::string& help);
  // The words that are no options, and all those after `--`.
  void positional(const std::string& name, std::vector<std::string>& all, const std::string& help);

  template <class Enum>
  void choice(const std::string& name, Enum& chosen, const std::vector<std::pair<std::string, Enum>>& choices,
              const std::string& help) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& each : choices) words.push_back(each.first);
    choice(name, words, help, [&chosen, choices](std::size_t index) { chosen = choices[index].second; });
  }

  void on_run(std::function<Status()> action);

 private:
  void choice(const std::string& name, const std::vector<std::string>& words, const std::string& help,
              const std::function<void(std::size_t)>& take);

  CLI::App* app_;
  Status* status_;
  const std::vector<std::string>* verbatim_;
};

// Parses the command line against what `declare` declares, and runs the subcommand it names.
[[nodiscard]] Status run_command_line(int argc, const char* const* argv, const std::function<void(Command&)>& declare);

// Both throw UsageError. A size is a number of bytes, with K, M or G after it if wanted.
[[nodiscard]] std::uint64_t parse_count(const std::string& option, const std::string& text);
[[nodiscard]] std::uint64_t parse_size(const std::string& option, const std::string& text);

}  // namespace denote::cli
