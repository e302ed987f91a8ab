#include "semantics/cli/command.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>

#include "semantics/api/version.hpp"

namespace denote::cli {

namespace {

UsageError no_such_command(CLI::App& app, const std::string& word) {
  const auto name_of = [](const CLI::App* command) { return command->get_name(); };
  const std::string names = CLI::detail::join(app.get_subcommands(nullptr), name_of, ", ");
  return {(word.empty() ? "name a command" : word + " is not a command") + "; the commands are " + names};
}

}  // namespace

Command Command::subcommand(const std::string& name, const std::string& summary, const std::string& example) {
  return {*app_->add_subcommand(name, summary)->footer("Example:\n  " + example), *status_, *verbatim_};
}

void Command::flag(const std::string& name, bool& set, const std::string& help) { app_->add_flag(name, set, help); }

void Command::option(const std::string& name, const std::string& value, const std::string& help,
                     const std::function<void(const std::string&)>& take) {
  app_->add_option_function<std::string>(name, take, help)->type_name(value)->take_last();
}

void Command::each(const std::string& name, const std::string& value, const std::string& help,
                   const std::function<void(const std::string&)>& take) {
  const auto take_all = [take](const CLI::results_t& given) {
    for (const std::string& text : given) take(text);
    return true;
  };
  app_->add_option(name, take_all, help)->type_name(value)->take_all();
}

void Command::repeated(const std::string& name, const std::string& value, std::vector<std::string>& all,
                       const std::string& help) {
  const auto take = [&all](const CLI::results_t& given) {
    all = given;
    return true;
  };
  app_->add_option(name, take, help)->type_name(value)->take_all();
}

void Command::positional(const std::string& name, std::vector<std::string>& all, const std::string& help) {
  all = *verbatim_;
  const auto take = [&all](const CLI::results_t& given) {
    all.insert(all.begin(), given.begin(), given.end());
    return true;
  };
  app_->add_option(name, take, help)->type_name("")->expected(1, -1)->allow_extra_args()->take_all();
}

void Command::choice(const std::string& name, const std::vector<std::string>& words, const std::string& help,
                     const std::function<void(std::size_t)>& take) {
  const std::string all = CLI::detail::join(words, "|");
  option(name, all, help, [=](const std::string& word) {
    const auto found = std::find(words.begin(), words.end(), word);
    if (found == words.end()) throw UsageError{name + " takes one of " + all + ", not " + word};
    take(static_cast<std::size_t>(found - words.begin()));
  });
}

void Command::on_run(std::function<Status()> action) {
  app_->callback([status = status_, action = std::move(action)] { *status = action(); });
}

Status run_command_line(int argc, const char* const* argv, const std::function<void(Command&)>& declare) {
  CLI::App app("An executable denotational semantics of Lisp with modules and macros.", "denote");
  app.set_version_flag("--version", "denote " DENOTE_VERSION);
  app.require_subcommand(1);
  app.footer("Example:\n  denote run -e '(display (+ 1 2))'");
  Status status = Status::fine;
  // CLI11 would read a program's arguments as lists or as subcommands.
  const auto* dashes = std::find(argv + 1, argv + argc, std::string_view("--"));
  const std::vector<std::string> verbatim(dashes == argv + argc ? dashes : dashes + 1, argv + argc);
  Command top(app, status, verbatim);
  declare(top);
  try {
    app.parse(static_cast<int>(dashes - argv), argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0 && app.get_subcommands().empty())
      throw no_such_command(app, argc > 1 ? argv[1] : "");
    return app.exit(error) == 0 ? Status::fine : Status::bad_usage;
  }
  return status;
}

}  // namespace denote::cli
