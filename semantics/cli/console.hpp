// Standard input, a line at a time: edited with libedit on a terminal, and taken as it comes from anything else.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace denote::cli {

// While one lives on a terminal, Ctrl-C sets `interrupted()` and does not end the process.
class Console {
 public:
  // `words` gives what Tab may complete to, sorted.
  explicit Console(std::function<std::vector<std::string>()> words);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  [[nodiscard]] static std::atomic<bool>& interrupted();
  [[nodiscard]] bool is_terminal() const { return editor_ != nullptr; }

  // These give nothing at the end of the input, or on Ctrl-C. A line keeps its line ending.
  [[nodiscard]] std::optional<std::string> edited_line(const std::string& prompt);
  [[nodiscard]] std::optional<std::string> plain_line();
  // Whether some input has arrived that no line has taken.
  [[nodiscard]] bool ready() const;

  // Adds an entry to the history, and to its file if that can be written.
  void remember(const std::string& entry);

 private:
  class Editor;

  std::optional<char> next_byte();

  std::string buffer_;
  std::size_t taken_ = 0;
  std::unique_ptr<Editor> editor_;
};

}  // namespace denote::cli
