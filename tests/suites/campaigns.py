"""Tests fuzz and report against mock implementations, and against a faulty Guile.

Most campaigns here take their cases from a corpus, so that they are short and do not depend on the generator.
"""

import json
import os
import re
import resource
import shlex
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path
from typing import Any

from tests.shared.desk import (FAILING_REVERSE, PATIENT, USES_MODULO, USES_REVERSE, WRONG_MODULO, Desk, outcome_of,
                               run_tests, wait_until)
from tests.shared.harness import ROOT, execute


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


TWO_FAULTS = f"{WRONG_MODULO} {FAILING_REVERSE}"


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


def test_the_manuals_advice_on_parallel(desk: Desk) -> None:
    manual = "".join(page.read_text("utf-8") for page in ROOT.glob("docs/*.md"))
    advice = set(re.findall(r"\bparallel ((?:-\S+ )*-I) ([^\s`]+)", manual))
    assert advice
    for options, mark in advice:
        done = execute(["parallel", "--will-cite", *options.split(), mark, *desk.start, "fuzz", *PATIENT, "--against",
                        desk.itself + " {}", "--cases", "2", "--shard", f"{mark}/2", ":::", "1", "2"], desk.folder)
        assert done.status == 0 and done.output.count("1 cases") == 2, (options, done)


def test_a_command_line_survives_errors_in_a_batch(desk: Desk) -> None:
    against = desk.faulty(FAILING_REVERSE, f"echo >>{desk.quoted('starts')}")

    def starts_for(cases: int) -> int:
        desk.write("starts", "")
        report = desk.fuzz(against, "--jobs", "1", *desk.corpus(*[f"{USES_REVERSE} (newline)"] * cases))
        assert [(group["symptom"], group["occurrences"]) for group in report["groups"]] == [("error", cases)], report
        return len(desk.read("starts"))

    few, many = starts_for(2), starts_for(62)
    assert many - few < 20, (few, many)


AS_FOUND = "(write (map (lambda (n) #|as found|# (modulo n 5)) '(7 -7)))"


def held_campaign(desk: Desk, holds: str) -> tuple[str, ...]:
    """While the file `hold` exists, the implementation stalls on a use of `modulo` for which `holds` is true."""
    desk.write("hold", "")
    against = desk.faulty(WRONG_MODULO, f"""if [ -e {desk.quoted('hold')} ] && grep -q '(modulo ' "$1" && {holds}
        then touch {desk.quoted('held')}; sleep 600; fi""")
    return ("fuzz", *PATIENT, "--against", against, "--out", "out", *desk.corpus(AS_FOUND))


def never_shrinking(desk: Desk) -> tuple[str, ...]:
    return held_campaign(desk, """! grep -q 'as found' "$1" """)


def is_saved_unshrunk(desk: Desk) -> bool:
    """In the record, and as a program."""
    groups = desk.summary("report", "out")["groups"]
    programs = [path.read_text() for path in desk.folder.glob("out/**/*.scm")]
    return [group["shrunk"] for group in groups] == [False] and len(programs) == 1 and AS_FOUND in programs[0]


def resumes_and_shrinks(desk: Desk, words: tuple[str, ...], after: int = 1) -> None:
    (desk.folder / "hold").unlink()
    done = desk.denote(*words, "--json")
    assert done.status == 1 and (f"resumed after {after} cases" in done.errors) == (after > 0), done
    report = json.loads(done.output)
    [group] = report["groups"]
    assert (report["cases"], report["waiting"], group["occurrences"], group["shrunk"]) == (1, 0, 1, True), report
    assert list(desk.folder.glob("out/**/*.scm")) == [desk.folder / "out" / group["file"]]
    assert "lambda" not in desk.read("out/" + group["file"])


def test_a_slow_wrong_implementation_fails(desk: Desk) -> None:
    done = desk.denote("fuzz", "--against", "sh -c 'sleep 1; echo wrong' {}", "--time", "8")
    assert done.status == 1 and "wrong-output" in done.output, done


def test_time_that_ends_before_the_first_case_is_no_success(desk: Desk) -> None:
    done = desk.denote("fuzz", "--against", "sh -c 'sleep 0.2; echo wrong' {}", "--time", "0.1")
    assert done.status in (1, 2), done


def test_a_difference_outlives_the_time(desk: Desk) -> None:
    words = never_shrinking(desk)
    done = desk.denote(*words, "--time", "3")
    assert done.status == 1 and AS_FOUND in done.output and "1 findings" in done.output, done
    assert is_saved_unshrunk(desk)
    resumes_and_shrinks(desk, words)


