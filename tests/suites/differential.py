"""Tests diff, fuzz, reduce and report against mock implementations, and against Guile."""

import argparse
import json
import os
import shlex
import signal
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from tests.shared.harness import PATIENCE_SECONDS, Check, Finished, execute, run_checks

PATIENT = ("--timeout", str(PATIENCE_SECONDS))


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

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text)
        return name

    def mock(self, script: str) -> str:
        return "sh " + self.write("mock.sh", script) + " {}"

    def faulty(self, prelude: str) -> str:
        return self.mock(f'{{ echo {shlex.quote(prelude)}; cat "$1"; }} | {self.itself} -')

    def result(self, program: str, against: str, *options: str) -> str:
        done = self.denote("diff", "--json", "--against", against, *(options or PATIENT), self.write("a.scm", program))
        result: str = json.loads(done.output)["results"][0]["result"]
        assert done.status == (0 if result in ("conforms", "not judged") else 1), done
        assert not list(self.scratch.iterdir())
        return result

    def fuzz(self, against: str, *options: str) -> Any:
        done = self.denote("fuzz", "--json", "--against", against, *PATIENT, *options)
        assert done.status in (0, 1), done
        return json.loads(done.output)

    def findings(self, out: str) -> dict[str, str]:
        return {path.name: path.read_text() for path in (self.folder / out).glob("findings/*.scm")}


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS / 10
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def test_results(desk: Desk) -> None:
    for program, script, result in [
        ("(display 1)", "printf 1", "conforms"),
        ("(display 1)", "printf 1; cat", "conforms"),
        ("(display 1)", "printf 1.0", "differs"),
        ("(display 1)", "printf 1; exit 1", "differs"),
        ("(display 1)", "kill -SEGV $$", "crashed"),
        ("(display 1)", "exit 139", "crashed"),
        ("(display 1)", "yes", "differs"),
        ("(list (display 1) (display 2))", "printf 21", "conforms"),
        ("(list (display 1) (display 2))", "printf 22", "differs"),
        ('(display 1) (error "x")', "printf '1\\n;Oops'; exit 14", "conforms"),
        ('(display 1) (error "x")', "printf 12; exit 1", "differs"),
        ('(display 1) (error "x")', "printf 1", "differs"),
        ("(exit 3)", "exit 1", "conforms"),
        ('(display (file-exists? "program.scm"))', "printf '#t'", "not judged"),
        ("(car 1)", "kill -SEGV $$", "not judged"),
        ("(write (eq? 2 2))", "printf x", "differs"),
        ("(write 1) (if (eq? 2 2) (write 2))", "printf 1", "not judged"),
        ("(write (eq? 2 2))", "printf '#t'", "conforms"),
    ]:
        assert desk.result(program, desk.mock(script)) == result, (program, script)
    for script in ("sleep 600", "yes >&2", "exec >&- 2>&-; sleep 600"):
        assert desk.result("1", desk.mock(script), "--timeout", "0.2") == "timed out", script


def test_what_an_implementation_lacks(desk: Desk) -> None:
    assert desk.result("(write (/ 1 2))", desk.mock("printf .5"), "--without", "floats") == "differs"
    assert desk.result("(write (/ 1 2))", desk.mock("printf .5"), "--without", "floats,ratios") == "not judged"


def test_every_reason_is_listed(desk: Desk) -> None:
    tests = "(list (write 1) (write 2))\n(write (eq? 2 2))\n(guard (e (#t 0)) (car 1))\n" * 30
    reasons = json.loads(desk.denote("check", "--json", desk.write("suite.scm", tests)).output)["reasons"]
    assert {each["line"] for each in reasons} == set(range(1, 91))


def write_program_with_files(desk: Desk, last_form: str) -> tuple[str, ...]:
    """Gives the words that name it, its library and its input."""
    for folder in ("lib/shapes", "src", "tests"):
        (desk.folder / folder).mkdir(parents=True)
    desk.write("lib/shapes/square.sld", """
        (define-library (shapes square) (export area) (import (scheme base)) (include "area.scm"))""")
    desk.write("lib/shapes/area.scm", "(define (area side) (* side side))")
    desk.write("src/side.scm", "(define side 3)")
    desk.write("data.txt", "4")
    program = desk.write("tests/a.scm", f"""(import (scheme base) (scheme file) (scheme read) (scheme write)
        (shapes square))
        (include "../src/side.scm")
        (write (area side))
        (write (call-with-input-file "data.txt" read))
        (delete-file "data.txt")
        (call-with-output-file "made.txt" newline)
        {last_form}""")
    return (*PATIENT, "-I", "lib", "--input", desk.write("in.txt", "5"), program)


