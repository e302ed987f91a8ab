"""Tests libdenote.so as its callers use it, and runs examples/hypothesis/ and examples/libfuzzer/ against it.

Each scenario runs in a process of its own, since it forks, counts its children or changes its limits.
"""

import argparse
import ctypes
import json
import os
import re
import resource
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from tests.shared.harness import ROOT, Check, Finished, attempt, execute, run_checks, same

Reply = dict[str, Any]

DEBIAN_PYTHON = "/usr/bin/python3"  # the one that sees python3-hypothesis
PATIENCE_SECONDS = 120  # only stops a hang
MEGABYTE = 1 << 20
SMALL_STACK = 32 << 10  # the least that Python allows
ENDLESS = "(let loop () (loop))"
HUNGRY = "(let loop ((kept '())) (loop (cons (make-vector 1000 0) kept)))"
WINDOW = 3000  # requests; in so many, a child grows and is replaced
USUAL_REQUESTS = 3 * WINDOW
MOST_GROWTH = 2 * MEGABYTE


def require(holds: bool, complaint: str) -> None:
    if not holds:
        raise ValueError(complaint)


class Library:
    def __init__(self, path: Path) -> None:
        self.functions = ctypes.CDLL(str(path))
        self.functions.denote_request.restype = ctypes.POINTER(ctypes.c_char)

    def send(self, request: bytes | None) -> Reply:
        pointer = self.functions.denote_request(request)
        require(bool(pointer), "the reply is null")
        text = ctypes.string_at(pointer).decode("utf-8")
        self.functions.denote_free(pointer)
        require("\n" not in text, "the reply has a line feed")
        reply: Reply = json.loads(text)
        return reply

    def ask(self, **fields: object) -> Reply:
        return self.send(json.dumps(fields).encode())

    def echoes(self, name: str = "again") -> None:
        reply = self.ask(id=name, op="run", program=f"(write '{name})")
        same((reply["id"], reply.get("output", reply)), (name, name))


def failure_of(reply: Reply) -> str | None:
    return None if reply["ok"] else str(reply["error"]["kind"])


def status_of(process: int) -> list[str]:
    """The fields of /proc/PID/stat from the state on, or none if the process is gone."""
    with suppress(FileNotFoundError, ProcessLookupError):
        return Path(f"/proc/{process}/stat").read_text("latin-1").rpartition(")")[2].split()
    return []


def has_ended(process: int) -> bool:
    return status_of(process)[:1] in ([], ["Z"])


def children() -> list[int]:
    return [int(name) for name in os.listdir("/proc")
            if name.isdigit() and status_of(int(name))[1:2] == [str(os.getpid())]]


def processor_ticks(process: int) -> int:
    return sum(map(int, status_of(process)[11:13]))


def resident_bytes() -> int:
    """Of this process and its children. Pages that they share count twice."""
    return sum(int(status_of(each)[21]) for each in (os.getpid(), *children())) * resource.getpagesize()


def wait_until(holds: Callable[[], bool], complaint: str) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not holds():
        require(time.monotonic() < deadline, complaint)
        time.sleep(0.005)


def start_fork(work: Callable[[], object]) -> int:
    if child := os.fork():
        return child
    try:
        work()
    except BaseException as error:
        print(repr(error), file=sys.stderr, flush=True)
        os._exit(1)
    os._exit(0)


def finish_fork(child: int) -> None:
    require(os.waitpid(child, 0)[1] == 0, "the forked caller failed")


def on_a_small_stack(work: Callable[[], object]) -> None:
    threading.stack_size(SMALL_STACK)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(work).result()


def does_deep_work(library: Library) -> None:
    for operation in ("run", "check", "expand"):
        reply = library.ask(op=operation, program="(write " + "(+ 1 " * 2000 + "0" + ")" * 2001)
        require(reply["ok"], f"{operation}: {reply}")
    same(failure_of(library.ask(op="generate", profile="r7rs", choices="a7" * 100)), None)


SCENARIOS: dict[str, Callable[[Library], None]] = {}


def scenario(function: Callable[[Library], None]) -> Callable[[Library], None]:
    SCENARIOS[function.__name__.replace("_", "-")] = function
    return function


