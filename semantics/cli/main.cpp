// The `denote` command.
#include <unistd.h>

#include <array>
#include <cstdio>

#include "semantics/cli/check.hpp"
#include "semantics/cli/convert.hpp"
#include "semantics/cli/diff.hpp"
#include "semantics/cli/fuzz.hpp"
#include "semantics/cli/gen.hpp"
#include "semantics/cli/modules.hpp"
#include "semantics/cli/reduce.hpp"
#include "semantics/cli/repl.hpp"
#include "semantics/cli/report.hpp"
#include "semantics/cli/run.hpp"
#include "semantics/cli/serve.hpp"
#include "semantics/cli/towers.hpp"

int main(int argc, char** argv) {
  using namespace denote::cli;
  const std::array repl{"denote", "repl"};
  const bool is_bare = argc == 1 && isatty(STDIN_FILENO) != 0;
  try {
    return static_cast<int>(run_command_line(is_bare ? 2 : argc, is_bare ? repl.data() : argv, [](Command& denote) {
      declare_run(denote);
      declare_repl(denote);
      declare_expand(denote);
      declare_check(denote);
      declare_serve(denote);
      declare_towers(denote);
      declare_modules(denote);
      declare_convert(denote);
      declare_diff(denote);
      declare_gen(denote);
      declare_fuzz(denote);
      declare_reduce(denote);
      declare_report(denote);
    }));
  } catch (const UsageError& error) {
    (void)std::fprintf(stderr, "denote: %s\n", error.message.c_str());
    return static_cast<int>(Status::bad_usage);
  } catch (...) {
    (void)std::fputs("denote: a fault in denote itself ended the run; please report it with the input\n", stderr);
    return static_cast<int>(Status::internal_fault);
  }
}
