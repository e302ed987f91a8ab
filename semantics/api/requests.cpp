#include <pthread.h>

#include <cstdlib>
#include <cstring>
#include <memory>
#include <mutex>

#include "semantics/api/denote.h"
#include "semantics/protocol/deputy.hpp"

namespace denote::protocol {

namespace {

class IdleDeputies {
 public:
  std::unique_ptr<Deputy> take() {
    const std::lock_guard lock(mutex_);
    if (all_.empty()) return std::make_unique<Deputy>(Server());
    std::unique_ptr<Deputy> deputy = std::move(all_.back());
    all_.pop_back();
    return deputy;
  }
  void put_back(std::unique_ptr<Deputy> deputy) {
    const std::lock_guard lock(mutex_);
    all_.push_back(std::move(deputy));
  }

  // A process that the caller forks must neither share a deputy nor inherit a held lock.
  void before_a_fork() { mutex_.lock(); }
  void after_a_fork(bool is_the_copy) {
    if (is_the_copy) all_.clear();
    mutex_.unlock();
  }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Deputy>> all_;
};

IdleDeputies& idle_deputies() {
  // Never destroyed: a thread may call while the process exits.
  static auto* const idle = [] {
    pthread_atfork([] { idle_deputies().before_a_fork(); }, [] { idle_deputies().after_a_fork(false); },
                   [] { idle_deputies().after_a_fork(true); });
    return new IdleDeputies;
  }();
  return *idle;
}

}  // namespace

}  // namespace denote::protocol

char* denote_request(const char* json) try {
  using denote::protocol::idle_deputies;
  auto deputy = idle_deputies().take();
  const std::string line = deputy->ask(json != nullptr ? json : "");
  idle_deputies().put_back(std::move(deputy));
  return strndup(line.c_str(), line.size() - 1);
} catch (...) {
  return nullptr;
}

void denote_free(char* reply) { std::free(reply); }