def stopped_while_shrinking(desk: Desk, ending: signal.Signals, status: int) -> None:
    words = never_shrinking(desk)
    with desk.running(*words) as running:
        wait_until(lambda: desk.has("held") and is_saved_unshrunk(desk))
        os.killpg(running.pid, ending)
        done = outcome_of(running)
    assert done.status == status and (ending == signal.SIGKILL or AS_FOUND in done.output), done
    assert is_saved_unshrunk(desk)
    wait_until(lambda: not list(desk.scratch.iterdir()))
    resumes_and_shrinks(desk, words)


def test_a_difference_outlives_ctrl_c(desk: Desk) -> None:
    stopped_while_shrinking(desk, signal.SIGINT, 130)


def test_a_difference_outlives_a_kill(desk: Desk) -> None:
    stopped_while_shrinking(desk, signal.SIGKILL, -signal.SIGKILL)


def test_a_difference_outlives_a_quota(desk: Desk) -> None:
    words = never_shrinking(desk)
    with desk.running(*words) as running:
        wait_until(lambda: desk.has("held") and is_saved_unshrunk(desk))
        resource.prlimit(running.pid, resource.RLIMIT_FSIZE, (10, 10))
        done = outcome_of(running)
    assert done.status == 1 and AS_FOUND in done.output and "cannot write" in done.errors, done
    assert desk.summary("report", "out")["findings"] == 1
    assert any(AS_FOUND in path.read_text() for path in desk.folder.glob("out/**/*.scm"))
    resumes_and_shrinks(desk, words)


def test_a_quota_before_any_difference_is_no_success(desk: Desk) -> None:
    words = held_campaign(desk, "true")
    with desk.running(*words) as running:
        wait_until(lambda: desk.has("held"))
        resource.prlimit(running.pid, resource.RLIMIT_FSIZE, (10, 10))
        done = outcome_of(running)
    assert done.status == 2 and "cannot write" in done.errors, done
    resumes_and_shrinks(desk, words, after=0)


def test_a_finding_outlives_a_full_disk(desk: Desk) -> None:
    against, cases = desk.faulty(WRONG_MODULO), desk.corpus(USES_MODULO)
    roomy = desk.fuzz(against, *cases, "--out", "roomy")
    file = desk.folder / "full" / roomy["groups"][0]["file"]
    file.parent.mkdir(parents=True)
    file.symlink_to("/dev/full")
    done = desk.denote("fuzz", *PATIENT, "--against", against, *cases, "--out", "full")
    assert done.status == 1 and roomy["groups"][0]["program"] in done.output and "cannot write" in done.errors, done
    file.unlink()
    assert desk.fuzz(against, *cases, "--out", "full") == roomy
    assert desk.findings("full") == desk.findings("roomy")


def test_synonyms_give_one_finding(desk: Desk) -> None:
    against = desk.faulty("(define (call/cc f) 0) (define call-with-current-continuation call/cc)")
    report = desk.fuzz(against, *desk.corpus("(write (call/cc (lambda (k) (k 1))))",
                                             "(write (call-with-current-continuation (lambda (k) (k 1))))"))
    assert [group["occurrences"] for group in report["groups"]] == [2], report


def test_incidental_names_give_one_finding(desk: Desk) -> None:
    report = desk.fuzz(desk.faulty(WRONG_MODULO), *desk.corpus(
        USES_MODULO, "(display (vector (abs (modulo -7 5))))", "(write (vector-ref (vector 1 2) (modulo -1 2)))",
        "(write (let loop ((n -9)) (if (< n -7) (loop (+ n 1)) (number->string (modulo n 4)))))"))
    assert [group["occurrences"] for group in report["groups"]] == [4], report


def test_each_finding_names_a_section(desk: Desk) -> None:
    against = desk.faulty(f'{TWO_FAULTS} (define (string-append . all) "") '
                          "(define-syntax unless (syntax-rules () ((_ test e) (when test e))))")
    cases = desk.corpus(USES_MODULO, USES_REVERSE, '(write (string-append "a" "b"))', "(unless #f (write 1))")
    groups = desk.fuzz(against, *cases, "--out", "out")["groups"]
    assert [group["section"] for group in groups] == ["6.2.6", "6.4", "6.7", "4.2.1"], groups
    text, markdown = (desk.denote("report", *options, "out").output for options in ((), ("--markdown",)))
    for group in groups:
        assert all(f"(R7RS {group['section']})" in each for each in (text, markdown, desk.read("out/" + group["file"])))


