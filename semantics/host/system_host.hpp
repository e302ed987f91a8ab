// The real machine: files, the console, the clock and the environment.
#pragma once

#include <chrono>
#include <csignal>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "semantics/host/host.hpp"
#include "semantics/host/stream.hpp"
#include "semantics/text/sources.hpp"

namespace denote {

// While one lives, a closed pipe or a full quota fails a write and raises no signal.
class SystemHost : public Host {
 public:
  SystemHost(Sources& sources, std::vector<std::string> command_line, std::vector<std::string> library_path);
  ~SystemHost() override;

  [[nodiscard]] Value serve(const Question& question, Heap heap) override;

  // Writes out what is buffered for the console and for open files. If some of it was lost, says
  // where and why.
  std::optional<std::string> flush();

 private:
  Value reply(const request::Write& write);
  Value reply(const request::Flush& flush);
  Value reply(const request::Read& read);
  Value reply(const request::Ready& ready);
  Value reply(const request::Close& close);
  Value reply(const request::Open& open);
  Value reply(const request::ReadSource& source);
  Stream& stream(Channel channel);

  Sources& sources_;
  std::vector<std::string> command_line_;
  std::vector<std::string> library_path_;
  std::map<Channel, Stream> streams_;
  std::int64_t next_channel_ = static_cast<std::int64_t>(Channel::standard_error) + 1;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  using SignalHandler = void (*)(int);
  SignalHandler on_closed_pipe_ = std::signal(SIGPIPE, SIG_IGN);
  SignalHandler on_full_quota_ = std::signal(SIGXFSZ, SIG_IGN);
};

}  // namespace denote
