"""Tests probe, driver files and the Guile presets. tests/tools/presets.py tries every preset."""

import json
import sys
from typing import Any

from tests.shared.desk import FAILING_REVERSE, PATIENT, USES_MODULO, USES_REVERSE, WRONG_MODULO, Desk, run_tests
from tests.shared.harness import ROOT, execute

IMPORTS = "(import (scheme base) (scheme write))"
NO_RATIOS = """(define (rounding f) (lambda all (let ((x (apply f all)))
    (if (and (rational? x) (not (integer? x))) (inexact x) x))))
  (define / (rounding /)) (define string->number (rounding string->number))"""


def probe(desk: Desk, against: str, *options: str) -> Any:
    done = desk.denote("probe", "--json", *PATIENT, "--against", against, *options)
    assert done.status == 0, done
    return json.loads(done.output)


def lacks(desk: Desk, against: str) -> tuple[list[str], list[str]]:
    """What is optional, and what is required."""
    found = probe(desk, against, "--profile", "r5rs")
    return found["optional"], found["missing"]


def without_names(desk: Desk, *names: str) -> str:
    return desk.mock(f"""sed -E 's/(^|[ (])({"|".join(names)})([ )]|$)/\\1absent\\3/g' "$1" | {desk.itself} -""")


def test_probing_a_complete_implementation(desk: Desk) -> None:
    against = desk.itself + " {}"
    found = probe(desk, against)
    assert (found["against"], found["imports"], found["optional"], found["missing"]) == (against, True, [], []), found
    assert found["libraries"] == {"in_the_program": True, "in_files": True} and found["flush"] and found["guard"], found
    assert desk.denote("probe", *PATIENT, "--against", against).output == f"""{against}
  runs: programs that import
  finds libraries: in the program or in files
  survives an error in a batch: yes
  lacks, as it may: nothing
  lacks, though required: nothing
"""


def test_probing_several(desk: Desk) -> None:
    peers = [desk.itself + " {}", without_names(desk, "reverse")]
    done = desk.denote("probe", "--json", *PATIENT, "--against", peers[0], "--against", peers[1])
    found = [json.loads(line) for line in done.output.splitlines()]
    assert [(each["against"], each["missing"]) for each in found] == [(peers[0], []), (peers[1], ["reverse"])], done


def test_probing_one_that_only_runs_scripts(desk: Desk) -> None:
    against = without_names(desk, "import", "with-exception-handler")
    done = desk.denote("probe", *PATIENT, "--profile", "r5rs", "--against", against)
    assert all(line in done.output for line in ("runs: scripts", "libraries: nowhere", "in a batch: no")), done
    done = desk.denote("fuzz", *PATIENT, "--profile", "r7rs", "--against", against)
    assert done.status == 2 and "--profile r5rs" in done.errors, done


def test_an_optional_feature_is_avoided(desk: Desk) -> None:
    against = desk.faulty(NO_RATIOS)
    assert lacks(desk, against) == (["ratios"], [])
    assert "lacks, as it may: ratios\n" in desk.denote("probe", "--profile", "r5rs", "--against", against).output
    assert desk.result("(write (/ 1 2))", against) == "differs"
    assert desk.fuzz(against, *desk.corpus("(write (/ 1 2))"))["findings"] == 0
    report = desk.fuzz(against, "--cases", "16")
    assert (report["findings"], report["optional"]) == (0, ["ratios"]) and report["discarded"] < 8, report


def test_an_optional_library_is_not_required(desk: Desk) -> None:
    found = probe(desk, desk.mock(f"""grep -q '(scheme time)' "$1" && exit 1; {desk.itself} "$1" """))
    assert found["imports"] and "current-jiffy" in found["optional"] and found["missing"] == [], found


