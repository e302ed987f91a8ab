// Another implementation, which is held to the oracle.
#pragma once

#include <memory>
#include <optional>

#include "semantics/differential/driver.hpp"
#include "semantics/oracle/oracle.hpp"
#include "semantics/process/process.hpp"

namespace denote::differential {

struct Preset;

struct PeerLimits {
  Seconds time{10};
  std::size_t output = std::size_t{1} << 20U;  // bytes, beyond what the program should print
  std::size_t memory = 0;                      // bytes; 0 for no limit
  bool adapts = false;                         // whether `time` grows with what the implementation is seen to need
};

class Peer {
 public:
  // Takes a preset's name, a driver file, or a command line with `{}`. Throws Failure if it is none of them, or is not
  // installed.
  Peer(std::string against, PeerLimits limits);

  [[nodiscard]] const std::string& name() const { return name_; }
  // That of a command line has nothing but `run`.
  [[nodiscard]] const Driver& driver() const { return *driver_; }
  [[nodiscard]] bool is_a_command_line() const { return is_a_command_line_; }
  [[nodiscard]] const PeerLimits& limits() const { return limits_; }
  [[nodiscard]] Seconds time_limit() const { return limits_.time; }
  [[nodiscard]] Peer with_time_limit(Seconds limit) const;
  // The same implementation, whose programs have the files that the judged one read, and this standard input.
  [[nodiscard]] Peer given(const Judgement& judgement, std::string input) const;
  // The same implementation, which is known to lack these features and standard names too.
  [[nodiscard]] Peer lacking(const std::vector<std::string>& names) const;
  // The same implementation, whose programs are to be read without regard to case.
  [[nodiscard]] Peer folding_case() const;
  [[nodiscard]] const std::vector<std::string>& lacks() const { return lacks_; }
  [[nodiscard]] const Surroundings& surroundings() const { return surroundings_; }

  // Why it cannot be given this program, if it cannot.
  [[nodiscard]] std::optional<std::string> cannot_run(const std::string& program) const;
  // Why it is not to blame if it gets this program wrong.
  [[nodiscard]] std::optional<std::string> excuse(const std::string& program) const;

  // The program with what the driver puts around it.
  [[nodiscard]] std::string adapted(const std::string& program) const;
  // Runs the text as it is. `expected_size` is how much it should print.
  [[nodiscard]] Job job(std::string text, std::size_t expected_size, const std::string& file_name = {}) const;

  // For programs written against release 0.1.0.
  [[nodiscard]] const Preset* preset() const;

 private:
  [[nodiscard]] bool has_libraries() const;

  std::string name_;
  PeerLimits limits_;
  std::shared_ptr<const Driver> driver_;
  bool is_a_command_line_ = false;
  bool folds_case_ = false;
  std::vector<std::string> compile_words_;
  std::vector<std::string> run_words_;
  Surroundings surroundings_;
  std::vector<std::string> lacks_;
  std::optional<std::string> shared_name_;  // of two files, or of one file that must also be missing
  std::shared_ptr<std::optional<bool>> has_libraries_ =
      std::make_shared<std::optional<bool>>();  // copies ask only once
};

}  // namespace denote::differential