def parts_of_markdown(text: str) -> tuple[list[str], list[str], str]:
    """The code blocks, the code spans and the rest, by the rules of CommonMark."""
    block = re.compile(r"^(`{3,})(?!`)[^`\n]*\n(.*?)^ {0,3}\1`* *$", re.MULTILINE | re.DOTALL)
    span = re.compile(r"(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)")
    prose = block.sub("", text)
    spans = [re.sub(r"^ (.*) $", r"\1", each) for _, each in span.findall(prose)]
    return [each for _, each in block.findall(text)], spans, span.sub("", prose)


def test_markdown_keeps_backticks_as_text(desk: Desk) -> None:
    against = desk.mock(f"sed 's/```/````<b>/' \"$1\" | {desk.itself} -") + " '`x` ``<i>'"
    [group] = desk.fuzz(against, *desk.corpus('(display "```")'), "--out", "out")["groups"]
    done = desk.denote("report", "--markdown", "out")
    blocks, spans, rest = parts_of_markdown(done.output)
    assert done.status == 1 and blocks == [group["program"], "```\n", "````<b>\n"], done
    assert against in spans and group["description"] in spans and not set("`<") & set(rest), done
    assert desk.denote("report", "--markdown", "--json", "out").status == 2


def states_of_known(report: Any) -> list[str]:
    return [each["result"] for each in report["known"]]


def test_known_faults_of_a_guile(desk: Desk) -> None:
    against, cases = "guile --no-auto-compile -l fault.scm -s {}", desk.corpus(USES_MODULO, USES_REVERSE)
    desk.write("fault.scm", WRONG_MODULO)
    assert desk.fuzz(against, *cases, "--out", "first")["findings"] == 1
    known = desk.findings("first")
    report = desk.fuzz(against, *cases, "--known", "first/findings")
    assert (report["findings"], states_of_known(report)) == (0, ["still there"]), report

    desk.write("fault.scm", TWO_FAULTS)
    report = desk.fuzz(against, *cases, "--known", "first", "--out", "second")
    assert [group["uses"] for group in report["groups"]] == [["reverse"]] and len(desk.findings("second")) == 1

    desk.write("fault.scm", "")
    done = desk.denote("fuzz", *PATIENT, "--against", against, *cases, "--known", "first")
    assert done.status == 0 and f"{next(iter(known))}: {against}: mended\n" in done.output, done
    assert desk.findings("first") == known


def test_known_faults_among_generated_cases(desk: Desk) -> None:
    against = desk.faulty(WRONG_MODULO)
    cases = desk.fuzz(against, "--stop-after", "1", "--out", "first")["cases"]
    report = desk.fuzz(against, "--cases", str(cases + 4), "--known", "first", "--out", "second")
    assert (report["findings"], states_of_known(report)) == (0, ["still there"]), report
    assert desk.summary("report", "first", "second", "--known", "first")["findings"] == 0


def test_a_known_fault_in_a_common_procedure(desk: Desk) -> None:
    against, cases = desk.faulty(FAILING_REVERSE), desk.corpus(USES_REVERSE)
    assert desk.fuzz(against, *cases, "--out", "first")["findings"] == 1
    report = desk.fuzz(against, *cases, "--known", "first")
    assert (report["findings"], states_of_known(report)) == (0, ["still there"]), report
    assert desk.summary("report", "first", "--known", "first")["findings"] == 0


def test_known_programs_of_ones_own(desk: Desk) -> None:
    against, cases = desk.faulty(WRONG_MODULO), desk.corpus(USES_MODULO)
    desk.write("known/a.scm", "(display (modulo -3 2))")
    desk.write("known/b.scm", "(display 1)")
    desk.write("known/c.scm", "(car")
    report = desk.fuzz(against, *cases, "--known", "known")
    assert (report["findings"], states_of_known(report)) == (0, ["still there", "mended", "not judged"]), report
    done = desk.denote("fuzz", "--against", against, "--known", "absent")
    assert done.status == 2 and "absent" in done.errors, done


def test_a_corpus_is_mutated(desk: Desk) -> None:
    # The fault is in sight only once the program has changed.
    program = "(define (quux n) (* n 7)) (write (list (quux 3) (quux 4)))\n"
    desk.write("corpus/deep/a.scm", program)
    against = desk.mock(f"""grep -vxF '{program.strip()}' "$1" | grep -q quux && kill -SEGV $$; {desk.itself} "$1" """)
    assert desk.result(program, against) == "conforms"
    [group] = desk.fuzz(against, "--corpus", "corpus", "--cases", "40", "--stop-after", "1")["groups"]
    assert "quux" in group["program"] and not group["origin"].endswith(" case 0"), group
    assert desk.read("corpus/deep/a.scm") == program


