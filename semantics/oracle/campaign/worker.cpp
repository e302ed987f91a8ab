#include "semantics/oracle/campaign/worker.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "semantics/oracle/differential/failure.hpp"

namespace denote::campaign {

Worker::Worker(const std::function<void(const Send&)>& task) {
  differential::Pipe pipe;
  const pid_t parent = getpid();
  process_ = fork();
  if (process_ < 0) differential::fail_to("start a process");
  if (process_ > 0) {
    pipe_ = std::move(pipe.reader);
    return;
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const Send send = [&](const Message& message) {
    if (!pipe.writer.write(encode(message))) _exit(EXIT_FAILURE);
  };
  try {
    if (getppid() == parent) task(send);
  } catch (const differential::Failure& failure) {
    send({.failure = failure.what()});
  } catch (...) {
    _exit(EXIT_FAILURE);
  }
  _exit(EXIT_SUCCESS);
}

Worker::~Worker() {
  kill(process_, SIGKILL);
  // A guardian holds the pipe open until it has cleaned up.
  while (pipe_.is_open()) pipe_.read_into(unread_);
  waitpid(process_, nullptr, 0);
}

void Worker::receive() {
  pipe_.read_into(unread_);
  const std::size_t whole_lines = unread_.rfind('\n') + 1;
  for (const std::string_view line : differential::lines_of(std::string_view(unread_).substr(0, whole_lines))) {
    messages.push_back(decode_message(line));
    if (!messages.back().failure.empty()) throw differential::Failure(messages.back().failure);
  }
  unread_.erase(0, whole_lines);
}

}  // namespace denote::campaign
