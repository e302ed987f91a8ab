// For commands whose standard output is their own: what the program prints goes to standard error.
#pragma once

#include "semantics/host/host.hpp"

namespace denote {

class AsideHost : public Host {
 public:
  explicit AsideHost(Host& machine) : machine_(machine) {}

  [[nodiscard]] Value serve(const Question& question, Heap heap) override {
    const auto* write = get_if<request::Write>(&question);
    if (write == nullptr || write->channel != Channel::standard_output) return machine_.serve(question, heap);
    return machine_.serve(request::Write{Channel::standard_error, write->bytes}, heap);
  }

 private:
  Host& machine_;
};

}  // namespace denote
