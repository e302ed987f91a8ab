// Answers requests in a child process. The semantics serves one thread and never frees a symbol, and a program may
// exhaust the machine. So the caller's own process runs none of it, and the child is replaced once it has grown.
#pragma once

#include <sys/types.h>

#include "semantics/process/descriptor.hpp"
#include "semantics/protocol/replies.hpp"

namespace denote::protocol {

// Each is for one thread at a time.
class Deputy {
 public:
  explicit Deputy(Server server) : server_(std::move(server)) {}
  Deputy(const Deputy&) = delete;
  Deputy& operator=(const Deputy&) = delete;
  ~Deputy() { dismiss(); }

  // One line of JSON, whatever becomes of the child.
  [[nodiscard]] std::string ask(const std::string& request);

 private:
  [[nodiscard]] bool appoint();
  void dismiss();

  Server server_;
  differential::Descriptor socket_;
  pid_t child_ = 0;
  pid_t owner_ = 0;  // the caller may fork too
};

}  // namespace denote::protocol