def test_the_implementation_gets_the_same_files(desk: Desk) -> None:
    words = write_program_with_files(desk, "(write (read))")
    for against in (desk.itself + " {}", "guile"):
        done = desk.denote("diff", "--against", against, *words)
        assert done.output.endswith(": conforms\n"), done
    assert "expected `945`" in desk.denote("diff", "--against", desk.mock("printf 94"), *words).output
    assert (desk.folder / "data.txt").exists() and not (desk.folder / "made.txt").exists()
    assert not list(desk.scratch.iterdir())


def test_reducing_a_program_with_files(desk: Desk) -> None:
    words = write_program_with_files(desk, "(write (max (area (read)) 1))")
    against = desk.mock(f'sed -i s/max/min/ "$1"; {desk.itself} "$1"')
    done = desk.denote("reduce", "--json", "--against", against, *words)
    small = json.loads(done.output)["program"]
    assert "max" in small and "data.txt" not in small, small


ORPHANS = "sleep 600 & echo $! >{0}/new; setsid sleep 600 & echo $! $$ >>{0}/new; touch litter; mv {0}/new {0}/pids\n"


def survivors(desk: Desk) -> list[str]:
    return [pid for pid in (desk.folder / "pids").read_text().split() if Path("/proc", pid).exists()]


def test_no_orphans(desk: Desk) -> None:
    assert desk.result("1", desk.mock(ORPHANS.format(desk.folder))) == "conforms"
    assert not survivors(desk) and not (desk.folder / "litter").exists()


def test_no_orphans_after_a_kill(desk: Desk) -> None:
    against = desk.mock(ORPHANS.format(desk.folder) + "wait")
    with subprocess.Popen([*desk.start, "diff", *PATIENT, "--against", against, desk.write("a.scm", "1")],
                          cwd=desk.folder, start_new_session=True) as running:
        wait_until((desk.folder / "pids").exists)
        os.killpg(running.pid, signal.SIGKILL)
    wait_until(lambda: not survivors(desk) and not list(desk.scratch.iterdir()))


def test_odd_names_and_junit(desk: Desk) -> None:
    names = ["a b.scm", "$(touch x);'\"<&.scm", "{}.scm", "-λ\n.scm"]
    for name in names:
        desk.write(name, "(display 1)")
    done = desk.denote("diff", *PATIENT, "--against", desk.itself + " {}", "--against", "echo '\x01<' {}",
                       "--junit", "out.xml", "--", *names)
    suite = ElementTree.parse(desk.folder / "out.xml").getroot()[0]
    assert (done.status, suite.get("tests"), suite.get("failures")) == (1, "8", "4"), done
    assert [case.get("name") for case in suite if len(case) == 0] == names


def test_bad_usage(desk: Desk) -> None:
    desk.write("a.scm", "1")
    desk.write("newer.json", '{"format": "denote-campaign", "version": 2}')
    for words, message in [
        (["diff", "a.scm"], "--against"),
        (["diff", "--against", "./absent {}", "a.scm"], "cannot find"),
        (["diff", "--against", "cat", "a.scm"], "{}"),
        (["diff", "--against", "cat '{}", "a.scm"], "not closed"),
        (["diff", "--against", "cat {}", "absent.scm"], "cannot read"),
        (["fuzz", "--against", "cat {}", "--shard", "3/2"], "--shard"),
        (["fuzz", "--against", "cat {}", "--out", "a.scm"], "cannot create"),
        (["reduce", "--against", "cat {}", desk.write("b.scm", "(car 1)")], "is-an-error"),
        (["report", "newer.json"], "version 2"),
        (["report", "a.scm"], "damaged"),
        (["report", "scratch"], "no campaign"),
    ]:
        done = desk.denote(*words)
        assert done.status == 2 and message in done.errors, (words, done)


def test_reduce(desk: Desk) -> None:
    desk.write("a.scm", """(define (square x) (* x x))
        (define (walk xs) (if (null? xs) '() (cons (modulo (car xs) 5) (walk (cdr xs)))))
        (write (square 3)) (let ((xs (list 1 -7 (square 4)))) (write (walk xs))) (write "end")""")
    against = desk.faulty("(define modulo remainder)")
    done = desk.denote("reduce", *PATIENT, "--json", "--against", against, "a.scm")
    program = json.loads(done.output)["program"]
    assert done.status == 1 and "modulo" in program and "square" not in program and len(program) < 120, done
    assert desk.result(program, against) == "differs"