def test_a_required_name_is_reported_once_and_avoided(desk: Desk) -> None:
    against = without_names(desk, "reverse", "do")
    assert lacks(desk, against) == ([], ["do", "reverse"])
    assert "though required: do reverse\n" in desk.denote("probe", "--profile", "r5rs", "--against", against).output
    assert desk.fuzz(against, *desk.corpus(USES_REVERSE))["findings"] == 0
    done = desk.denote("fuzz", *PATIENT, "--against", against, "--cases", "16", "--out", "out")
    assert done.output.endswith(" 0 findings\n") and (done.output + done.errors).count("reverse") == 1, done
    report = desk.summary("report", "out")
    assert report["missing"] == ["do", "reverse"] and report["discarded"] < 8, report
    assert "`do`, `reverse`" in desk.denote("report", "--markdown", "out").output


def test_one_wrong_procedure_is_no_missing_feature(desk: Desk) -> None:
    found = {name: lacks(desk, desk.faulty(f"(define ({name} . all) {value})")) for name, value in [
        ("/", "0."), ("*", "0"), ("expt", "1"), ("sqrt", "0"), ("string->number", "#f"), ("number->string", '""'),
        ("string-length", "0"), ("make-rectangular", "0."), ("integer->char", "#\\a"), ("exact?", "#f"), ("=", "#t"),
        ("number?", "#f")]}
    mistaken = {name: each for name, each in found.items() if each != ([], [])}
    assert not mistaken, mistaken


def test_a_procedure_that_fails_is_not_missing(desk: Desk) -> None:
    assert lacks(desk, desk.faulty(FAILING_REVERSE)) == ([], [])


def test_a_command_that_cannot_run_the_simplest_program(desk: Desk) -> None:
    for script in ("echo 'no boot file' >&2; exit 3", "echo 'no boot file'; exit 3", "echo 'no boot file' >&2",
                   "echo 'no boot file' >&2; kill -SEGV $$", "printf 'no boot file \\377' >&2; exit 1"):
        for command in ("probe", "fuzz"):
            done = desk.denote(command, *PATIENT, "--against", desk.mock(script))
            assert done.status == 2 and "no boot file" in done.errors and not done.output, (script, command, done)
    done = desk.denote("probe", "--timeout", "0.05", "--against", desk.mock("sleep 600"))
    assert done.status == 2 and "(display 1)" in done.errors, done


def test_the_presets_are_driver_files(desk: Desk) -> None:
    files = {path.stem: path.read_text("utf-8") for path in ROOT.glob("semantics/differential/drivers/*.driver")}
    assert desk.denote("driver").output.split() == sorted(files)
    for name, text in files.items():
        assert desk.denote("driver", name).output == text and f"\nname: {name}\n" in text, name
        # A file is read before its program is looked for, so this holds where the Scheme is not installed.
        done = execute(["env", "PATH=", desk.start[-1], "probe", "--against", desk.write("copy", text)], desk.folder)
        assert done.status == 2 and "Debian's package is" in done.errors, (name, done)
    done = desk.denote("driver", "gile")
    assert done.status == 2 and "guile" in done.errors and not done.output, done


def test_a_preset_can_be_printed_edited_and_passed(desk: Desk) -> None:
    text = desk.denote("driver", "guile").output
    assert desk.result(USES_MODULO, desk.write("same.driver", text)) == "conforms"
    edited = desk.write("edited.driver", text.replace("scheme-report-environment))", f"""scheme-report-environment))
        {WRONG_MODULO}"""))
    assert desk.result(USES_MODULO, edited) == "differs"
    [group] = desk.fuzz(edited, *desk.corpus(USES_REVERSE, USES_MODULO))["groups"]
    assert (group["against"], group["uses"]) == (edited, ["modulo"]), group


def test_a_compile_step(desk: Desk) -> None:
    # The script is found beside the driver file.
    desk.write("tools/compile.sh", """grep -q '(reverse ' "$1" && { echo 'Error: cannot inline' >&2; exit 1; }
        echo compiling; mv "$1" "$2" """)
    against = desk.driver(f"compile: sh compile.sh {{}} {{}}.built\nrun: {desk.itself} {{}}.built", "tools/mine.driver")
    assert desk.result(USES_MODULO, against) == "conforms"
    comparison = desk.comparison(USES_REVERSE, against)
    assert comparison.get("symptom") == "error" and "cannot inline" in comparison["reason"], comparison
    report = desk.fuzz(against, *desk.corpus(USES_MODULO, USES_REVERSE, USES_MODULO))
    assert [(group["symptom"], group["uses"]) for group in report["groups"]] == [("error", ["reverse"])], report


