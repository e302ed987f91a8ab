// Declaring a subcommand of `denote`. It wraps CLI11, whose header is too slow to compile in each.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "semantics/protocol/usage.hpp"

namespace CLI {
class App;
}

namespace denote::cli {

// The commands and the requests share their vocabulary.
using namespace protocol;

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

  [[nodiscard]] std::size_t count_after_dashes() const { return verbatim_->size(); }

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

}  // namespace denote::cli
