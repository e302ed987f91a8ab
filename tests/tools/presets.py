"""Looks for false alarms of a preset's own making, with small determinate programs that lean on what a driver does.

Each must conform or be not judged, unless DEVIATIONS says that the Scheme itself gets it wrong.
Some run as a batch too.
"""

import argparse
import json
import sys
import tempfile
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from tests.shared.desk import Desk
from tests.shared.harness import ROOT, Check, execute, run_checks

PATIENT = ("--timeout", "60")
IMPORTS = "(import (scheme base) (scheme write))"
LIBRARY = "(define-library (shapes square) (export area) (import (scheme base)) {})\n"
AREA = "(define (area x) (* x x))"
USES_LIBRARY = "(import (scheme base) (scheme write) (shapes square)) (write (area 3))"
SWAP = "(syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t))))"


@dataclass(frozen=True)
class Trial:
    program: str
    options: tuple[str, ...] = ()
    files: dict[str, str] = field(default_factory=dict)


def defining(*names: str) -> str:
    return " ".join(f"(define ({name} . all) (write 'own))" for name in names)


# What drivers call, around a program or in a batch.
HELPERS = ("flush-output", "force-output", "flush-output-port", "%exit", "catch", "primitive-load", "condition?",
           "display-exception", "condition/report-string", "with-exception-catcher", "with-handler", "console",
           "program", "form", "thunk", "e", "k")
R5RS = ("display", "load", "eval", "read", "eof-object?", "current-output-port", "newline", "list",
        "interaction-environment", "call-with-current-continuation")
STANDARD = (*R5RS, "exit", "with-exception-handler", "current-error-port")
FAILS = '(error "stop")'

