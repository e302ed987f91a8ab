"""Tests diff and reduce against mock implementations, and against Guile."""

import json
import os
import shlex
import shutil
import signal
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

from tests.shared.desk import PATIENT, USES_MODULO, WRONG_MODULO, Desk, outcome_of, run_tests, wait_until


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
    with desk.running("diff", *PATIENT, "--against", against, desk.write("a.scm", "1")) as running:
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
    against = desk.faulty(WRONG_MODULO)
    done = desk.denote("reduce", *PATIENT, "--json", "--against", against, "a.scm")
    program = json.loads(done.output)["program"]
    assert done.status == 1 and "modulo" in program and "square" not in program and len(program) < 120, done
    assert desk.result(program, against) == "differs"


def reduced(desk: Desk, against: str, *words: str) -> str:
    done = desk.denote("reduce", *PATIENT, "--json", "--against", against, *words)
    assert done.status == 1, done
    return str(json.loads(done.output)["program"])


def with_two_faults_in_read(desk: Desk, from_a_port: str, from_the_console: str) -> str:
    against = desk.faulty(f"(define (read . port) (if (pair? port) {from_a_port} {from_the_console}))")
    assert desk.result("(write (symbol? (read)))", against) == "differs"
    return reduced(desk, against, desk.write("b.scm", '(write (symbol? (read (open-input-string "abc"))))'))


def test_shrinking_keeps_to_its_error(desk: Desk) -> None:
    small = with_two_faults_in_read(desk, '(error "bad datum")', '(error "console is closed")')
    assert "open-input-string" in small, small


def test_shrinking_does_not_slide_into_an_error(desk: Desk) -> None:
    small = with_two_faults_in_read(desk, "0", "(exit 14)")
    assert "open-input-string" in small, small


def test_shrinking_does_not_slide_into_a_silent_end(desk: Desk) -> None:
    small = with_two_faults_in_read(desk, "0", "(exit 0)")
    assert "open-input-string" in small, small


def test_reducing_inside_other_files(desk: Desk) -> None:
    desk.write("lib/tools/sums.sld", """(define-library (tools sums) (export biggest spare) (import (scheme base))
        (include "sums.scm") (begin (define (spare) "ballast")))""")
    desk.write("lib/tools/sums.scm", '(define (biggest a b) (string-length "ballast") (max a b))')
    desk.write("big.scm", "(import (scheme base) (scheme write) (tools sums)) (write (spare)) (write (biggest 3 4))")
    against = desk.mock(f'find . -name "*.scm" -o -name "*.sld" | xargs sed -i s/max/min/; {desk.itself} "$1"')
    small = reduced(desk, against, "-I", "lib", "--out", "small.scm", "big.scm")
    assert "max" in small and "ballast" not in small, small
    # The finding carries the files that it still needs.
    shutil.rmtree(desk.folder / "lib")
    assert desk.result(desk.read("small.scm"), against) == "differs"
    assert desk.result(desk.read("small.scm"), desk.itself + " {}") == "conforms"


def test_reducing_drops_a_file_that_is_not_needed(desk: Desk) -> None:
    desk.write("idle.sld", "(define-library (idle) (export x) (import (scheme base)) (begin (define x 1)))")
    desk.write("big.scm", "(import (scheme base) (scheme write) (idle)) (write x) (write (max 3 4))")
    small = reduced(desk, desk.mock(f'sed -i s/max/min/ "$1"; {desk.itself} "$1"'), "big.scm")
    assert "max" in small and "idle" not in small, small


def test_reducing_splices_an_included_file_in(desk: Desk) -> None:
    desk.write("part.scm", f"(define idle 1) {USES_MODULO}")
    small = reduced(desk, desk.faulty(WRONG_MODULO), desk.write("big.scm", '(include "part.scm")'))
    assert "modulo" in small and "part.scm" not in small, small


def test_an_unwritable_output_is_refused_before_the_work(desk: Desk) -> None:
    against = desk.faulty(WRONG_MODULO, f"touch {desk.quoted('started')}")
    desk.write("a.scm", USES_MODULO)
    for command, option in (("reduce", "--out"), ("diff", "--junit")):
        for path in ("none/x.scm", "scratch", "a.scm/x"):
            done = desk.denote(command, "--against", against, option, path, "a.scm")
            assert done.status == 2 and path in done.errors and not desk.has("started"), (command, done)


def test_a_reduction_that_cannot_be_saved_is_printed(desk: Desk) -> None:
    (desk.folder / "full").symlink_to("/dev/full")
    done = desk.denote("reduce", *PATIENT, "--against", desk.faulty(WRONG_MODULO), "--out", "full",
                       desk.write("a.scm", USES_MODULO))
    assert done.status == 2 and "(modulo" in done.output and "cannot write full" in done.errors, done


def test_time_spent_suspended_does_not_count(desk: Desk) -> None:
    seconds = 3
    against = desk.mock(f"cd {desk.quoted('.')}; touch started; until [ -e go ]; do sleep 0.1; done; printf 1")
    with desk.running("diff", "--timeout", str(seconds), "--against", against,
                      desk.write("a.scm", "(display 1)")) as running:
        wait_until(lambda: desk.has("started"))
        os.killpg(running.pid, signal.SIGSTOP)
        time.sleep(seconds + 0.2)
        os.killpg(running.pid, signal.SIGCONT)
        desk.write("go", "")
        done = outcome_of(running)
    assert done.output.endswith(": conforms\n"), done


def test_memory_cap(desk: Desk) -> None:
    hog = f"{shlex.quote(sys.executable)} -c \"import time; held = b'x' * (80 << 20); time.sleep({{}})\"; printf 1"
    for seconds in (600, 0):
        comparison = desk.comparison("(display 1)", desk.mock(hog.format(seconds)), "--memory-cap", "64M")
        assert comparison.get("symptom") == "out-of-memory", (seconds, comparison)
    assert desk.result("(display 1)", desk.mock(hog.format(0)), "--memory-cap", "2G") == "conforms"
    assert desk.result("(display 1)", desk.mock("printf 1"), "--memory-cap", "64M") == "conforms"


if __name__ == "__main__":
    sys.exit(run_tests(globals()))