def test_many_cases_to_a_start(desk: Desk) -> None:
    report = desk.fuzz(desk.mock(f'echo >>{desk.folder}/starts; {desk.itself} "$1"'), "--cases", "100")
    assert (report["cases"], report["findings"]) == (100, 0), report
    assert len((desk.folder / "starts").read_text()) < 10


def test_a_whole_batch_refused(desk: Desk) -> None:
    report = desk.fuzz(desk.mock(f'grep -q "(reverse" "$1" && kill -SEGV $$; {desk.itself} "$1"'), "--stop-after", "1")
    [group] = report["groups"]
    assert (group["symptom"], group["uses"]) == ("crash", ["reverse"]), group


def test_a_fault_only_in_batches_does_not_count(desk: Desk) -> None:
    against = desk.mock(f'if grep -q @@ "$1"; then {desk.itself} "$1" | sed "3s/^/x/"; else {desk.itself} "$1"; fi')
    assert desk.fuzz(against, "--cases", "20")["findings"] == 0


TWO_FAULTS = "(define modulo remainder) (define (reverse xs) (car 0))"


def test_jobs_shards_and_resuming_agree(desk: Desk) -> None:
    against = desk.faulty(TWO_FAULTS)
    single = desk.fuzz(against, "--cases", "60", "--jobs", "1", "--out", "single")
    assert {"wrong-output", "error"} <= {group["symptom"] for group in single["groups"]}, single
    assert desk.fuzz(against, "--cases", "60", "--stop-after", "1", "--out", "resumed")["findings"] == 1
    assert desk.fuzz(against, "--cases", "60", "--jobs", "3", "--out", "resumed") == single
    shard = shlex.join([*desk.start, "fuzz", *PATIENT, "--against", against, "--cases", "60"])
    execute(["parallel", "--will-cite", "-I", "%", f"{shard} --shard %/3 --out shards/%", ":::", "1", "2", "3"],
            desk.folder)
    assert json.loads(desk.denote("report", "--json", "--out", "merged", "shards", "shards/1").output) == single
    assert desk.findings("merged") == desk.findings("resumed") == desk.findings("single") != {}


def test_signals_lose_no_finding(desk: Desk) -> None:
    against = desk.faulty(TWO_FAULTS)
    for ending in (signal.SIGINT, signal.SIGKILL):
        out = ending.name
        with subprocess.Popen([*desk.start, "fuzz", *PATIENT, "--against", against, "--time", "600", "--out", out],
                              cwd=desk.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as running:
            try:
                wait_until(partial(desk.findings, out))
            finally:
                running.send_signal(ending)
        assert running.returncode == (130 if ending == signal.SIGINT else -ending)
        before = desk.findings(out)
        report = desk.fuzz(against, "--stop-after", str(len(before) + 1), "--cases", "60", "--out", out)
        assert before.items() <= desk.findings(out).items() and report["findings"] == len(desk.findings(out))
        wait_until(lambda: not list(desk.scratch.iterdir()))


def test_guile(desk: Desk) -> None:
    printing = """(write (list ''x 1e21 .5 #\\x0 "\\x7;" (string->symbol "a b") (bytevector 1)))"""
    assert desk.result(printing, "guile") == "conforms"
    assert desk.result("(write (guard (e (#t e)) (raise 1))) (raise 2)", "guile") == "conforms"
    desk.write("prelude.scm", "(define modulo remainder)")
    assert desk.result("(write (modulo -1 2))", "guile --no-auto-compile -l prelude.scm -s {}") == "differs"
    assert desk.fuzz("guile", "--cases", "3")["cases"] == 3


def attempt(denote: Path, test: Callable[[Desk], None]) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        try:
            test(Desk(denote, Path(folder)))
        except AssertionError as error:
            return f"line {traceback.extract_tb(error.__traceback__)[1].lineno}: {error}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("denote", type=Path)
    denote = parser.parse_args().denote.resolve()
    return run_checks([Check(name, partial(attempt, denote, test))
                       for name, test in globals().items() if name.startswith("test_")])


if __name__ == "__main__":
    sys.exit(main())
