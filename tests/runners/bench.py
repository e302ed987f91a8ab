"""Measures tests/bench/*.scm under each evaluator and under Guile's interpreter, the automaton's memory, and the oracle."""

import argparse
import json
import resource
import statistics
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import EVALUATORS, ROOT, difference, execute

BENCH = ROOT / "tests/bench"
GUILE = ("guile", "--no-auto-compile", "-s")
TRANSITIONS = BENCH / "memory/transitions.scm"


class BenchmarkFailed(Exception):
    """A program went wrong, or printed the wrong thing."""


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    output: str


def measure_once(command: Sequence[str | Path], program: Path) -> Measurement:
    start = time.perf_counter()
    # GNU time, since a child of this process would inherit Python's peak as its own.
    done = execute(["time", "--format", "%M", *command, program.name], program.parent)
    seconds = time.perf_counter() - start
    if done.status != 0:
        raise BenchmarkFailed(f"{program.name}: {command[0]} exited with {done.status}: {done.errors}")
    return Measurement(seconds, int(done.errors.split()[-1]) / 1024, done.output)


def fastest(command: Sequence[str | Path], program: Path, runs: int) -> Measurement:
    return min((measure_once(command, program) for _ in range(runs)), key=lambda each: each.seconds)


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cell.ljust(17) for cell in cells) + " |", flush=True)


def compare(denote: Path, programs: Sequence[Path], runs: int) -> None:
    headings = [f"{who} {what}" for who in ("Guile", *EVALUATORS) for what in ("time", "memory")]
    print_row("program", *headings)
    print_row(*["---"] * (1 + len(headings)))
    all_ratios: list[list[float]] = []
    for program in programs:
        guile = fastest(GUILE, program, runs)
        ratios: list[float] = []
        for evaluator in EVALUATORS:
            ours = fastest([denote, "run", "--evaluator", evaluator], program, runs)
            if complaint := difference(ours.output, guile.output):
                raise BenchmarkFailed(f"{program.name} [{evaluator}] differs from Guile: {complaint}")
            ratios += [ours.seconds / guile.seconds, ours.megabytes / guile.megabytes]
        all_ratios.append(ratios)
        print_row(program.stem, f"{guile.seconds:.2f} s", f"{guile.megabytes:.0f} MB", *(f"{r:.2f}×" for r in ratios))
    print_row("geometric mean", "", "", *(f"{statistics.geometric_mean(column):.2f}×" for column in zip(*all_ratios)))


def measure_automaton(denote: Path) -> None:
    for evaluator in EVALUATORS:
        ours = measure_once([denote, "run", "--evaluator", evaluator], TRANSITIONS)
        if not ours.output.endswith("10000000 transitions: #t\n"):
            raise BenchmarkFailed(f"the automaton [{evaluator}] ended with {ours.output[-80:]!r}")
        print(f"automaton, 10 million transitions [{evaluator}]: {ours.megabytes:.1f} MB, {ours.seconds:.1f} s")


def processor_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure_oracle(denote: Path) -> None:
    print_row("profile", "programs a second", "discarded")
    print_row(*["---"] * 3)
    for profile in ("r5rs", "r7rs", "macros", "modules", "tower"):
        before = processor_seconds_of_children()
        done = execute([denote, "gen", "--profile", profile, "--cases", "1000", "--json"], ROOT)
        seconds = processor_seconds_of_children() - before
        if done.status != 0:
            raise BenchmarkFailed(f"gen --profile {profile} exited with {done.status}: {done.errors}")
        report = json.loads(done.output)
        judged = report["cases"] + report["discarded"]
        print_row(profile, f"{judged / seconds:.0f}", f"{report['discarded'] / judged:.1%}")


def main() -> int:
    programs = {path.stem: path for path in sorted(BENCH.glob("*.scm"))}
    known = [*programs, "automaton", "oracle"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("denote", type=Path)
    parser.add_argument("names", nargs="*", help=f"some of {', '.join(known)}; the default is all")
    parser.add_argument("--runs", type=int, default=1, help="keep the fastest of this many")
    arguments = parser.parse_intermixed_args()
    names = arguments.names or known
    if unknown := set(names) - set(known):
        parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")
    try:
        if chosen := [programs[name] for name in names if name in programs]:
            compare(arguments.denote.resolve(), chosen, max(arguments.runs, 1))
        if "automaton" in names:
            measure_automaton(arguments.denote.resolve())
        if "oracle" in names:
            measure_oracle(arguments.denote.resolve())
    except BenchmarkFailed as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