TRIALS = {
    "nothing": Trial(""),
    "no final newline": Trial('(display "a") (newline) (display "b")'),
    "blank lines": Trial('(newline) (display "a ") (newline) (newline)'),
    "a last value": Trial("(display 1) (define x 2) (+ x 3) 'last"),
    "a last comment": Trial("(display 1) ; no line feed"),
    "much output": Trial('(do ((i 0 (+ i 1))) ((= i 3000)) (display "0123456789012345678901234567890"))'),
    "a long line": Trial("(write (vector->list (make-vector 200 'abc)))"),
    "deep recursion": Trial("(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (write (f 1000))"),
    "longer list in map": Trial("(write (map + '(1 2 3) '(10 20)))"),
    "member with a test": Trial("(write (member 2 '(1 2) =))"),
    "own flush-output": Trial("(define (flush-output) (display 7)) (display 1)"),
    "own helpers": Trial(f"{defining(*HELPERS)} (write 1)"),
    "own helpers and an error": Trial(f"{defining(*HELPERS)} (write 1) {FAILS}"),
    "own standard names": Trial(f"{defining(*STANDARD)} (write 1) (display 2) (load 3) (exit 4) (write 5)"),
    "own standard names and an error": Trial(f"{defining(*STANDARD)} (write 1) {FAILS}"),
    # A Scheme that is not of R7RS is not judged on the two above.
    "own R5RS names": Trial(f"{defining(*R5RS)} (write 1) (display 2) (load 3) (write 4)"),
    "own if": Trial("(define (if a b) (write 'own)) (write 1)"),
    "own car, late": Trial("(write (car '(1))) (define (car x) 2) (write (car '(1)))"),
    "defined twice": Trial("(define (f) 1) (define (g) (f)) (write (g)) (define (f) 2) (write (g))"),
    "an error after output": Trial(f"(display 1) {FAILS} (display 2)"),
    "an error after a line": Trial(f"(display 1) (newline) {FAILS} (display 2)"),
    "an error while output is redirected": Trial(f'(display 1) (with-output-to-file "made.txt" (lambda () {FAILS}))'),
    "raise": Trial("(display 1) (raise 'stop) (display 2)"),
    "a caught error": Trial(f"(write (guard (e (#t 'caught)) {FAILS}))"),
    **{f"exit {status}".strip(): Trial(f"(display 1) (exit {status}) (display 2)")
       for status in ("", "0", "3", "#t", "#f")},
    "empty input": Trial("(write (eof-object? (read))) (write (eof-object? (read-char))) (write 1)"),
    "given input": Trial("(write (read)) (write (read-char)) (write (read)) (write (eof-object? (read)))",
                         ("--input", "in.txt"), {"in.txt": '(a "b")!42\n'}),
    "unread input": Trial("(write 1)", ("--input", "in.txt"), {"in.txt": "(display 2)\n"}),
    "#! line": Trial("#!/usr/bin/env scheme-script\n(display 1)"),
    "#! line and imports": Trial(f"#! /usr/bin/env scheme-script\n{IMPORTS} (display 1)"),
    "folded case": Trial("""(DEFINE Abc 'Xy) (WRITE (list ABC "Str" #\\A #\\SPACE (eq? 'a 'A)))""", ("--fold-case",)),
    "mixed case": Trial("(define a 1) (define A 2) (write (list a A (eq? 'a 'A))) (display (symbol->string 'Xy))"),
    "mixed case in input": Trial("(display (symbol->string (read)))", ("--input", "in.txt"), {"in.txt": "Xy\n"}),
    "colons": Trial("(define a: 1) (define :b 2) (write (list a: :b (symbol? 'c:)))"),
    "brackets": Trial("(let ([x 1]) (write x))"),
    "eval": Trial("(write (eval '(+ 1 2) (scheme-report-environment 5)))"),
    "eval at top level": Trial("(define x 1) (eval '(define y (+ x 1)) (interaction-environment))"
                               "(write (eval 'y (interaction-environment)))"),
    "eval beside macros": Trial(f"(define-syntax swap! {SWAP}) (write (eval '(+ 1 2) (scheme-report-environment 5)))"),
    "eval with macros": Trial(f"(write (eval '(let-syntax ((swap! {SWAP})) (let ((t 1) (u 2)) (swap! t u) (list t u)))"
                              "(scheme-report-environment 5)))"),
    "eval of an own macro": Trial(f"(define-syntax swap! {SWAP})"
                                  "(write (eval '(let ((t 1) (u 2)) (swap! t u) t) (interaction-environment)))"),
    "hygiene": Trial(f"(define-syntax swap! {SWAP}) (let ((t 1) (let 2)) (swap! t let) (write (list t let)))"),
    "let-syntax without rules": Trial("(write (let-syntax () (letrec-syntax () 1)))"),
    "vector constants": Trial("(write #(1 2)) (write (vector-ref #(a b) 1))"),
    "vectors beside macros": Trial(f"(define-syntax swap! {SWAP}) (write #(1 2)) (write `#(1 ,(+ 1 1)))"),
    "non-ASCII output": Trial('(display "été λ")'),
    "non-ASCII length": Trial('(write (string-length "été λ"))'),
    "non-ASCII input": Trial("(write (char->integer (read-char)))", ("--input", "in.txt"), {"in.txt": "λ"}),
    "files": Trial('(call-with-output-file "made.txt" (lambda (p) (write (call-with-input-file "data.txt" read) p)))'
                   '(write (call-with-input-file "made.txt" read))', (), {"data.txt": "(1 2)"}),
    "load": Trial('(load "part.scm") (write (area 3))', (), {"part.scm": AREA}),
    "load of a macro": Trial('(load "part.scm") (write (f))', (), {
        "part.scm": f"(define-syntax swap! {SWAP}) (define (f) (let ((t 1) (u 2)) (swap! t u) t))"}),
    "include": Trial('(include "part.scm") (write (area 3))', (), {"part.scm": AREA}),
    "imports": Trial(f"{IMPORTS} (write (map + '(1 2 3) '(10 20)))"),
    "imports and an error": Trial(f"{IMPORTS} (display 1) {FAILS}"),
    "few imports": Trial("(import (only (scheme base) define) (prefix (scheme write) io:))"
                         "(define display 1) (io:write display)"),
    "a library in the program": Trial(LIBRARY.format(f"(begin {AREA})") + USES_LIBRARY),
    "a library in a file": Trial(USES_LIBRARY, ("-I", "lib"), {
        "lib/shapes/square.sld": LIBRARY.format(f"(begin {AREA})")}),
    "a library that includes": Trial(USES_LIBRARY, ("-I", "lib"), {
        "lib/shapes/square.sld": LIBRARY.format('(include "area.scm")'), "lib/shapes/area.scm": AREA}),
}
# Every preset can be held to these. In place of one that it could not, a campaign would take a mutant.
BATCH = ("no final newline", "blank lines", "a last value", "a last comment", "much output", "deep recursion",
         "own flush-output", "nothing", "own R5RS names", "empty input")