@scenario
def generated_programs(library: Library) -> None:
    for profile in ("r5rs", "r7rs", "macros", "modules", "tower"):
        for choices in ("", "00", "ff" * 40, bytes(range(256)).hex()):
            case = library.ask(op="generate", profile=profile, choices=choices)
            same(library.ask(op="generate", profile=profile, choices=choices.upper()), case)
            judgement = library.ask(op="check", program=case["program"])
            same((judgement["verdict"], judgement["outcomes"][0]["output"]), ("determinate", case["output"]))


@scenario
def generated_without(library: Library) -> None:
    without = ["bignums", "floats", "macros", "map", "cond"]
    for first in range(100):
        choices = bytes((first + 37 * place) % 256 for place in range(24)).hex()
        program = library.ask(op="generate", profile="r5rs", choices=choices, without=without)["program"]
        same(library.ask(op="check", program=program, without=without)["verdict"], "determinate")


@scenario
def many_threads(library: Library) -> None:
    threads = 16
    together = threading.Barrier(threads, timeout=PATIENCE_SECONDS)

    def converse(thread: int) -> None:
        together.wait()
        for turn in range(100):
            library.echoes(f"thread-{thread}-turn-{turn}")

    for stack in (SMALL_STACK, 0):
        threading.stack_size(stack)
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(converse, range(threads)))
    require(len(children()) <= threads, "there are more children than there were calls at once")


@scenario
def small_stack(library: Library) -> None:
    on_a_small_stack(partial(does_deep_work, library))


@scenario
def bad_requests(library: Library) -> None:
    run = b'{"op": "run", "program": "1"}'
    for request in (None, b"", b" \n", b"{", b"[]", b"null", b"{}", b"(write 1)", run[:-1], run + b"\n" + run,
                    b'{"op": "fly", "program": ""}', b'{"op": "run", "program": 1}', b'{"op": "run", "progam": ""}',
                    b'{"op": "run", "program": "a\nb"}', b'{"op": "run", "program": "\xff\xfe"}', b"\xc3\x28",
                    b'{"op": "run", "program": "\\ud800"}', b'{"id": ' + b"[" * 100_000,
                    b'{"op": "generate"}', b'{"op": "generate", "choices": "0"}',
                    b'{"op": "generate", "choices": "zz"}', b'{"op": "generate", "choices": "", "profile": "r9rs"}',
                    b'{"op": "generate", "choices": "", "without": ["no-such-name"]}'):
        same((request, failure_of(library.send(request))), (request, "bad-request"))
        library.echoes()


@scenario
def unusual_text(library: Library) -> None:
    same(library.send(b'\n{\n  "op": "run",\r\n  "program": "(write 1)\\n(newline)"\n}\n')["output"], "1\n")
    request = '{"op": "run", "program": "(display \\"λ😀\\") (display (integer->char 0)) (write 1)"}'
    same(library.send(request.encode())["output"], "λ😀\x001")


@scenario
def huge_requests(library: Library) -> None:
    text = "x" * (2 * MEGABYTE)
    require(library.ask(op="run", program=f'(display "{text}")')["output"] == text, "a long reply is wrong")
    same(failure_of(library.ask(op="generate", choices="5a" * 100_000)), None)
    same(failure_of(library.ask(op="run", program=" " * (65 * MEGABYTE))), "bad-request")
    library.echoes()


@scenario
def programs_that_do_not_end_well(library: Library) -> None:
    cases: dict[str, dict[str, object]] = {
        ENDLESS: {"max_steps": 100_000}, HUNGRY: {"max_memory": "16M"},
        "(let loop () (+ 1 (loop)))": {"max_memory": "16M"},
        "(make-vector 4000000000 0)": {}, "(expt 7 (expt 10 12))": {}}
    for program, limits in cases.items():
        same(library.ask(op="run", program=program, **limits)["error"]["kind"], "limit")
        same(library.ask(op="check", program=program, **limits)["verdict"], "unknown")
    same(library.ask(op="run", program="(emergency-exit 7)")["status"], 7)
    library.echoes()


