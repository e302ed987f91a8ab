"""Runs clang-tidy on the C++ of a build, a folder at a time as the build compiles it."""

import argparse
import json
import re
import shlex
import sys
from functools import partial
from pathlib import Path

from tests.shared.harness import ROOT, Check, execute, run_checks

WRITTEN_BY_SCRIPTS = ("embedded.cpp", "every_name.cpp", "precompiled.hpp")
# No build with GCC has these. Each is checked with the options of a unit that is named beside it.
OTHERS = {"tests/fuzz/reader_fuzzer.cpp": ("tests_unit.cpp", "reader_test.cpp"),
          "tests/outside/main.cpp": ("old_program.cpp",),
          "examples/libfuzzer/fuzz_toy.cpp": ("toy.cpp",)}


def options_of(command: str) -> list[str]:
    """Only what says how to parse: Clang knows neither GCC's parameters nor its precompiled headers."""
    return [word for word in shlex.split(command) if word.startswith(("-I", "-isystem", "-D", "-std="))]


def tidy(file: str, options: list[str], build: Path) -> str | None:
    done = execute(["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", file, "--", *options], build)
    return None if done.status == 0 else f"\n{done.output}{done.errors}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("patterns", nargs="*", help="regular expressions for the units to check, such as expander")
    given = parser.parse_args()
    entries = json.loads((given.build / "compile_commands.json").read_text("utf-8"))
    units = {each["file"]: options_of(each["command"]) for each in entries
             if not each["file"].endswith(WRITTEN_BY_SCRIPTS)}
    for file, like in OTHERS.items():
        units[str(ROOT / file)] = next([*options] for unit, options in units.items() if unit.endswith(like))
    units[str(ROOT / "examples/libfuzzer/fuzz_toy.cpp")] += [f"-I{ROOT}/semantics/api"]
    return run_checks([Check(file, partial(tidy, file, options, given.build)) for file, options in units.items()
                       if re.search("|".join(given.patterns), file)])


if __name__ == "__main__":
    sys.exit(main())
