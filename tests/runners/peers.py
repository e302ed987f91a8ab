"""Runs the cases under tests/programs/r7rs/ in Guile and MIT Scheme, and holds each disagreement to a ruling.

A ruling is a section of the case, `--- PEER WORD SECTION: REASON`, where PEER is guile, mit or both:

    deviates   the section requires the case's result, so the peer is wrong
    may        the section allows both results, or calls the program an error
    lacks      the case rests on an option or extension of denote's that the section does not ask for

A disagreement without a ruling fails, and so does a ruling without a disagreement.
"""

import argparse
import difflib
import re
import subprocess
import sys
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path

from cases import PROGRAM, Case, lay_out, parse
from harness import ROOT, Check, decode, encode, run_checks

DRIVERS = ROOT / "tests/peers"
ERROR = re.compile(r"\[\[error: .*?\]\]\n?", re.DOTALL)
PATIENCE_SECONDS = 10  # a peer that loops on a circular list disagrees
MEMORY_BYTES = 2**32


def command_for(peer: str, case: Case) -> list[str]:
    if peer == "guile":
        folders = [each for option, each in zip(case.arguments, case.arguments[1:]) if option == "-I"]
        paths = [word for folder in (".", *folders) for word in ("-L", folder)]
        return ["guile", "--no-auto-compile", "--r7rs", *paths, "-s", str(DRIVERS / "guile.scm")]
    settings = ["LIBRARY_FILES=" + ":".join(name for name in case.files if name.endswith(".sld"))]
    if re.search(r"^\((import|define-library)\b", case.files[PROGRAM], re.MULTILINE):
        settings.append("WHOLE_PROGRAM=1")
    return ["env", *settings, "mit-scheme", "--quiet", "--no-init-file", "--load", str(DRIVERS / "mit.scm")]


def disagreement(peer: str, case: Case) -> str | None:
    """What the peer prints that the case does not, if anything. Error kinds and messages are not compared."""
    with tempfile.TemporaryDirectory() as scratch:
        lay_out(case, Path(scratch))
        command = ["env", "LC_ALL=C.UTF-8", "prlimit", f"--as={MEMORY_BYTES}", *command_for(peer, case)]
        try:
            done = subprocess.run(command, cwd=scratch, input=encode(case.standard_input), capture_output=True,
                                  timeout=PATIENCE_SECONDS, check=False)
        except subprocess.TimeoutExpired:
            return "it does not end"
    printed = decode(done.stdout)
    before, *after = ERROR.split(printed)
    if before.strip() == case.prints and (bool(after) if case.fails else not after and done.returncode == case.status):
        return None
    expected = case.prints + ("[[error]]" if case.fails else "")
    lines = difflib.unified_diff(expected.splitlines(), printed.strip().splitlines(), lineterm="", n=0)
    changes = [line[:400] for line in list(lines)[2:60] if not line.startswith("@@")]
    return "\n    ".join([f"exit {done.returncode}", *changes])


def settle(peer: str, case: Case, is_verbose: bool) -> str | None:
    found = disagreement(peer, case)
    rulings = [ruling for ruling in case.rulings if ruling.peer in (peer, "both")]
    if found and rulings and is_verbose:
        reasons = "".join(f"\n  {each.word} {each.section}: {each.reason}" for each in rulings)
        print(f"{case.name} [{peer}]: {found}{reasons}\n", end="", flush=True)
    return (None if rulings else found) if found else "it agrees, yet has a ruling" if rulings else None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--verbose", action="store_true", help="show the settled disagreements too")
    parser.add_argument("--only", default="", metavar="REGEX", help="run the cases whose names match")
    arguments = parser.parse_args()
    paths = arguments.files or sorted((ROOT / "tests/programs/r7rs").glob("*.cases"))
    cases = [case for path in paths for case in parse(path)
             if case.arguments[0] == "run" and re.search(arguments.only, case.name)]
    checks = []
    for peer in ("guile", "mit"):
        words = Counter(word for case in cases
                        for word in {each.word for each in case.rulings if each.peer in (peer, "both")})
        print(f"{peer}: {len(cases)} cases; ruled", ", ".join(f"{word} {n}" for word, n in sorted(words.items())))
        checks += [Check(f"{case.name} [{peer}]", partial(settle, peer, case, arguments.verbose)) for case in cases]
    return run_checks(checks)


if __name__ == "__main__":
    sys.exit(main())
