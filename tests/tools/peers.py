"""Holds Guile and MIT Scheme to the cases under tests/programs/, and each disagreement to a ruling.

Every `run` case of r7rs/ is run in a driver. Every case whose program is determinate also goes through `denote diff`,
on Guile's compiler too. A ruling is a section of the case, `--- PEER WORD SECTION: REASON`. PEER is guile, mit, both,
or compiled for Guile's compiler alone. WORD is one of:

    deviates   the section requires the case's result, so the peer is wrong
    may        the section allows both results, or calls the program an error
    lacks      the case rests on an option or extension of denote's that the section does not ask for

A disagreement without a ruling fails, and so does a ruling without a disagreement. `may` cannot settle what `diff`
finds, since the verdict would then be wrong.
"""

import argparse
import difflib
import json
import re
import signal
import sys
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path

from tests.shared.cases import PROGRAM, Case, lay_out, parse
from tests.shared.harness import ROOT, Check, encode, execute, run_checks

PRESETS = {"guile": ("guile", "guile-compiled"), "mit": ("mit",)}
TALLY: Counter[tuple[str, str]] = Counter()
MOST_STEPS = 20_000_000
DRIVERS = ROOT / "tests/peers"
ERROR = re.compile(r"\[\[error: .*?\]\]\n?", re.DOTALL)
PATIENCE_CPU_SECONDS = 5  # a peer that loops disagrees; a busy machine must not make it seem to
MEMORY_BYTES = 2**32


def command_for(peer: str, case: Case) -> list[str]:
    """The drivers take their settings from the environment, since the command line is the case's."""
    settings = ["LC_ALL=C.UTF-8", *(["FOLD_CASE=1"] if "--fold-case" in case.arguments else [])]
    passed = case.arguments[case.arguments.index("--") + 1:] if "--" in case.arguments else []
    if peer == "guile":
        folders = [each for option, each in zip(case.arguments, case.arguments[1:]) if option == "-I"]
        paths = [word for folder in (".", *folders) for word in ("-L", folder)]
        return ["env", *settings, "guile", "--no-auto-compile", "--r7rs", *paths, "-s", str(DRIVERS / "guile.scm"),
                *passed]
    settings.append("LIBRARY_FILES=" + ":".join(name for name in case.files if name.endswith(".sld")))
    if re.search(r"^\((import|define-library)\b", case.files[PROGRAM], re.MULTILINE):
        settings.append("WHOLE_PROGRAM=1")
    return ["env", *settings, "mit-scheme", "--quiet", "--no-init-file", "--load", str(DRIVERS / "mit.scm"),
            "--", *passed]


def disagreement(peer: str, case: Case) -> str | None:
    """What the peer prints that the case does not, if anything. Error kinds and messages are not compared."""
    with tempfile.TemporaryDirectory() as scratch:
        lay_out(case, Path(scratch))
        command = ["prlimit", f"--as={MEMORY_BYTES}", f"--cpu={PATIENCE_CPU_SECONDS}", *command_for(peer, case)]
        done = execute(command, Path(scratch), case.standard_input)
    if done.status == -signal.SIGKILL:
        return "it does not end"
    printed = done.output
    before, *after = ERROR.split(printed)
    if before.strip() == case.prints and (bool(after) if case.fails else not after and done.status == case.status):
        return None
    expected = case.prints + ("[[error]]" if case.fails else "")
    lines = difflib.unified_diff(expected.splitlines(), printed.strip().splitlines(), lineterm="", n=0)
    changes = [line[:400] for line in list(lines)[2:60] if not line.startswith("@@")]
    return "\n    ".join([f"exit {done.status}", *changes])


def diff_options(case: Case) -> list[str] | None:
    """None unless the case runs or checks a program in a way that `diff` can."""
    command, *words = case.arguments
    options = [word for word in words if word not in ("--json", PROGRAM)]
    flags = {word for word in options if word.startswith("-")}
    return options if command in ("run", "check") and PROGRAM in words and flags <= {"-I", "--max-steps"} else None


def differences(denote: Path, peer: str, case: Case) -> dict[str, str]:
    """What `diff` finds, by preset, if the program is determinate."""
    options = diff_options(case)
    if options is None:
        return {}
    with tempfile.TemporaryDirectory() as scratch:
        lay_out(case, Path(scratch))
        (Path(scratch) / ".input").write_bytes(encode(case.standard_input))
        words = ["--json", "--input", ".input", "--max-steps", str(MOST_STEPS), *options, PROGRAM]
        judged = execute([denote, "check", *words], Path(scratch))
        if judged.status != 0 or json.loads(judged.output)["verdict"] != "determinate":
            return {}
        against = [word for preset in PRESETS[peer] for word in ("--against", preset)]
        results = json.loads(execute([denote, "diff", "--timeout", "20", *against, *words], Path(scratch)).output)
    TALLY.update((each["against"], each["result"]) for each in results["results"])
    return {each["against"]: each["reason"] for each in results["results"] if "symptom" in each}


def settle(denote: Path, peer: str, case: Case, has_driver: bool, is_verbose: bool) -> str | None:
    found = differences(denote, peer, case)
    is_compiler_alone = list(found) == ["guile-compiled"]
    names = (peer, "both", *(["compiled"] if is_compiler_alone else []))
    rulings = [ruling for ruling in case.rulings if ruling.peer in names]
    if found and all(ruling.word == "may" for ruling in rulings):
        return f"determinate, and no ruling says that it deviates or lacks: {found}"
    if has_driver and (printed := disagreement(peer, case)):
        found["driver"] = printed
    if not rulings:
        return found.get("driver")
    if not found:
        return "it agrees, yet has a ruling"
    if is_verbose:
        reasons = "".join(f"\n  {each.word} {each.section}: {each.reason}" for each in rulings)
        print(f"{case.name} [{peer}]: {found}{reasons}\n", end="", flush=True)
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("denote", type=Path)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--verbose", action="store_true", help="show the settled disagreements too")
    parser.add_argument("--only", default="", metavar="REGEX", help="run the cases whose names match")
    parser.add_argument("--peer", choices=PRESETS, help="run this one alone")
    arguments = parser.parse_args()
    paths = arguments.files or sorted((ROOT / "tests/programs").rglob("*.cases"))
    cases = [(case, path.parent.name == "r7rs" and case.arguments[0] == "run")
             for path in paths for case in parse(path) if re.search(arguments.only, case.name)]
    checks = [Check(f"{case.name} [{peer}]",
                    partial(settle, arguments.denote.resolve(), peer, case, has_driver, arguments.verbose))
              for peer in ([arguments.peer] if arguments.peer else PRESETS)
              for case, has_driver in cases if has_driver or diff_options(case) is not None]
    status = run_checks(checks)
    words = Counter((each.peer, each.word) for case, _ in cases for each in case.rulings)
    for title, counts in (("determinate cases", TALLY), ("rulings", words)):
        print(f"{title}:", ", ".join(f"{who} {what} {n}" for (who, what), n in sorted(counts.items())))
    return status


if __name__ == "__main__":
    sys.exit(main())
