#include "semantics/cli/console.hpp"

#include <fcntl.h>
#include <histedit.h>
#include <langinfo.h>
#include <poll.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "semantics/process/descriptor.hpp"
#include "semantics/text/lexicon.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::cli {

namespace {

constexpr int history_size = 1000;
constexpr std::size_t most_listed = 100;
constexpr std::size_t listing_width = 78;

bool has_input(int milliseconds) {
  pollfd watched{STDIN_FILENO, POLLIN, 0};
  return ::poll(&watched, 1, milliseconds) > 0;
}

std::wstring widened(std::string_view text) {
  const std::u32string codes = from_utf8(text);
  return {codes.begin(), codes.end()};
}

std::string narrowed(std::wstring_view text) { return to_utf8(std::u32string(text.begin(), text.end())); }

// By the XDG Base Directory rules. Empty if there is no home.
std::filesystem::path history_file() {
  const char* state = std::getenv("XDG_STATE_HOME");
  if (state != nullptr && state[0] == '/') return std::filesystem::path(state) / "denote/history";
  const char* home = std::getenv("HOME");
  return home != nullptr && home[0] == '/' ? std::filesystem::path(home) / ".local/state/denote/history" : "";
}

using History = std::unique_ptr<HistoryW, decltype(&history_wend)>;

History loaded_history(const std::filesystem::path& file) {
  History history(history_winit(), history_wend);
  if (!history) throw std::bad_alloc();
  HistEventW event;
  history_w(history.get(), &event, H_SETSIZE, history_size);
  history_w(history.get(), &event, H_SETUNIQUE, 1);
  history_w(history.get(), &event, H_LOAD, file.c_str());
  return history;
}

std::string listing(const std::vector<std::wstring>& words) {
  std::wstring text;
  std::size_t column = listing_width;
  for (std::size_t index = 0; index < std::min(words.size(), most_listed); ++index) {
    const bool fits = column + 2 + words[index].size() <= listing_width;
    text += (fits ? L"  " : L"\n") + words[index];
    column = (fits ? column + 2 : 0) + words[index].size();
  }
  return narrowed(text) + (words.size() > most_listed ? " ...\n" : "\n");
}

}  // namespace

class Console::Editor {
 public:
  Editor(Console& console, std::function<std::vector<std::string>()> words)
      : console_(console), words_(std::move(words)) {
    // Programs are UTF-8 whatever the locale is, and libedit goes by the locale.
    if (std::setlocale(LC_CTYPE, "") == nullptr || std::string_view(nl_langinfo(CODESET)) != "UTF-8")
      (void)std::setlocale(LC_CTYPE, "C.UTF-8");
    history_ = loaded_history(file_);
    line_.reset(el_init("denote", stdin, screen_, stderr));
    if (!line_) throw std::bad_alloc();
    EditLine* line = line_.get();
    el_wset(line, EL_CLIENTDATA, this);
    el_wset(line, EL_EDITOR, L"emacs");
    el_wset(line, EL_SIGNAL, 1);
    el_wset(line, EL_HIST, history_w, history_.get());
    el_wset(
        line, EL_PROMPT, +[](EditLine* from) { return of(from).prompt_.data(); });
    el_wset(
        line, EL_GETCFN, +[](EditLine* from, wchar_t* key) { return of(from).next_key(*key); });
    el_wset(
        line, EL_ADDFN, L"complete", L"Complete a name",
        +[](EditLine* from, wint_t /*key*/) { return of(from).complete(); });
    el_wset(line, EL_BIND, L"^I", L"complete", nullptr);
    el_wset(line, EL_BIND, L"^R", L"em-inc-search-prev", nullptr);
    el_wset(line, EL_BIND, L"^W", L"ed-delete-prev-word", nullptr);
    el_wset(line, EL_BIND, L"\\e[3~", L"ed-delete-next-char", nullptr);
    el_source(line, nullptr);
  }
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  ~Editor() { (void)std::signal(SIGINT, on_interrupt_); }

  std::optional<std::string> read(const std::string& prompt) {
    prompt_ = widened(prompt);
    el_wset(line_.get(), EL_PREP_TERM, 1);  // before the prompt shows, so that no key meets the terminal's own editor
    int size = 0;
    const wchar_t* line = el_wgets(line_.get(), &size);
    el_wset(line_.get(), EL_PREP_TERM, 0);
    if (line != nullptr && size > 0 && !interrupted()) return narrowed(line);
    (void)std::fputs("\n", screen_);
    (void)std::fflush(screen_);
    return std::nullopt;
  }

  void remember(const std::string& entry) {
    HistEventW event;
    history_w(history_.get(), &event, H_ENTER, widened(entry).c_str());
    // Another REPL may have added to the file, so the entry goes after what it holds now.
    std::error_code ignored;
    std::filesystem::create_directories(file_.parent_path(), ignored);
    const differential::Descriptor lock(open(file_.parent_path().c_str(), O_RDONLY | O_CLOEXEC));
    flock(lock.number(), LOCK_EX);
    const History stored = loaded_history(file_);
    history_w(stored.get(), &event, H_ENTER, widened(entry).c_str());
    history_w(stored.get(), &event, H_SAVE, file_.c_str());
  }

