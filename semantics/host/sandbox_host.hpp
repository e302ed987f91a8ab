// A world that is the same in every run and touches nothing outside the process.
#pragma once

#include <map>
#include <string>

#include "semantics/host/host.hpp"
#include "semantics/text/sources.hpp"

namespace denote {

// It keeps what is written to the console, and its clock advances a jiffy each time it is read.
// It refuses the file system and the environment.
class SandboxHost : public Host {
 public:
  explicit SandboxHost(Sources& sources, std::string standard_input = {});
  ~SandboxHost() override;

  [[nodiscard]] Value serve(const Question& question, Heap heap) override;

  // A file that ReadSource finds, as it is named or beside the file that asks.
  void add_file(const std::string& path, std::string contents);

  // Both count towards the memory limit.
  [[nodiscard]] const std::string& output() const { return output_; }
  [[nodiscard]] const std::string& error_output() const { return error_output_; }

 private:
  Value write(const request::Write& request);
  Value read_source(const request::ReadSource& request);

  Sources& sources_;
  std::string input_;
  std::map<std::string, std::string> files_;
  std::string output_;
  std::string error_output_;
  std::int64_t jiffies_ = 0;
};

}  // namespace denote
