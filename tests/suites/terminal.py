"""Types at `denote repl` through a pseudo-terminal. repl.cases has what a pipe can show."""

import argparse
import os
import re
import select
import subprocess
import sys
import tempfile
import termios
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from tests.shared.harness import Check, decode, encode, run_checks

PATIENCE_SECONDS = 120  # only stops a hang
CTRL_A, CTRL_C, CTRL_D, BACKSPACE, UP, LEFT = "\x01", "\x03", "\x04", "\x7f", "\x1b[A", "\x1b[D"


class Terminal:
    """`denote`, in a session whose controlling terminal is a new one."""

    def __init__(self, denote: Path, home: Path, arguments: tuple[str, ...]) -> None:
        self.keyboard, device = os.openpty()
        termios.tcsetwinsize(device, (24, 80))
        kept = {name: value for name, value in os.environ.items() if name.endswith("SAN_OPTIONS") or name == "PATH"}
        self.process = subprocess.Popen(
            ["setsid", "--ctty", denote, *arguments], stdin=device, stdout=device, stderr=device, cwd=home,
            env={**kept, "TERM": "xterm", "HOME": str(home), "XDG_STATE_HOME": str(home / "state")})
        os.close(device)
        self.unread = b""

    def expect(self, text: str) -> str:
        """Waits for `text`, and gives what came before it."""
        wanted = encode(text)
        while wanted not in self.unread:
            if not select.select([self.keyboard], [], [], PATIENCE_SECONDS)[0]:
                raise ValueError(f"waited for {text!r} after {self.unread!r}")
            self.unread += os.read(self.keyboard, 4096).replace(b"\r", b"")
        before, _, self.unread = self.unread.partition(wanted)
        return decode(before)

    def press(self, keys: str) -> None:
        os.write(self.keyboard, encode(keys))

    def enter(self, keys: str, shows: str = "", prompt: str = "> ") -> None:
        """Types a line. What is shown between its echo and the next prompt must end in the line `shows`."""
        self.press(keys + "\r")
        shown = self.expect("\n" + prompt)
        if not (shown.endswith("\n" + shows) if shows else "\n" not in shown):
            raise ValueError(f"after {keys!r}, expected {shows!r} and saw {shown!r}")

    def ends_with(self, status: int) -> None:
        require(self.process.wait(PATIENCE_SECONDS) == status, f"exit {self.process.returncode}")
        modes = termios.tcgetattr(self.keyboard)[3]
        require(modes & termios.ICANON != 0 and modes & termios.ECHO != 0, "the terminal was left raw")


def require(holds: bool, complaint: str) -> None:
    if not holds:
        raise ValueError(complaint)


class Desk:
    def __init__(self, denote: Path, home: Path) -> None:
        self.denote, self.home = denote, home

    @contextmanager
    def open(self, *arguments: str) -> Iterator[Terminal]:
        terminal = Terminal(self.denote, self.home, arguments)
        try:
            terminal.expect("\n> ")
            yield terminal
        finally:
            terminal.process.kill()
            terminal.process.wait()
            os.close(terminal.keyboard)


def plain_denote_is_the_repl(desk: Desk) -> None:
    with desk.open() as terminal:
        terminal.enter("(define x 20)")
        terminal.enter("(+ x 1) (* x 2)", "21\n40")
        terminal.enter('(display "no newline")', "no newline")
        terminal.press(CTRL_D)
        terminal.ends_with(0)


def a_form_may_take_several_lines(desk: Desk) -> None:
    with desk.open("repl") as terminal:
        terminal.enter("(list 1", prompt=". ")
        terminal.enter('"a', prompt=". ")
        terminal.enter('b")', r'(1 "a\nb")')
        terminal.enter(UP + BACKSPACE + " 2)", r'(1 "a\nb" 2)')
        terminal.press("(exit 7)\r")
        terminal.ends_with(7)


def editing_goes_by_characters_in_any_locale(desk: Desk) -> None:
    with desk.open("repl") as terminal:
        terminal.enter(f'string-append "éλ→{BACKSPACE}"){LEFT * 3}日{CTRL_A}(', '"é日λ"')


