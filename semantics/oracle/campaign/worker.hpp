// A task in a process of its own: the semantics serves one thread.
#pragma once

#include <sys/types.h>

#include <deque>
#include <functional>

#include "semantics/oracle/campaign/encoding.hpp"
#include "semantics/oracle/differential/descriptor.hpp"

namespace denote::campaign {

using Send = std::function<void(const Message&)>;

class Worker {
 public:
  // The task sees a copy of this process's memory, and dies with this process.
  explicit Worker(const std::function<void(const Send&)>& task);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  // Kills it, and waits until whatever it started is gone.
  ~Worker();

  [[nodiscard]] bool is_running() const { return pipe_.is_open(); }
  [[nodiscard]] int descriptor() const { return pipe_.number(); }

  // Reads once from the descriptor, and adds to `messages`. Throws Failure if the task did.
  void receive();

  std::deque<Message> messages;

 private:
  pid_t process_;
  differential::Descriptor pipe_;
  std::string unread_;
};

}  // namespace denote::campaign
