"""Seeds each fault of tests/seeded/ into Guile, and shows that `denote fuzz` finds it.

Every prelude in that folder must be found and shrunk, and a share of the faults in each subfolder found. A finding
counts only if Guile without the fault conforms on it, since Guile has faults of its own.

A fault in a subfolder is run by lib/driver.scm. Its second line is `; profile: r5rs` or `; profile: r7rs`, and its
third is `; witness: PROGRAM`, a program that shows the fault. In r7rs, an import of every standard library is put
before it. A file NAME.witness beside the fault takes its place, and is run as it stands. There, a line `; file: NAME`
starts a file for the program to read.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from tests.shared.harness import ROOT, Check, decode, encode, execute, run_checks, summarise

SEEDED = ROOT / "tests/seeded"
DRIVER = SEEDED / "lib/driver.scm"
GUILE = "guile --no-auto-compile"
TIMEOUT_SECONDS = 2
PRELUDE_SECONDS = 20
PRELUDE_LINES = 8
DRIVEN_SECONDS = 12
LEAST_PERCENT = {"narrow": 80, "blind": 40}
LIBRARIES = "base case-lambda char complex cxr eval file inexact lazy load process-context read repl time write"
IMPORTS = "(import " + " ".join(f"(scheme {name})" for name in LIBRARIES.split()) + ")\n"
HEADING = re.compile(r"; .+\n; profile: (?P<profile>r5rs|r7rs)\n; witness: (?P<witness>.+)\n")


@dataclass(frozen=True)
class Fault:
    path: Path
    faulty: str  # the command line with the fault
    sound: str  # and without it
    seconds: int
    profile: str = "r5rs"
    most_lines: int | None = None
    subfolder: str | None = None
    witness: str = ""

    @property
    def names(self) -> set[str]:
        """What selects it on the command line."""
        stem = self.path.stem
        return {stem, self.subfolder, f"{self.subfolder}/{stem}"} if self.subfolder else {stem}


def loading(path: Path) -> str:
    return f"-l {shlex.quote(str(path))}"


def prelude(path: Path) -> Fault:
    return Fault(path, f"{GUILE} {loading(path)} -s {{}}", f"{GUILE} -s {{}}", PRELUDE_SECONDS,
                 most_lines=PRELUDE_LINES)


def driven(path: Path) -> Fault:
    heading = HEADING.match(path.read_text(encoding="utf-8"))
    if heading is None:
        raise ValueError(f"{path} must start with a comment, `; profile: r5rs` or `r7rs`, and `; witness: PROGRAM`")
    beside = path.with_suffix(".witness")
    if beside.exists():
        witness = beside.read_text(encoding="utf-8")
    else:
        witness = (IMPORTS if heading["profile"] == "r7rs" else "") + heading["witness"] + "\n"
    start, run = f"{GUILE} --r7rs -L . {loading(DRIVER)}", """-c '(run-program "{}")'"""
    return Fault(path, f"{start} {loading(path)} {run}", f"{start} {run}", DRIVEN_SECONDS, heading["profile"],
                 subfolder=path.parent.name, witness=witness)


def all_faults() -> list[Fault]:
    return ([prelude(path) for path in sorted(SEEDED.glob("*.scm"))]
            + [driven(path) for path in sorted(SEEDED.glob("*/*.scm")) if path.parent != DRIVER.parent])


def check_witness(denote: Path, fault: Fault) -> str | None:
    """Complains unless the witness is determinate, and goes wrong with the fault and only with it."""
    parts = ["witness.scm", *re.split(r"^; file: (.+)\n", fault.witness, flags=re.MULTILINE)]
    with tempfile.TemporaryDirectory() as folder:
        for name, text in zip(parts[::2], parts[1::2]):
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        done = execute([denote, "diff", "--against", fault.sound, "--against", fault.faulty, "--json", parts[0]],
                       Path(folder))
    if done.status not in (0, 1):
        return done.errors
    report = json.loads(done.output)
    sound, faulty = report["results"]
    if report["verdict"] != "determinate":
        return f"the witness is {report['verdict']}"
    if sound["result"] != "conforms":
        return f"without the fault: {sound['result']}: {sound['reason']}"
    return None if "symptom" in faulty else f"with the fault: {faulty['result']}"


def hunt(denote: Path, fault: Fault, seed: int, folder: Path) -> tuple[bool, str]:
    """Runs one campaign, and looks at each finding as it is saved."""
    command = [str(denote), "fuzz", "--against", fault.faulty, "--profile", fault.profile, "--seed", str(seed),
               "--timeout", str(TIMEOUT_SECONDS), "--time", str(fault.seconds), "--out", "."]
    seen: set[Path] = set()
    saved = "findings/*.scm" if fault.most_lines else "*/*.scm"  # the latter takes those that are not yet shrunk too
    start = time.monotonic()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as campaign:
        try:
            while (took := time.monotonic() - start) <= fault.seconds and campaign.poll() is None:
                for path in sorted(set(folder.glob(saved)) - seen):
                    seen.add(path)
                    lines = program_in(path)
                    if lines and conforms(denote, fault.sound, "\n".join(lines) + "\n"):
                        shown = "\n    ".join(lines) if path.parent.name == "findings" else "not yet shrunk"
                        return fault.most_lines is None or len(lines) <= fault.most_lines, f"{took:4.1f} s: {shown}"
                time.sleep(0.05)
        finally:
            campaign.terminate()
    return False, f"not found in {fault.seconds} s, among {len(seen)} differences"


def program_in(finding: Path) -> list[str]:
    """Nothing if the file has just made way for its shrunk form."""
    try:
        return decode(finding.read_bytes()).removesuffix("\n").split("\n")[2:]
    except FileNotFoundError:
        return []


@cache
def conforms(denote: Path, command: str, program: str) -> bool:
    """The exit status of `diff` cannot tell, since it is also 0 for a program that is not judged."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.scm").write_bytes(encode(program))
        done = execute([denote, "diff", "--against", command, "--timeout", str(TIMEOUT_SECONDS), "--json", "a.scm"],
                       Path(folder))
    return done.status == 0 and json.loads(done.output)["results"][0]["result"] == "conforms"


