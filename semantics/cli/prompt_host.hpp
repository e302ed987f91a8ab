// The real machine, but the program shares standard input with the prompt, and results start on a fresh line.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "semantics/cli/console.hpp"
#include "semantics/host/system_host.hpp"
#include "semantics/interaction/listener.hpp"

namespace denote::cli {

class PromptHost : public Host {
 public:
  PromptHost(SystemHost& machine, Console& console) : machine_(machine), console_(console) {}

  Value serve(const Question& question, Heap heap) override {
    const bool has_just_read = std::exchange(has_just_read_, false);
    if (const auto* write = get_if<request::Write>(&question)) {
      if (write->channel == Listener::results) return show(write->bytes);
      if (write->channel == Channel::standard_output && !write->bytes.empty())
        is_mid_line_ = !write->bytes.ends_with('\n');
    } else if (const auto* read = get_if<request::Read>(&question); read && read->channel == Channel::standard_input) {
      flush();
      has_just_read_ = true;
      is_mid_line_ = is_mid_line_ && !console_.is_terminal();
      return make<Bytes>(console_.plain_line().value_or(""));
    } else if (const auto* ready = get_if<request::Ready>(&question);
               ready && ready->channel == Channel::standard_input) {
      // `read` would take lines beyond its datum if they were offered at once.
      return Boolean{!has_just_read && console_.ready()};
    }
    return noting_loss(machine_.serve(question, heap), question);
  }

  // Ends the line under way, if there is one, and writes `text`.
  Value show(std::string_view text = {}) {
    const std::string bytes = (std::exchange(is_mid_line_, false) ? "\n" : "") + std::string(text);
    Store unused;
    return serve(request::Write{Channel::standard_output, bytes}, unused);
  }

  void flush() {
    Store unused;
    const Value reply = machine_.serve(request::Flush{Channel::standard_output}, unused);
    if (const auto* refusal = reply.object<Refusal>()) loss_ = refusal->reason;
  }

  // Why standard output cannot be written, if it cannot.
  [[nodiscard]] const std::optional<std::string>& loss() const { return loss_; }

 private:
  Value noting_loss(Value reply, const Question& question) {
    const auto* write = get_if<request::Write>(&question);
    const auto* refusal = reply.object<Refusal>();
    if (write != nullptr && write->channel == Channel::standard_output && refusal != nullptr) loss_ = refusal->reason;
    return reply;
  }

  SystemHost& machine_;
  Console& console_;
  bool is_mid_line_ = false;
  bool has_just_read_ = false;
  std::optional<std::string> loss_;
};

}  // namespace denote::cli