def history_outlives_the_session(desk: Desk) -> None:
    with desk.open("repl") as terminal:
        terminal.enter('(string-length "été là")', "6")
    require((desk.home / "state/denote/history").exists(), "no history file")
    with desk.open("repl") as terminal:
        terminal.enter(UP, "6")
        terminal.press(",qu\t\r")
        terminal.ends_with(0)


def two_sessions_share_the_history(desk: Desk) -> None:
    with desk.open("repl") as first, desk.open("repl") as second:
        for terminal, number in ((first, "11"), (second, "22"), (first, "33")):
            terminal.enter(number, number)
        for terminal in (first, second):
            terminal.press(CTRL_D)
            terminal.ends_with(0)
    history = (desk.home / "state/denote/history").read_text().split()
    require(history[-3:] == ["11", "22", "33"], f"the history is {history}")


def tab_completes_variables_and_keywords(desk: Desk) -> None:
    with desk.open("repl") as terminal:
        terminal.enter("(define zèbre-noir 1) (define zèbre-nu 2)")
        terminal.enter("(unle\t #f zè\to\t)", "1")
        terminal.press("zèbre-n\t")
        terminal.expect("\nzèbre-noir  zèbre-nu\n")
        terminal.expect("> zèbre-n")
        terminal.enter("u", "2")
        terminal.enter(",level 1", prompt="1> ")
        terminal.enter("(define zèbre-haut 3) (procedure? expa\t)", "#t", prompt="1> ")
        terminal.enter("zè\t", "3", prompt="1> ")


def ctrl_c_and_ctrl_d_abandon_what_is_typed(desk: Desk) -> None:
    with desk.open("repl") as terminal:
        terminal.enter("(define x 5) (list x", prompt=". ")
        terminal.press("(car")
        terminal.expect("(car")
        terminal.press(CTRL_C)
        terminal.expect("\n> ")
        terminal.enter("(list x", prompt=". ")
        terminal.press(CTRL_D)
        terminal.expect("is never closed")
        terminal.expect("\n> ")
        terminal.enter("x", "5")


def ctrl_c_stops_whatever_runs(desk: Desk) -> None:
    signal = "(write (* 111 111)) (newline)"
    for evaluator in ("value", "staged"):
        with desk.open("repl", "--evaluator", evaluator) as terminal:
            terminal.enter("(define x 5) (define (spin) (spin))")
            terminal.enter(f"(define-macro (m) {signal} (let l () (l)))")
            for form in (f"(guard (e (#t (spin))) {signal} (spin))", "(m)", f"(begin {signal} (read))"):
                terminal.press(f"{form} (set! x 0)\r")
                terminal.expect("12321\n")
                terminal.press(CTRL_C)
                require(bool(re.search(r"repl:\d+:\d+: limit: interrupted", terminal.expect("\n> "))), "no report")
                terminal.enter("x", "5")


def a_program_reads_from_the_terminal(desk: Desk) -> None:
    with desk.open("repl") as terminal:
        terminal.press("(begin (write (* 111 111)) (read-line))\r")
        terminal.expect("12321")
        terminal.enter("Zoë", '"Zoë"')


SESSIONS = (plain_denote_is_the_repl, a_form_may_take_several_lines, editing_goes_by_characters_in_any_locale,
            history_outlives_the_session, two_sessions_share_the_history, tab_completes_variables_and_keywords,
            ctrl_c_and_ctrl_d_abandon_what_is_typed, ctrl_c_stops_whatever_runs, a_program_reads_from_the_terminal)


def run_session(denote: Path, session: Callable[[Desk], None]) -> None:
    with tempfile.TemporaryDirectory() as home:
        session(Desk(denote, Path(home)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("denote", type=Path)
    denote = parser.parse_args().denote.resolve()
    return run_checks([Check(session.__name__, partial(run_session, denote, session)) for session in SESSIONS])


if __name__ == "__main__":
    sys.exit(main())
