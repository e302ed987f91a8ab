// The real machine, but for standard output, which is kept for a report.
#pragma once

#include "semantics/host/host.hpp"

namespace denote::cli {

class KeepingHost : public Host {
 public:
  explicit KeepingHost(Host& machine) : machine_(machine) {}
  ~KeepingHost() override { memory::refund(output_.size()); }

  Value serve(const Question& question, Heap heap) override {
    const auto* write = get_if<request::Write>(&question);
    if (write == nullptr || write->channel != Channel::standard_output) return machine_.serve(question, heap);
    memory::charge(write->bytes.size());
    output_ += write->bytes;
    return Unspecified{};
  }
  [[nodiscard]] const std::string& output() const { return output_; }

 private:
  Host& machine_;
  std::string output_;
};

}  // namespace denote::cli
