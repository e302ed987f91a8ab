#include "semantics/process/guardian.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "semantics/base/strings.hpp"
#include "semantics/process/failure.hpp"

namespace denote::differential {

namespace {

namespace fs = std::filesystem;

fs::path make_scratch_folder() {
  std::string path = fs::absolute(fs::temp_directory_path()) / "denote-XXXXXX";
  if (mkdtemp(path.data()) == nullptr) fail_to("make a scratch folder");
  return path;
}

// Where the command starts: so deep in the scratch folder that no file's `..` leads out of it.
fs::path starting_folder(const Job& job, fs::path scratch) {
  std::ptrdiff_t depth = 0;
  for (const ScratchFile& file : job.files) {
    const fs::path name = file.name;
    depth = std::max(depth, std::count(name.begin(), name.end(), ".."));
  }
  for (; depth > 0; --depth) scratch /= "_";
  return scratch;
}

void write_file(const fs::path& path, const std::string& text) {
  fs::create_directories(path.parent_path());
  if (!(std::ofstream(path, std::ios::binary) << text << std::flush)) fail_to("write " + path.string());
}

[[noreturn]] void become_command(const Job& job, bool is_first_step, const fs::path& folder, const fs::path& input,
                                 const GuardianPipes& pipes) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  (void)std::signal(SIGXFSZ, SIG_DFL);
  std::vector<std::string> words = is_first_step ? job.first_step : job.words;
  std::vector<char*> arguments;
  for (std::string& word : words) {
    word = strings::replaced(word, "{}", (folder / job.files.front().name).string());
    arguments.push_back(word.data());
  }
  arguments.push_back(nullptr);
  setenv("TMPDIR", folder.c_str(), 1);
  setenv("PWD", folder.c_str(), 1);
  // Programs and their output are UTF-8, whatever the user's locale.
  setenv("LC_ALL", "C.UTF-8", 1);
  if (chdir(folder.c_str()) == 0 && dup2(open(input.c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0 &&
      dup2((is_first_step ? pipes.errors : pipes.output).writer.number(), STDOUT_FILENO) >= 0 &&
      dup2(pipes.errors.writer.number(), STDERR_FILENO) >= 0) {
    execv(arguments.front(), arguments.data());
  }
  (void)pipes.report.writer.write("!cannot start " + words.front() + ": " + std::strerror(errno) + "\n");
  _exit(EXIT_FAILURE);
}

struct Process {
  pid_t id;
  pid_t parent;
  std::size_t resident;  // bytes
};

// Not every kernel has /proc/PID/task/PID/children.
std::vector<Process> descendants() {
  constexpr int fields_before_rss = 19;
  std::vector<Process> all;
  std::error_code error;
  for (fs::directory_iterator entry("/proc", error), end; entry != end; entry.increment(error)) {
    const auto id = static_cast<pid_t>(std::strtol(entry->path().filename().c_str(), nullptr, 10));
    std::string line;
    if (id <= 0 || !std::getline(std::ifstream(entry->path() / "stat"), line, '\0')) continue;
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    Process& process = all.emplace_back(Process{id, 0, 0});
    std::string skipped;
    fields >> skipped >> process.parent;
    for (int field = 0; field < fields_before_rss; ++field) fields >> skipped;
    fields >> process.resident;
    process.resident *= static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  }
  std::vector<Process> own{{getpid(), 0, 0}};
  for (std::size_t next = 0; next < own.size(); ++next) {
    const pid_t parent = own[next].id;
    std::ranges::copy_if(all, std::back_inserter(own), [&](const Process& each) { return each.parent == parent; });
  }
  return {own.begin() + 1, own.end()};
}

bool has_passed(std::size_t memory_cap) {
  std::size_t held = 0;
  for (const Process& each : descendants()) held += each.resident;
  return held > memory_cap;
}

// Gives whether the job passed its memory cap. The command is left unreaped, so that the number of its process group
// cannot be reused yet.
bool await(pid_t command, const Descriptor& lifeline, std::size_t memory_cap) {
  sigset_t children;
  sigemptyset(&children);
  sigaddset(&children, SIGCHLD);
  Descriptor signals(signalfd(-1, &children, SFD_CLOEXEC));
  while (true) {
    siginfo_t ended{};
    if (waitid(P_PID, static_cast<id_t>(command), &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid != 0)
      return false;
    std::array<pollfd, 2> events{{{lifeline.number(), POLLIN, 0}, {signals.number(), POLLIN, 0}}};
    const bool is_quiet = poll(events.data(), events.size(), memory_cap > 0 ? 50 : 100) == 0;
    if (events[0].revents != 0) return false;
    if (is_quiet && memory_cap > 0 && has_passed(memory_cap)) return true;
    std::string ignored;
    if (events[1].revents != 0) signals.read_into(ignored);
  }
}

// Descendants that left the process group become this process's children as their parents die.
void kill_orphans() {
  while (waitpid(-1, nullptr, WNOHANG) >= 0) {
    bool killed = false;
    for (const Process& each : descendants()) {
      if (each.parent == getpid() && kill(each.id, SIGKILL) == 0)
        killed = waitpid(each.id, nullptr, 0) == each.id || killed;
    }
    if (!killed) return;
  }
}

std::string run_step(const Job& job, bool is_first_step, const fs::path& folder, const fs::path& input,
                     GuardianPipes& pipes) {
  const std::size_t memory_cap = is_first_step ? 0 : job.memory_cap;
  const pid_t command = fork();
  if (command < 0) fail_to("start a process");
  if (command == 0) become_command(job, is_first_step, folder, input, pipes);
  setpgid(command, command);
  const bool was_stopped = await(command, pipes.lifeline.reader, memory_cap);
  kill(-command, SIGKILL);
  kill(command, SIGKILL);
  int status = 0;
  rusage usage{};
  wait4(command, &status, 0, &usage);
  kill_orphans();
  // A peak may come and go between two looks. The command starts as a copy of this process, whose size is no fault of
  // its.
  rusage own{};
  getrusage(RUSAGE_SELF, &own);
  const bool has_peaked = memory_cap > 0 && usage.ru_maxrss > own.ru_maxrss &&
                          static_cast<std::size_t>(usage.ru_maxrss) * 1024 > memory_cap;
  return was_stopped || has_peaked ? std::string(exhausted_report) : std::to_string(status);
}

std::string run_command(const Job& job, const fs::path& scratch, GuardianPipes& pipes) {
  const fs::path folder = starting_folder(job, scratch);
  for (const ScratchFile& file : job.files) write_file((folder / file.name).lexically_normal(), file.text);
  const fs::path input = job.input.empty() ? "/dev/null" : scratch / ".standard-input";
  if (!job.input.empty()) write_file(input, job.input);
  if (!job.first_step.empty()) {
    if (std::string report = run_step(job, true, folder, "/dev/null", pipes); report != "0") return report;
    (void)pipes.report.writer.write(first_step_report);
  }
  return run_step(job, false, folder, input, pipes);
}

}  // namespace

void guard(const Job& job, GuardianPipes& pipes) {
  // Neither Ctrl-C nor a signal to denote's process group may stop the cleaning up.
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, nullptr);
  setsid();
  (void)std::signal(SIGCHLD, SIG_DFL);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  pipes.lifeline.writer.close();
  fs::path folder;
  std::string report;
  try {
    folder = make_scratch_folder();
    report = run_command(job, folder, pipes);
  } catch (const std::exception& error) {
    report = std::string("!") + error.what();
  }
  std::error_code ignored;
  if (!folder.empty()) fs::remove_all(folder, ignored);
  (void)pipes.report.writer.write(report);
  _exit(EXIT_SUCCESS);
}

}  // namespace denote::differential