@scenario
def memory_runs_out(library: Library) -> None:
    most = int(status_of(os.getpid())[20]) + 200 * MEGABYTE
    resource.setrlimit(resource.RLIMIT_AS, (most, most))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    reply = library.ask(id=1, op="run", program=HUNGRY)
    require(reply["id"] == 1 and reply["error"]["kind"] in ("limit", "internal"), f"the reply is {reply}")
    library.echoes()


def hold_signals() -> None:
    """From now on, a signal that is sent to this process stays pending, where it can be seen."""
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals() - {signal.SIGINT, signal.SIGTERM, signal.SIGCHLD})


@scenario
def child_killed_while_idle(library: Library) -> None:
    hold_signals()
    library.echoes()
    for _ in range(3):
        [child] = children()
        os.kill(child, signal.SIGKILL)
        wait_until(partial(has_ended, child), "the child survives")
        library.echoes()
    same((len(children()), signal.sigpending()), (1, set()))


@scenario
def child_killed_at_work(library: Library) -> None:
    hold_signals()
    library.echoes()
    [child] = children()
    idle = processor_ticks(child)
    with ThreadPoolExecutor(1) as pool:
        asked = pool.submit(library.ask, id="doomed", op="run", program=ENDLESS)
        wait_until(lambda: processor_ticks(child) > idle + 2, "the child does not start")
        os.kill(child, signal.SIGKILL)
        same((asked.result()["id"], failure_of(asked.result())), ("doomed", "internal"))
    library.echoes()
    same((len(children()), signal.sigpending()), (1, set()))


@scenario
def caller_has_timers_and_ignores_children(library: Library) -> None:
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, lambda number, frame: None)
    signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
    for _ in range(2):
        same(library.ask(op="run", program=ENDLESS, max_steps=1_000_000)["steps"], 1_000_000)
        os.kill(child := children()[0], signal.SIGKILL)
        wait_until(partial(has_ended, child), "the child survives")
    signal.setitimer(signal.ITIMER_REAL, 0)


@scenario
def child_ends_with_the_caller(library: Library) -> None:
    reader, writer = os.pipe()

    def call() -> None:
        library.echoes()
        os.write(writer, b"%d" % children()[0])

    finish_fork(start_fork(call))
    wait_until(partial(has_ended, int(os.read(reader, 20))), "the child outlives its caller")


@scenario
def caller_forks(library: Library) -> None:
    def converse(name: str) -> None:
        for turn in range(200):
            library.echoes(f"{name}-{turn}")

    library.echoes()
    before = children()
    forks = [start_fork(partial(converse, f"fork-{number}")) for number in range(3)]
    converse("parent")
    for each in forks:
        finish_fork(each)
    library.echoes()
    same(children(), before)


@scenario
def caller_forks_on_a_small_stack(library: Library) -> None:
    on_a_small_stack(lambda: finish_fork(start_fork(partial(does_deep_work, library))))


@scenario
def caller_forks_and_closes_its_files(library: Library) -> None:
    def be_a_daemon() -> None:
        os.closerange(3, 100)
        files = [os.open(os.devnull, os.O_WRONLY) for _ in range(8)]
        library.echoes()
        same([os.readlink(f"/proc/self/fd/{each}") for each in files], [os.devnull] * len(files))

    library.echoes()
    finish_fork(start_fork(be_a_daemon))


def keeps_memory_flat(library: Library, requests: int) -> None:
    """Memory rises until a child is replaced, so it compares the peaks of the first and the last requests."""
    first = last = 0
    for number in range(requests):
        names = " ".join(f"fresh-{number}-{place}" for place in range(20))
        same(library.ask(op="run", program=f"(write '({names}))")["output"], f"({names})")
        if number % 100 == 0 and number < WINDOW:
            first = max(first, resident_bytes())
        elif number % 100 == 0 and number >= requests - WINDOW:
            last = max(last, resident_bytes())
    print(f"of {requests} requests, the first {WINDOW} peak at {first / MEGABYTE:.1f}M"
          f" and the last {WINDOW} at {last / MEGABYTE:.1f}M")
    require(last <= first + MOST_GROWTH, "memory grows")