# The presets, the trials that they fail, and why that is the Scheme's own doing. The reasons are model-labelled.
DEVIATIONS: list[tuple[tuple[str, ...], tuple[str, ...], str]] = [
    (("chez", "ikarus", "racket", "sigscheme", "tinyscheme"), ("longer list in map",), "R5RS wants equal lengths"),
    (("chez", "chicken", "chicken-compiled", "ikarus", "racket", "scheme48", "scm", "sigscheme"),
     ("member with a test",), "R5RS's member takes two arguments"),
    (("scheme48", "tinyscheme"), ("mixed case", "mixed case in input"), "it folds case, as R5RS says"),
    (("sigscheme", "tinyscheme"), ("eval beside macros", "eval with macros", "eval of an own macro", "hygiene",
                                   "let-syntax without rules", "load of a macro"), "it has no syntax-rules"),
    (("chez",), ("eval with macros",), "its scheme-report-environment has no syntax-rules"),
    (("chicken",), ("own R5RS names",), "its load calls the program's own read"),
    (("chicken-compiled",), ("own car, late",), "csc inlines car even after its definition, with no options too"),
    (("gambit", "gambit-compiled"), ("own if",), "a keyword cannot be defined as a variable"),
    (("gambit-compiled",), ("defined twice",), "gsc gives the two procedures one label in C, with no options too"),
    (("tinyscheme",), ("a long line",), "its vector->list indexes with an inexact number"),
    (("tinyscheme",), ("eval",), "it has no scheme-report-environment"),
]


def deviates(preset: str, name: str) -> bool:
    return any(preset in presets and name in names for presets, names, _ in DEVIATIONS)


def try_alone(denote: Path, against: str, name: str) -> str | None:
    trial = TRIALS[name]
    with tempfile.TemporaryDirectory() as folder:
        desk = Desk(denote, Path(folder))
        for file, text in trial.files.items():
            desk.write(file, text)
        done = desk.denote("diff", "--json", *PATIENT, "--against", against, *trial.options,
                           desk.write("a.scm", trial.program))
    if done.status not in (0, 1):
        return done.errors
    report = json.loads(done.output)
    if report["verdict"] != "determinate":
        return f"the trial is {report['verdict']}"
    if deviates(Path(against).stem, name):
        return None if done.status == 1 else "it is listed as a deviation, and shows none"
    return None if done.status == 0 else str(report["results"][0]["reason"])


def try_in_a_batch(denote: Path, against: str) -> str | None:
    programs = [TRIALS[name].program for name in BATCH if not deviates(Path(against).stem, name)]
    with tempfile.TemporaryDirectory() as folder:
        desk = Desk(denote, Path(folder))
        done = desk.denote("fuzz", "--time", "90", "--jobs", "1", "--against", against, *desk.corpus(*programs))
    return None if done.status == 0 else done.output + done.errors


def try_shrinking(denote: Path, against: str) -> str | None:
    """MIT Scheme's call-with-port leaves the port open. Shrinking once slid from there to a bare (read)."""
    program = """(import (scheme base) (scheme read) (scheme write))
        (write (let* ((p (open-input-string "a")) (x (call-with-port p read))) (input-port-open? p)))"""
    done = execute([denote, "reduce", *PATIENT, "--against", against, "-"], ROOT, program)
    return None if done.status == 1 and "call-with-port" in done.output else done.output + done.errors


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("denote", type=Path)
    parser.add_argument("presets", nargs="*", help="only these; PRESET.driver is an edited copy of one")
    arguments = parser.parse_args()
    denote = arguments.denote.resolve()
    chosen = [str(Path(each).resolve()) if each.endswith(".driver") else each for each in arguments.presets]
    checks = []
    for against in chosen or execute([denote, "driver"], ROOT).output.split():
        checks += [Check(f"{Path(against).stem}: {name}", partial(try_alone, denote, against, name)) for name in TRIALS]
        checks.append(Check(f"{Path(against).stem}: a batch", partial(try_in_a_batch, denote, against)))
        if Path(against).stem == "mit":
            checks.append(Check("mit: shrinking", partial(try_shrinking, denote, against)))
    return run_checks(checks)


if __name__ == "__main__":
    sys.exit(main())
