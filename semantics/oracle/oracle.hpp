// What R7RS-small allows a program to do. This header needs nothing but the standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/host/surroundings.hpp"
#include "semantics/oracle/pattern.hpp"

namespace denote {

enum class Verdict : std::uint8_t { determinate, order_dependent, unspecified, is_an_error, unknown };

// As the commands print it, such as "order-dependent".
[[nodiscard]] std::string_view name_of(Verdict verdict);

// Lines and columns count from 1. The line is 0 if the place is not known.
struct SourcePosition {
  std::string file = {};
  std::size_t line = 0;
  std::size_t column = 0;

  bool operator==(const SourcePosition&) const = default;
};

struct Ending {
  enum class Way : std::uint8_t { normal, exit, error };

  Way way = Way::normal;
  int status = 0;            // of an exit
  std::string kind = {};     // of an error, as diagnostics name it: "uncaught", "type", …
  std::string message = {};  // of an error

  bool operator==(const Ending&) const = default;
};

// The order in which one evaluation of a call, or one `map`, went through its parts.
struct OrderChoice {
  SourcePosition position;
  std::uint64_t occurrence;        // which evaluation of it, from 1
  std::vector<std::size_t> order;  // 0 is the operator, or the first element of a `map`
};

struct AllowedOutcome {
  std::string output;  // on standard output
  Ending ending;
  std::vector<OrderChoice> order = {};  // a witness; whatever it does not list goes from left to right
  // The types of the output's pieces. Orders that print the same bytes from other data have a pattern each.
  std::vector<OutputPattern> patterns = {};
  // If the run goes on to depend on something open, the bytes printed until then. Anything may follow them.
  std::optional<std::size_t> horizon = {};
};

// Something that the program needs, and where it first does.
struct Reliance {
  std::string name;
  SourcePosition position;
};

struct Reason {
  SourcePosition position;
  std::string section;  // of R7RS; empty for a limit
  std::string message;

  bool operator==(const Reason&) const = default;
};

struct Judgement {
  Verdict verdict = Verdict::unknown;
  std::vector<AllowedOutcome> outcomes = {};  // distinct; that of left to right comes first
  std::vector<Reason> reasons = {};           // those of the verdict come first
  std::uint64_t steps = 0;                    // over all the orders that were run
  bool complete = false;                      // whether every permitted order is accounted for
  // The name and contents of each file that was read. Another implementation needs them beside the program.
  std::vector<std::pair<std::string, std::string>> files = {};
  std::vector<std::string> missing_files = {};  // those that it found not to exist
  std::vector<Reliance> features = {};          // the optional parts of R7RS
  std::vector<Reliance> standard_names = {};
  std::vector<std::string> lacking = {};  // those of them that `without` has taken away
};

// Such as "bignums" and "unicode".
[[nodiscard]] std::vector<std::string_view> feature_names();

// The judgement for an implementation that lacks these features and standard names.
[[nodiscard]] Judgement without(Judgement judgement, const std::vector<std::string>& names);

struct OracleOptions {
  static constexpr std::uint64_t default_steps = 100'000'000;
  static constexpr std::size_t default_memory = std::size_t{2} << 30U;

  std::uint64_t max_steps = default_steps;  // for one judgement
  std::size_t max_memory = default_memory;  // bytes
  bool fold_case = false;
  // Stop as soon as the program cannot be determinate. The verdict is then some other one, but perhaps not the worst.
  bool stops_at_a_reason = false;
};

// Programs see no environment variables, and change no file on the disk. Not safe across threads.
class Oracle {
 public:
  explicit Oracle(OracleOptions options = {}) : options_(options) {}

  // Each call starts from the same world. `name` stands for the text in positions.
  // Without surroundings there are no files, and standard input is empty.
  [[nodiscard]] Judgement judge(std::string name, std::string text) const;
  [[nodiscard]] Judgement judge(std::string name, std::string text, const Surroundings& surroundings) const;

 private:
  OracleOptions options_;
};

}  // namespace denote