def expect_status(done: Finished, status: int) -> Finished:
    require(done.status == status, f"exit {done.status}: {done.output[-600:]}{done.errors[-1200:]}")
    return done


def check_apart(library: Path, *options: str) -> None:
    expect_status(execute([sys.executable, "-m", "tests.embedding.check", library, *options], ROOT), 0)


def options_for(library: Path) -> list[str]:
    return [f"-I{ROOT / 'semantics/api'}", f"-L{library.parent}", f"-Wl,-rpath,{library.parent}"]


def check_c99(library: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        expect_status(execute(["cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-o", "caller",
                               ROOT / "tests/embedding/caller.c", *options_for(library), "-ldenote"], Path(scratch)), 0)
        done = expect_status(execute(["./caller", '{"op": "run", "program": "(write (+ 1 2))"}'], Path(scratch)), 0)
    answer, refusal = map(json.loads, done.output.splitlines())
    same((answer["output"], failure_of(refusal)), ("3", "bad-request"))


def expect_small_finding(done: Finished, keyword: str, longest: int) -> None:
    found = re.fullmatch(r"(.*)\nmust print: (.*)\nbut printed: (.*)\n", expect_status(done, 1).output)
    require(found is not None and f"({keyword} " in found[1] and len(found[1]) <= longest and found[2] != found[3],
            f"it shows no short program with {keyword}: {done.output[-600:]}{done.errors[-1200:]}")


def expect_fair_share(report: str) -> None:
    counts = re.search(r"(\d+) distinct programs run, (\d+) skipped", report)
    require(counts is not None and int(counts[1]) >= max(50, int(counts[2]) / 4), f"too few are run: {report[-200:]}")


def check_hypothesis(library: Path, is_mended: bool) -> None:
    command = ["env", f"LIBDENOTE={library}", DEBIAN_PYTHON, "-B", str(ROOT / "examples/hypothesis/find_bug.py")]
    with tempfile.TemporaryDirectory() as scratch:
        done = execute([*command, *(["--mended", "--examples", "600"] if is_mended else [])], Path(scratch))
    if is_mended:
        expect_fair_share(expect_status(done, 0).output)
    else:
        expect_small_finding(done, "do", 200)


def check_libfuzzer(library: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        script = ROOT / "examples/libfuzzer/find_bug.sh"
        expect_small_finding(execute([script, ".", *options_for(library)], Path(scratch)), "or", 160)
        mended = ["env", "TOY_MENDED=1", "./fuzz-toy"]
        expect_status(execute([*mended, "found", "shrunk"], Path(scratch)), 0)
        done = execute([*mended, "-seed=1", "-use_cmp=0", "-runs=1000", "-max_len=32", "-len_control=0"], Path(scratch))
        expect_fair_share(expect_status(done, 0).errors)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="libdenote.so")
    parser.add_argument("--scenario", choices=SCENARIOS, help="run only this one, in this process")
    parser.add_argument("--memory", type=int, nargs="?", const=1_000_000, metavar="REQUESTS",
                        help="only measure memory, over a million requests or over this many")
    given = parser.parse_args()
    library = given.library.absolute()
    if given.scenario:
        complaint = attempt(Check(given.scenario, partial(SCENARIOS[given.scenario], Library(library))))
        print(complaint or "passed")
        return 0 if complaint is None else 1
    if given.memory is not None:
        if given.memory < 2 * WINDOW:
            parser.error(f"--memory takes at least {2 * WINDOW} requests")
        return run_checks([Check("memory", partial(keeps_memory_flat, Library(library), given.memory))])
    return run_checks([
        Check("examples/libfuzzer", partial(check_libfuzzer, library)),
        Check("examples/hypothesis", partial(check_hypothesis, library, False)),
        Check("examples/hypothesis, mended", partial(check_hypothesis, library, True)),
        Check("C99", partial(check_c99, library)),
        Check("memory", partial(check_apart, library, "--memory", str(USUAL_REQUESTS))),
        *(Check(name, partial(check_apart, library, "--scenario", name)) for name in SCENARIOS)])


if __name__ == "__main__":
    sys.exit(main())
