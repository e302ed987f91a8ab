// Questions about programs that nobody has vouched for. Each is answered in the sandbox, from the same world.
#pragma once

#include <boost/variant2/variant.hpp>

#include "semantics/base/options.hpp"
#include "semantics/oracle/oracle.hpp"
#include "semantics/runtime/outcome.hpp"
#include "semantics/text/sources.hpp"

namespace denote::service {

enum class Operation : std::uint8_t { run, check, expand };

struct Request {
  Operation operation = Operation::run;
  std::string program = {};
  std::string name = "request";  // of the program, in positions
  std::string input = {};        // its standard input
  Options options = {};
  std::map<std::string, std::string> files = {};  // their contents, by path
  std::vector<std::string> library_path = {};     // the only folders of the disk that it can read
  std::vector<std::string> without = {};          // features and standard names, for `check`
};

// What `run` or `expand` came to.
struct Execution {
  std::string output;
  std::string error_output;
  Outcome outcome;
};

using Response = boost::variant2::variant<Judgement, Execution>;

// The program is added to `sources`, where the origins of an error then lie.
[[nodiscard]] Response respond(const Request& request, Sources& sources);

}  // namespace denote::service
