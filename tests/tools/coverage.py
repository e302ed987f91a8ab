"""Prints how many lines of denote's own reader, printer, numbers, primitives, expander and libraries are run when
`denote run` is given 5,000 generated programs.

Two kinds of line are set aside, and the raw figure is printed too. One is error paths: a statement that only reports
an error, and the handlers of exceptions. The other is what no determinate program of R7RS can reach under `run`: the
files of ASIDE_FILES, and the conditions with which primitives tell the oracle what is open.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from tests.shared.harness import ROOT, summarise

SHARES = {"r7rs": 3500, "macros": 500, "r5rs": 1000}
LEAST_PERCENT = 90
PARTS = {
    "reader": r"text/(reader|scanner|lexicon)\.",
    "printer": r"text/(printer|unparser|labels)\.",
    "numbers": r"numbers/",
    "primitives": r"primitives/",
    "expander": r"expander/",
    "libraries": r"libraries/",
}
ASIDE_FILES = {
    r"expander/judging": "only the oracle runs it",
    r"expander/abbreviations": "the papers' macros are no part of R7RS",
    r"libraries/printing": "only `denote expand` runs it",
}
MARK = re.compile(r"\(denote::Call const&\)$")
REPORTS_AN_ERROR = re.compile(
    r"^\s*(\} )?(throw\b|catch\b|\[\[noreturn\]\]|(return )?[\w.()]*\b(fail\w*|expected\w*|wrong|refuse\w*|"
    r"incorrect\w*|conflict|malformed|tolerated?|depended\w*|leave_open|note_extension)\()")


@dataclass(frozen=True)
class Line:
    file: Path
    number: int


def run_programs(generator: Path, measured: Path, folder: Path) -> None:
    for profile, cases in SHARES.items():
        subprocess.run([generator, "gen", "--profile", profile, "--cases", str(cases), "--files", "--jobs", "2",
                        "--out", folder / profile], check=True, stdout=subprocess.DEVNULL)

    def run(program: Path) -> None:
        done = subprocess.run([measured, "run", "-I", ".", program.name], cwd=program.parent, check=True,
                              stdin=subprocess.DEVNULL, capture_output=True)
        if done.stdout != program.with_suffix(".out").read_bytes():
            raise SystemExit(f"{program.name} does not print what the oracle said")

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(run, sorted(folder.glob("*/*.scm"))))


def counts_in(build: Path) -> tuple[dict[Line, int], set[Line]]:
    """How often each line ran, and the lines of the marks."""
    counts: dict[Line, int] = defaultdict(int)
    marks: set[Line] = set()
    for notes in build.rglob("*.gcno"):
        report = subprocess.check_output(["gcov", "--json-format", "--stdout", notes],
                                         cwd=build, stderr=subprocess.DEVNULL)
        for file in json.loads(report)["files"]:
            path = (build / file["file"]).resolve()
            for line in file["lines"]:
                counts[Line(path, line["line_number"])] += line["count"]
            for function in file["functions"]:
                if MARK.search(function["demangled_name"]) and function["execution_count"] == 0:
                    marks.update(Line(path, n) for n in range(function["start_line"], function["end_line"] + 1))
    return counts, marks


def error_paths_of(file: Path) -> set[Line]:
    """From each line that starts a report to the end of its statement or block."""
    found: set[Line] = set()
    depth: int | None = None
    for number, text in enumerate(file.read_text("utf-8").splitlines(), 1):
        code = re.sub(r"\"(\\.|[^\"\\])*\"|'(\\.|[^'\\])'", "", text)
        if depth is None and REPORTS_AN_ERROR.search(code):
            depth = 1 if code.lstrip().startswith("}") else 0
        if depth is not None:
            found.add(Line(file, number))
            depth += sum(map(code.count, "({")) - sum(map(code.count, ")}"))
            depth = depth if depth > 0 else None
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("generator", type=Path, help="an optimised denote")
    parser.add_argument("build", type=Path, help="a build with coverage")
    parser.add_argument("--missed", action="store_true", help="list the lines that count and were not run")
    given = parser.parse_args()
    build = given.build.resolve()
    for old in build.rglob("*.gcda"):
        old.unlink()
    with tempfile.TemporaryDirectory() as folder:
        run_programs(given.generator.resolve(), build / "denote", Path(folder))
    counts, marks = counts_in(build)

    def lines_of(pattern: str) -> set[Line]:
        return {line for line in counts if re.match(re.escape(f"{ROOT}/semantics/") + pattern, str(line.file))}

    def share(lines: set[Line]) -> float:
        return 100 * sum(counts[line] > 0 for line in lines) / len(lines)

    parts = {name: lines_of(pattern) for name, pattern in PARTS.items()}
    parts["all"] = set().union(*parts.values())
    aside = marks.union(*map(lines_of, ASIDE_FILES), *map(error_paths_of, {line.file for line in parts["all"]}))
    for line in sorted(parts["all"] - aside, key=lambda each: (each.file, each.number)) if given.missed else []:
        if counts[line] == 0:
            text = line.file.read_text("utf-8").splitlines()[line.number - 1].strip()
            print(f"{line.file.relative_to(ROOT)}:{line.number}: {text}")
    for name, lines in parts.items():
        print(f"{name:11} {share(lines - aside):5.1f}% of {len(lines - aside):5} lines;"
              f" with nothing set aside, {share(lines):5.1f}% of {len(lines):5}")
    is_enough = share(parts["all"] - aside) >= LEAST_PERCENT
    return summarise(int(is_enough), int(not is_enough))


if __name__ == "__main__":
    sys.exit(main())
