// From the text of `--against` to the words of a command.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace denote::differential {

// Quotes and backslashes work as in a shell, and nothing else is special. Throws Failure.
[[nodiscard]] std::vector<std::string> split_words(std::string_view line);

// The absolute path of a program, looked for as a shell would.
[[nodiscard]] std::optional<std::string> find_program(const std::string& name);

// Commands start in a scratch folder, so an argument that names a file in `home` is given its absolute path.
[[nodiscard]] std::string anchored(const std::string& argument);
[[nodiscard]] std::string anchored(const std::string& argument, const std::filesystem::path& home);

}  // namespace denote::differential