 private:
  static Editor& of(EditLine* line) {
    Editor* editor = nullptr;
    el_wget(line, EL_CLIENTDATA, &editor);
    return *editor;
  }

  // The number of keys read.
  int next_key(wchar_t& key) {
    std::string bytes;
    do {
      const std::optional<char> byte = console_.next_byte();
      if (!byte) return 0;
      bytes.push_back(*byte);
    } while (decode_utf8(bytes).status == Decoded::Status::cut_short);
    console_.taken_ -= bytes.size() > decode_utf8(bytes).size ? 1 : 0;  // the byte that ended a broken character
    key = static_cast<wchar_t>(decode_utf8(bytes).code);
    return 1;
  }

  // The word before the cursor. A comma belongs to it only as the start of a command.
  [[nodiscard]] std::wstring_view typed_word() const {
    const LineInfoW* info = el_wline(line_.get());
    const wchar_t* start = info->cursor;
    const auto ends_word = [](wchar_t code) {
      return is_delimiter(static_cast<char32_t>(code)) || std::wstring_view(L"'`,@").find(code) != std::wstring::npos;
    };
    while (start != info->buffer && !ends_word(start[-1])) --start;
    return {start == info->buffer + 1 && start[-1] == L',' ? info->buffer : start, info->cursor};
  }

  unsigned char complete() {
    const std::wstring_view typed = typed_word();
    if (typed.empty()) return insert(L"  ");
    std::vector<std::wstring> matches;
    for (const std::string& word : words_()) {
      if (widened(word).starts_with(typed)) matches.push_back(widened(word));
    }
    if (matches.empty()) return CC_ERROR;
    const std::wstring& first = matches.front();
    const std::wstring common(
        first.begin(), std::mismatch(first.begin(), first.end(), matches.back().begin(), matches.back().end()).first);
    if (common.size() > typed.size()) return insert(common.substr(typed.size()));
    if (matches.size() == 1) return insert(L" ");
    (void)std::fputs(listing(matches).c_str(), screen_);
    return CC_REDISPLAY;
  }

  unsigned char insert(const std::wstring& text) {
    return el_winsertstr(line_.get(), text.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
  }

  Console& console_;
  std::function<std::vector<std::string>()> words_;
  std::FILE* screen_ = ::isatty(STDOUT_FILENO) != 0 ? stdout : stderr;
  std::filesystem::path file_ = history_file();
  std::wstring prompt_;
  History history_{nullptr, history_wend};
  std::unique_ptr<EditLine, decltype(&el_end)> line_{nullptr, el_end};
  void (*on_interrupt_)(int) = std::signal(SIGINT, [](int /*number*/) { interrupted() = true; });
};

Console::Console(std::function<std::vector<std::string>()> words)
    : editor_(::isatty(STDIN_FILENO) != 0 ? std::make_unique<Editor>(*this, std::move(words)) : nullptr) {}

Console::~Console() = default;

// A signal handler can reach nothing but a global.
std::atomic<bool>& Console::interrupted() {
  static constinit std::atomic<bool> flag = false;
  return flag;
}

std::optional<std::string> Console::edited_line(const std::string& prompt) {
  return editor_ ? editor_->read(prompt) : plain_line();
}

std::optional<std::string> Console::plain_line() {
  std::string line;
  while (const std::optional<char> byte = next_byte()) {
    // A line that was typed ahead, while libedit had the terminal, may end in a carriage return.
    line.push_back(*byte == '\r' && is_terminal() ? '\n' : *byte);
    if (line.back() == '\n') break;
  }
  return line.empty() || interrupted() ? std::nullopt : std::optional(line);
}

bool Console::ready() const { return taken_ < buffer_.size() || has_input(0); }

void Console::remember(const std::string& entry) {
  if (editor_) editor_->remember(entry);
}

std::optional<char> Console::next_byte() {
  constexpr int glance = 200;  // milliseconds, in case the signal comes just before the wait
  while (taken_ == buffer_.size() && !interrupted()) {
    if (!has_input(glance)) continue;
    // What is left with a terminal is dropped on Ctrl-C, as a person expects.
    buffer_.resize(is_terminal() ? 1 : BUFSIZ);
    const ssize_t size = ::read(STDIN_FILENO, buffer_.data(), buffer_.size());
    buffer_.resize(static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
    taken_ = 0;
    if (size == 0 || (size < 0 && errno != EINTR && errno != EAGAIN)) return std::nullopt;
  }
  return interrupted() ? std::nullopt : std::optional(buffer_[taken_++]);
}

}  // namespace denote::cli
