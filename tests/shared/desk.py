"""A folder in which a test runs denote against mock implementations, and the runner of such tests."""

import argparse
import json
import os
import shlex
import signal
import subprocess
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from tests.shared.harness import PATIENCE_SECONDS, Check, Finished, decode, encode, execute, run_checks

PATIENT = ("--timeout", str(PATIENCE_SECONDS))
PROFILES = ("r5rs", "r7rs", "macros", "modules", "tower")
WRONG_MODULO = "(define modulo remainder)"
FAILING_REVERSE = "(define (reverse xs) (car 0))"
USES_MODULO = "(write (map (lambda (n) (modulo n 5)) '(7 -7)))"
USES_REVERSE = "(write (reverse (list 1 2)))"


class Desk:
    """A folder to work in, with the scratch folders inside it."""

    def __init__(self, denote: Path, folder: Path):
        self.folder = folder
        self.scratch = folder / "scratch"
        self.scratch.mkdir()
        self.start = ["env", f"TMPDIR={self.scratch}", str(denote)]
        self.itself = f"{shlex.quote(str(denote))} run"

    def denote(self, *words: str) -> Finished:
        return execute([*self.start, *words], self.folder, "for denote alone")

    def shell(self, line: str) -> Finished:
        """Runs a line in which `denote` is the one under test."""
        return execute(["bash", "-c", f'denote() {{ {shlex.join(self.start)} "$@"; }}; {line}'], self.folder)

    @contextmanager
    def running(self, *words: str) -> Iterator["subprocess.Popen[bytes]"]:
        """Starts denote as the leader of a process group, which ends with the block."""
        with subprocess.Popen([*self.start, *words], cwd=self.folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, start_new_session=True) as process:
            try:
                yield process
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)

    def write(self, name: str, text: str) -> str:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(encode(text))
        return name

    def read(self, name: str) -> str:
        return decode((self.folder / name).read_bytes())

    def has(self, name: str) -> bool:
        return (self.folder / name).exists()

    def quoted(self, name: str) -> str:
        """How a mock, which starts in a scratch folder, names a file of this one."""
        return shlex.quote(str(self.folder / name))

    def mock(self, script: str) -> str:
        return "sh " + self.write("mock.sh", script) + " {}"

    def faulty(self, prelude: str, first: str = "") -> str:
        """Denote itself with a prelude, after the shell commands `first`. A fault can make a recursion endless."""
        return self.mock(f'{first}\n{{ printf "%s\\n" {shlex.quote(prelude)}; cat "$1"; }} | '
                         f"{self.itself} --max-memory 32M --max-steps 100000000 -")

    def driver(self, fields: str, name: str = "mine.driver") -> str:
        return self.write(name, f"; denote driver, version 1\n{fields}\n")

    def corpus(self, *programs: str) -> tuple[str, ...]:
        """The options with which a campaign takes just these programs, whatever the generator would give."""
        for number, program in enumerate(programs):
            self.write(f"corpus/{number:03}.scm", program + "\n")
        return ("--corpus", "corpus", "--cases", str(2 * len(programs)), "--shard", "1/2")

    def comparison(self, program: str, against: str, *options: str) -> Any:
        patience = () if "--timeout" in options else PATIENT
        done = self.denote("diff", "--json", "--against", against, *patience, *options, self.write("a.scm", program))
        assert done.output, done
        [comparison] = json.loads(done.output)["results"]
        assert done.status == (0 if comparison["result"] in ("conforms", "not judged") else 1), done
        assert not list(self.scratch.iterdir())
        return comparison

    def result(self, program: str, against: str, *options: str) -> str:
        return str(self.comparison(program, against, *options)["result"])

    def summary(self, *words: str) -> Any:
        """What `fuzz` or `report` gives, whose exit status must tell whether there are findings."""
        done = self.denote(*words, "--json")
        assert done.output, done
        summary = json.loads(done.output)
        assert done.status == (1 if summary["findings"] else 0), done
        return summary

    def fuzz(self, against: str, *options: str) -> Any:
        return self.summary("fuzz", "--against", against, *PATIENT, *options)

    def findings(self, out: str) -> dict[str, str]:
        return {path.name: path.read_text("utf-8") for path in (self.folder / out).glob("findings/*.scm")}


def outcome_of(process: "subprocess.Popen[bytes]") -> Finished:
    output, errors = process.communicate(timeout=PATIENCE_SECONDS)
    return Finished(process.returncode, decode(output), decode(errors))


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS / 10
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def attempt(denote: Path, test: Callable[[Desk], None]) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        try:
            test(Desk(denote, Path(folder)))
        except (AssertionError, LookupError, TypeError, ValueError) as error:
            return f"line {traceback.extract_tb(error.__traceback__)[1].lineno}: {type(error).__name__}: {error}"
    return None


def run_tests(module: dict[str, Any]) -> int:
    """Gives each `test_` function among a module's globals a desk of its own."""
    parser = argparse.ArgumentParser(description=module["__doc__"])
    parser.add_argument("denote", type=Path)
    parser.add_argument("words", nargs="*", help="run only the tests with one of these in their names")
    arguments = parser.parse_args()
    return run_checks([Check(name, partial(attempt, arguments.denote.resolve(), test)) for name, test in module.items()
                       if name.startswith("test_") and any(word in name for word in arguments.words or [""])])
