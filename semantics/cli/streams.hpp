// The input and output of the commands that run no program on the real machine.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace denote::cli {

// A file just as it is. Throws UsageError.
[[nodiscard]] std::string read_bytes(const std::string& path);

// The text of a file, or of standard input for `-`. Throws UsageError.
[[nodiscard]] std::string read_text(const std::string& path);

// Gives `take` each file that can be read, and complains of the others. True if there are no others.
[[nodiscard]] bool for_each_file(const std::vector<std::string>& paths,
                                 const std::function<void(const std::string& path, const std::string& text)>& take);

// Throws UsageError unless `path` can be written, and is no input, and holds nothing but earlier output. `option` names
// it.
void require_safe_output(const std::string& option, const std::string& path, const std::vector<std::string>& inputs);

// Writes to standard error, if it can.
void complain(std::string_view text);

// Writes to standard output and flushes it. Throws UsageError.
void print_now(std::string_view text);

}  // namespace denote::cli