def test_the_oracle_filters_a_corpus(desk: Desk) -> None:
    desk.corpus("(car 1)", "(list (write 1) (write 2))", "(write (eq? 2 2))", "(write", "", "\udcff", USES_REVERSE)
    report = desk.fuzz(desk.itself + " {}", "--corpus", "corpus", "--cases", "40", "--shard", "1/2")
    assert (report["cases"], report["findings"]) == (20, 0) and report["discarded"] < 20, report
    for folder in ("scratch", "absent"):
        done = desk.denote("fuzz", "--against", "cat {}", "--corpus", folder)
        assert done.status == 2 and folder in done.errors, done


def test_a_corpus_program_takes_its_files_along(desk: Desk) -> None:
    desk.write("corpus/part.inc", "(define (wrap n) (modulo n 5))")
    against = desk.mock(f'{{ echo "{WRONG_MODULO}"; cat "$1"; }} >b.scm; {desk.itself} b.scm')
    [group] = desk.fuzz(against, *desk.corpus('(include "part.inc") (write (wrap -7))'))["groups"]
    assert group["symptom"] == "wrong-output" and "modulo" in group["uses"], group


def test_another_corpus_is_another_campaign(desk: Desk) -> None:
    against = desk.faulty(WRONG_MODULO)
    assert desk.fuzz(against, *desk.corpus(USES_REVERSE), "--out", "out")["findings"] == 0
    assert desk.fuzz(against, *desk.corpus(USES_MODULO), "--out", "out")["findings"] == 1


def test_running_out_of_memory_is_a_finding(desk: Desk) -> None:
    hog = f"{shlex.quote(sys.executable)} -c \"import time; held = b'x' * (300 << 20); time.sleep(600)\""
    against = desk.faulty("", f"""grep -q '(reverse ' "$1" && {hog}""")
    report = desk.fuzz(against, *desk.corpus("(reverse '())"), "--memory-cap", "256M", "--out", "out")
    assert [(group["symptom"], group["uses"]) for group in report["groups"]] == [("out-of-memory", ["reverse"])], report
    assert desk.summary("report", "out") == report


def record_in(desk: Desk, out: str) -> Path:
    [record] = (desk.folder / out).glob("campaign-*.json")
    return record


def test_records_follow_the_umask(desk: Desk) -> None:
    words = shlex.join(["fuzz", *PATIENT, "--against", desk.faulty(WRONG_MODULO), *desk.corpus(USES_MODULO)])
    for mask in (0o002, 0o077):
        assert desk.shell(f"umask {mask:o}; denote {words} --out {mask}").status == 1
        modes = {path.name: path.stat().st_mode & 0o777 for path in desk.folder.glob(f"{mask}/**/*") if path.is_file()}
        assert set(modes.values()) == {0o666 & ~mask}, modes


def test_a_record_is_synced_before_it_replaces_the_last(desk: Desk) -> None:
    desk.write("failing.cpp", """#include <errno.h>
        extern "C" int fsync(int) { errno = EIO; return -1; }
        extern "C" int fdatasync(int) { errno = EIO; return -1; }""")
    assert desk.shell("c++ -shared -fPIC failing.cpp -o failing.so").status == 0
    words = ("fuzz", *PATIENT, "--against", desk.itself + " {}", "--out", "out")
    assert desk.summary(*words, "--cases", "1")["cases"] == 1
    done = desk.shell(f"ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0 LD_PRELOAD={desk.quoted('failing.so')} "
                      f"denote {shlex.join(words)} --cases 2")
    assert done.status == 2 and "Input/output error" in done.errors, done
    assert desk.summary("report", "out")["cases"] == 1


def test_one_bad_record_hides_no_other(desk: Desk) -> None:
    against, cases = desk.faulty(WRONG_MODULO), desk.corpus(USES_MODULO)
    good = desk.fuzz(against, *cases, "--out", "all/good")
    whole = record_in(desk, "all/good").read_text()
    for remains in (whole[:len(whole) // 2], ""):
        bad = desk.write(f"all/bad/{record_in(desk, 'all/good').name}", remains)
        done = desk.denote("report", "--json", "all")
        assert done.status == 1 and json.loads(done.output) == good and bad in done.errors, done
        assert desk.denote("report", "all/bad").status == 2
    assert desk.fuzz(against, *cases, "--out", "all/bad") == good


if __name__ == "__main__":
    sys.exit(run_tests(globals()))