def test_a_compiled_program_gets_the_input(desk: Desk) -> None:
    against = desk.driver(f"compile: sh -c 'cat >/dev/null'\nrun: {desk.itself} {{}}")
    assert desk.result("(write (read))", against, "--input", desk.write("in.txt", "5")) == "conforms"


def test_preambles_and_the_epilogue(desk: Desk) -> None:
    against = desk.driver(f"""run: {desk.itself} {{}}
preamble: (display 1) ; a comment ends with its line
; This one is the driver's.

  (display 2) ; and so does this
script-preamble: (display 3)
epilogue: (display 5)""")
    assert desk.comparison("(display 4) ; no line feed", against)["output"] == "12345"
    assert desk.comparison(f"{IMPORTS} (display 4)", against)["output"] == "1245"


def test_a_preamble_keeps_the_line_numbers(desk: Desk) -> None:
    against = desk.driver(f"run: {desk.itself} {{}}\npreamble: (define (reverse)\n  0)")
    assert "program.scm:3:" in desk.comparison(f"#!/usr/bin/env scheme\n\n{USES_REVERSE}", against)["errors"]


def test_a_guarded_load(desk: Desk) -> None:
    desk.write("counted.sh", f'echo >>{desk.quoted("starts")}; {desk.itself} "$1"')
    against = desk.driver(f"""run: sh counted.sh {{}}
preamble: {FAILING_REVERSE}
guard: (lambda (thunk) (guard (e (#t (error-object-message e))) (thunk)))
load: (load FILE)""")
    # Only a load can guard a definition.
    report = desk.fuzz(against, *desk.corpus(*["(define x (reverse (list 1 2))) (write x) (newline)"] * 100))
    assert [group["occurrences"] for group in report["groups"]] == [100], report
    assert len(desk.read("starts")) < 60


def test_where_libraries_go(desk: Desk) -> None:
    desk.write("strict.sh", f"""grep -q define-library "$1" || [ -e shapes/square.sld ] && exit 1
        {desk.itself} -I vendor "$1" """)
    library = '(define-library (shapes square) (export area) (import (scheme base)) {})\n'
    definition = "(define (area x) (* x x))"
    program = "(import (scheme base) (scheme write) (shapes square)) (write (area 3))"
    inline = library.format(f"(begin {definition})") + program
    assert desk.result(inline, desk.driver("run: sh strict.sh {}")) == "differs"
    against = desk.driver("run: sh strict.sh {}\nlibraries: vendor/{}.sld")
    assert desk.result(inline, against) == "conforms"
    desk.write("lib/shapes/square.sld", library.format('(include "area.scm")'))
    desk.write("lib/shapes/area.scm", definition)
    assert desk.result(program, against, "-I", "lib") == "conforms"


def test_what_a_driver_lacks_is_not_judged(desk: Desk) -> None:
    against = desk.driver("run: sh -c 'printf wrong'\nlacks: ratios\n  reverse")
    results = [desk.result(program, against) for program in ("(write (/ 1 2))", USES_REVERSE, USES_MODULO)]
    assert results == ["not judged", "not judged", "differs"], results


def test_a_drivers_time_limit(desk: Desk) -> None:
    against = desk.driver("run: sh -c 'sleep 0.5; printf 1'\ntimeout: 0.05")
    assert desk.result("(display 1)", against) == "conforms"
    assert "timed out" in desk.denote("diff", "--against", against, "a.scm").output


