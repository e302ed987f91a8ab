#include "semantics/differential/driver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "semantics/base/embedded.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/oracle/oracle.hpp"
#include "semantics/process/command_line.hpp"
#include "semantics/process/failure.hpp"
#include "semantics/text/tokens.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::differential {

namespace {

constexpr std::string_view driver_heading = "; denote driver, version ";
constexpr unsigned driver_version = 1;

// Gives what is wrong with a field's text, or nothing.
using Inspection = std::string (*)(const std::string& text);

std::string is_any_text(const std::string& /*text*/) { return {}; }

std::string is_a_command(const std::string& text) try {
  return split_words(text).empty() ? "the command is empty" : "";
} catch (const Failure&) {
  return "a quotation mark is not closed";
}

std::string has_the_file(const std::string& text) {
  return text.find("FILE") == std::string::npos ? "it must have FILE, which stands for the file to load" : "";
}

std::string is_a_place(const std::string& text) {
  const bool stays_inside = !text.starts_with('/') && text.find("..") == std::string::npos;
  return stays_inside && text.find("{}") != std::string::npos ? "" : "it must be a relative path such as lib/{}.sld";
}

std::string is_yes_or_no(const std::string& text) {
  return text == "yes" || text == "no" ? "" : "it must be yes or no";
}

std::string are_features_or_names(const std::string& text) {
  for (const std::string& word : textual::tokenise(text)) {
    if (std::ranges::count(feature_names(), word) == 0 && !is_standard_name(Id(word)))
      return word + " is neither a feature nor a standard name";
  }
  return {};
}

std::string is_seconds(const std::string& text) {
  constexpr double longest = 1e6;
  double seconds = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seconds);
  const bool is_number = error == std::errc() && end == text.data() + text.size();
  return is_number && seconds > 0 && seconds <= longest ? "" : "it must be a number of seconds, up to a million";
}

struct Field {
  std::string_view name;
  std::string Driver::*text;
  Inspection flaw_in = is_any_text;
};

constexpr auto driver_fields = std::to_array<Field>({
    {"name", &Driver::name},
    {"package", &Driver::package},
    {"compile", &Driver::compile, is_a_command},
    {"run", &Driver::run, is_a_command},
    {"compiles", &Driver::compiles, is_yes_or_no},
    {"other-names", &Driver::other_names, is_a_command},
    {"loader", &Driver::loader},
    {"library-loader", &Driver::library_loader},
    {"preamble", &Driver::preamble},
    {"script-preamble", &Driver::script_preamble},
    {"epilogue", &Driver::epilogue},
    {"flush", &Driver::flush},
    {"guard", &Driver::guard},
    {"load", &Driver::load, has_the_file},
    {"libraries", &Driver::libraries, is_a_place},
    {"loads-elsewhere", &Driver::loads_elsewhere, is_yes_or_no},
    {"lacks", &Driver::lacks, are_features_or_names},
    {"timeout", &Driver::timeout, is_seconds},
});

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace

std::optional<std::string_view> preset_text(std::string_view name) {
  return embedded(fmt::format("drivers/{}.driver", name));
}

Driver parse_driver(std::string_view text, std::string_view file) {
  if (text.starts_with(utf8_byte_order_mark)) text.remove_prefix(utf8_byte_order_mark.size());
  const auto fail = [&](std::size_t line, const std::string& message) {
    throw Failure(fmt::format("{}:{}: {}", file, line + 1, message));
  };
  const std::vector<std::string_view> lines = textual::lines_of(text);
  if (!text.starts_with(driver_heading))
    fail(0, fmt::format("a driver file starts with `{}{}`", driver_heading, driver_version));
  if (const std::string_view version = trimmed(lines.front().substr(driver_heading.size()));
      version != std::to_string(driver_version))
    fail(0, fmt::format("it has version {}, and this denote knows only version {}", version, driver_version));

  Driver driver;
  std::vector<std::pair<const Field*, std::size_t>> given;  // each with its line
  for (std::size_t number = 1; number < lines.size(); ++number) {
    const std::string_view line = lines[number];
    if (line.starts_with(';') || trimmed(line).empty()) continue;
    if (line.starts_with(' ') || line.starts_with('\t')) {
      if (given.empty()) fail(number, "an indented line goes on with a field, but none has begun");
      std::string& so_far = driver.*given.back().first->text;
      so_far += fmt::format("{}{}", so_far.empty() ? "" : "\n", trimmed(line));
      continue;
    }
    const std::size_t colon = line.find(':');
    const auto* field = std::ranges::find(driver_fields, line.substr(0, colon), &Field::name);
    if (colon == std::string_view::npos) fail(number, "expected `FIELD: TEXT`");
    if (field == driver_fields.end()) fail(number, fmt::format("there is no field `{}`", line.substr(0, colon)));
    if (std::ranges::count(given, field, &decltype(given)::value_type::first) > 0)
      fail(number, fmt::format("`{}` is given twice", field->name));
    driver.*field->text = trimmed(line.substr(colon + 1));
    given.emplace_back(field, number);
  }
  for (const auto& [field, number] : given) {
    if (const std::string flaw = field->flaw_in(driver.*field->text); !flaw.empty())
      fail(number, fmt::format("{}: {}", field->name, flaw));
  }
  if (driver.run.empty()) fail(0, "the driver has no `run`");
  return driver;
}

}  // namespace denote::differential