def hunt_all(denote: Path, faults: Sequence[Fault], seed: int) -> int:
    """Each prelude passes or fails by itself, and each subfolder as a whole."""
    results: list[bool] = []
    subfolders: dict[str, list[bool]] = {}
    for fault in faults:
        with tempfile.TemporaryDirectory() as folder:
            found, text = hunt(denote, fault, seed, Path(folder))
        if fault.subfolder is None:
            results.append(found)
            print(f"{'' if found else 'FAILED '}{fault.path.stem:20} {text}", flush=True)
        else:
            subfolders.setdefault(fault.subfolder, []).append(found)
            print(f"{'' if found else 'MISSED '}{fault.subfolder}/{fault.path.stem:26} {text}", flush=True)
    for name, finds in subfolders.items():
        percent = 100 * sum(finds) // len(finds)
        results.append(percent >= LEAST_PERCENT[name])
        print(f"{'' if results[-1] else 'FAILED '}{name}: {sum(finds)} of {len(finds)} found, {percent}%"
              f" ({LEAST_PERCENT[name]}% needed)")
    return summarise(results.count(True), results.count(False))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("denote", type=Path)
    parser.add_argument("names", nargs="*", help="faults or subfolders; all by default")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--witnesses", action="store_true", help="only check the witnesses")
    arguments = parser.parse_intermixed_args()
    denote = arguments.denote.resolve()
    names = {name.rstrip("/") for name in arguments.names}
    try:
        faults = [fault for fault in all_faults() if not names or names & fault.names]
        if unknown := names.difference(*(fault.names for fault in faults)):
            parser.error(f"no such fault or subfolder: {', '.join(sorted(unknown))}")
        if arguments.witnesses:
            return run_checks([Check(fault.path.stem, partial(check_witness, denote, fault))
                               for fault in faults if fault.witness])
        return hunt_all(denote, faults, arguments.seed)
    except ValueError as error:
        print(error, file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