def test_bad_driver_files(desk: Desk) -> None:
    desk.write("a.scm", "1")
    heading = "; denote driver, version 1\n"
    for text, line, message in [
        ("", 1, "starts with"),
        ("run: cat {}\n", 1, "starts with"),
        ("\udcff\udcfe\0\0", 1, "starts with"),
        ("; denote driver, version 2\nrun: cat {}\nnovelty: 1\n", 1, "version 2"),
        ("; denote driver, version 10\nrun: cat {}\n", 1, "version 10"),
        (heading + "name: mine\n", 1, "run"),
        (heading + "  run: cat {}\n", 2, "indented"),
        (heading + "run:\n", 2, "empty"),
        (heading + "\n; a comment\nrun: cat '{}\n", 4, "not closed"),
        *((f"{heading}run: cat\n  {{}}\n{field}\n", 4, message) for field, message in [
            ("rnu: cat", "rnu"), ("flush", "FIELD"), ("run: cat", "twice"), ("compile: 'cc", "not closed"),
            ("load: (load file)", "FILE"), ("libraries: lib", "{}"), ("libraries: ../{}.sld", "relative"),
            ("libraries: /{}.sld", "relative"), ("lacks: ratois", "ratois"), ("loads-elsewhere: maybe", "yes or no"),
            ("timeout: 0", "seconds"), ("timeout: nan", "seconds"), ("timeout: 3 s", "seconds")]),
    ]:
        for ending in ("\n", "\r\n"):
            done = desk.denote("diff", "--against", desk.write("bad.driver", text.replace("\n", ending)), "a.scm")
            assert done.status == 2 and f"bad.driver:{line}: " in done.errors and message in done.errors, (text, done)
    for path in ("absent.driver", "scratch"):
        done = desk.denote("diff", "--against", path, "a.scm")
        assert done.status == 2 and path in done.errors, done


def test_a_driver_as_editors_save_it(desk: Desk) -> None:
    text = desk.read(desk.driver(f"\nrun: {desk.itself}\n\t{{}}\nlacks: ratios\npreamble: (display 1)\ntimeout: 9"))
    for saved in (text, text.replace("\n", "\r\n"), "\ufeff" + text, "\ufeff" + text.replace("\n", "\r\n"),
                  text.rstrip(), text.replace("\n", " \n")):
        assert desk.comparison("(display 2)", desk.write("mon été.driver", saved)).get("output") == "12", saved


def test_a_script_header_is_not_passed_on(desk: Desk) -> None:
    strict = desk.driver(f"""run: sh -c '! grep -q "#!" program.scm && {desk.itself} program.scm'""")
    for against in ("guile", strict):
        for rest in ("(display 1)", f"{IMPORTS} (display 1)"):
            assert desk.result(f"#!/usr/bin/env scheme-script\n{rest}", against) == "conforms", (against, rest)


def test_folding_case_is_passed_on(desk: Desk) -> None:
    desk.write("part.scm", "(DEFINE Part 'Q)")
    program = """(INCLUDE "part.scm") (Define Abc 'Xy) (WRITE (list ABC PART "Str" #\\A #\\SPACE (eq? 'a 'A)))"""
    for against in ("guile", desk.driver(f"run: {desk.itself} {{}}")):
        assert desk.result(program, against, "--fold-case") == "conforms", against


def test_guile_has_r7rs_extensions_of_old_names(desk: Desk) -> None:
    for program in ("(write (map + '(1 2 3) '(10 20)))", "(write (member 2.0 '(1 2) =))",
                    "(write (assoc 2.0 '((2)) =))", "(write (vector->list #(1 2 3) 1))",
                    "(for-each (lambda (a b) (write a)) '(1 2) '(3))"):
        assert desk.result(program, "guile") == "conforms", program


def test_guile(desk: Desk) -> None:
    printing = """(write (list ''x 1e21 .5 #\\x0 "\\x7;" (string->symbol "a b") (bytevector 1)))"""
    assert desk.result(printing, "guile") == "conforms"
    assert desk.result("(write (guard (e (#t e)) (raise 1))) (raise 2)", "guile") == "conforms"
    desk.write("prelude.scm", WRONG_MODULO)
    assert desk.result("(write (modulo -1 2))", "guile --no-auto-compile -l prelude.scm -s {}") == "differs"
    assert desk.result(USES_MODULO, "guile-compiled") == "conforms"
    assert desk.fuzz("guile", "--cases", "3")["cases"] == 3


if __name__ == "__main__":
    sys.exit(run_tests(globals()))
