"""Runs generated programs at sizes n and 10n, and prints how their time and peak memory grow."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from bench import BenchmarkFailed, Measurement, fastest, print_row
from harness import difference

FACTOR = 10
TARGET = 15  # the most that either may grow


@dataclass(frozen=True)
class Program:
    text: str
    output: str  # what it must print


@dataclass(frozen=True)
class Row:
    size: int
    generate: Callable[[int], Program]


def module_chain(size: int, also_imported: str = "") -> Program:
    """Each module imports a procedure from the one before, and exports one that adds 1 to its result."""
    lines = ["(defmodule m0 ((standard + plus)) (depth plus) (setq depth (lambda () 1)))"]
    lines += [f"(defmodule m{k} ((m{k - 1} depth below) (m{k - 1} plus plus) {also_imported}) (depth plus)"
              " (setq depth (lambda () (plus (below) 1))))" for k in range(1, size)]
    lines += [f"(defmodule entry ((m{size - 1} depth depth) (standard display display)) (main)"
              " (setq main (lambda () (display (depth)))))", "(start-module entry main)"]
    return Program("\n".join(lines), str(size))


ROWS = {
    "module-chain": Row(1_000, module_chain),
    "module-chain-standard": Row(1_000, partial(module_chain, also_imported="(expose standard)")),
}


def measure(denote: Path, name: str, size: int, runs: int) -> Measurement:
    program = ROWS[name].generate(size)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"{name}-{size}.lisp"
        path.write_text(program.text, encoding="utf-8")
        measured = fastest([denote, "run"], path, runs)
    if complaint := difference(measured.output, program.output):
        raise BenchmarkFailed(f"{path.name}: {complaint}")
    return measured


def compare(denote: Path, names: Sequence[str], runs: int) -> None:
    headings = ["program", "n", "at n", f"at {FACTOR}n", "time", "memory", f"within {TARGET}×"]
    print_row(*headings)
    print_row(*["---"] * len(headings))
    for name in names:
        size = ROWS[name].size
        small, large = (measure(denote, name, each, runs) for each in (size, FACTOR * size))
        ratios = (large.seconds / small.seconds, large.megabytes / small.megabytes)
        print_row(name, f"{size:,}", *(f"{each.seconds:.2f} s, {each.megabytes:.0f} MB" for each in (small, large)),
                  *(f"{ratio:.1f}×" for ratio in ratios), "yes" if max(ratios) <= TARGET else "no")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("denote", type=Path)
    parser.add_argument("names", nargs="*", help=f"some of {', '.join(ROWS)}; the default is all")
    parser.add_argument("--runs", type=int, default=3, help="keep the fastest of this many")
    arguments = parser.parse_intermixed_args()
    if unknown := set(arguments.names) - ROWS.keys():
        parser.error(f"no such program: {', '.join(sorted(unknown))}")
    try:
        compare(arguments.denote.resolve(), arguments.names or list(ROWS), max(arguments.runs, 1))
    except BenchmarkFailed as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
