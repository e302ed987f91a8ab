"""Reads .cases files.

Text before the first case is a comment. Only the first line of a case is required:

    === name
    $ run --tower single    denote's arguments; the default is `run`
    program text            saved as case.scm, which is passed last, or before a `--`; left out if empty
    --- file NAME           the lines below are saved beside the program
    --- input               the lines below are standard input
    --- prints              the lines below are standard output, both trimmed; the default is none
    --- fails KIND          exit status 1 (3 for `limit`), and ": KIND:" on standard error
    --- says TEXT           standard error contains TEXT; may be repeated
    --- exits N             the exit status
    --- PEER WORD SECTION: REASON    why another Scheme disagrees; see tests/tools/peers.py

A case of `$ check --json` states its verdict, and enough more that a mistyped program cannot pass:

    --- verdict WORD
    --- reason SECTION: PHRASE    for is-an-error, unspecified and unknown: the first reason's section of R7RS, or
                            `none`, and a phrase of its message
    --- outcome             for determinate and order-dependent: the lines below are the output from left to right
    --- or                  the lines below are the output of another order; the case lists every outcome
    --- ends HOW            the outcome above ends in `exit STATUS` or `error KIND`, and not normally
    --- among N             where the search stops at N outcomes, the case lists only some of them
"""

import re
import shlex
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from tests.shared.harness import decode, encode

PROGRAM = "case.scm"
RULING = re.compile(r"(guile|compiled|mit|both) (deviates|may|lacks) ([1-7](?:\.\d+)+|[AB]): (\S.*)", re.DOTALL)
REASON = re.compile(r"(none|[1-7](?:\.\d+)*|[AB]): (\S.*)")
ENDING = re.compile(r"exit \d+|error \S+")


@dataclass(frozen=True)
class Reason:
    section: str  # empty if the reason cites none
    phrase: str


@dataclass(frozen=True)
class Outcome:
    output: str  # trimmed
    ending: str = "normal"


@dataclass(frozen=True)
class Ruling:
    peer: str
    word: str
    section: str
    reason: str


@dataclass
class Case:
    name: str
    arguments: list[str] = field(default_factory=lambda: ["run"])
    files: dict[str, str] = field(default_factory=dict)
    standard_input: str = ""
    prints: str = ""
    says: list[str] = field(default_factory=list)
    status: int = 0
    fails: bool = False
    verdict: str | None = None
    reason: Reason | None = None
    outcomes: list[Outcome] = field(default_factory=list)
    among: int | None = None
    rulings: list[Ruling] = field(default_factory=list)


def add_section(case: Case, section: str) -> None:
    heading, _, body = section.partition("\n")
    word, _, argument = heading.strip().partition(" ")
    text = f"{argument}\n{body}".strip()
    match word:
        case "file" if argument and not Path(argument).is_absolute() and ".." not in Path(argument).parts:
            case.files[argument] = body
        case "input":
            case.standard_input = body
        case "prints":
            case.prints = text
        case "fails" if text:
            case.status = case.status or (3 if text == "limit" else 1)
            case.says.append(f": {text}:")
            case.fails = True
        case "says" if text:
            case.says.append(text)
        case "exits" if text.isdigit():
            case.status = int(text)
        case "verdict" if text:
            case.verdict = text
        case "reason" if case.verdict and not case.reason and (reason := REASON.fullmatch(text)):
            case.reason = Reason("" if reason[1] == "none" else reason[1], reason[2])
        case "outcome" if case.verdict and not case.outcomes:
            case.outcomes.append(Outcome(text))
        case "or" if case.outcomes:
            case.outcomes.append(Outcome(text))
        case "ends" if case.outcomes and ENDING.fullmatch(text):
            case.outcomes[-1] = replace(case.outcomes[-1], ending=text)
        case "among" if case.outcomes and text.isdigit():
            case.among = int(text)
        case _ if ruling := RULING.fullmatch(section.strip()):
            case.rulings.append(Ruling(*ruling.groups()))
        case _:
            raise ValueError(f"{case.name}: bad section '--- {heading}'")


def what_verdict_lacks(case: Case) -> str | None:
    match case.verdict:
        case None:
            return None
        case "determinate":
            return None if len(case.outcomes) == 1 else "its one `--- outcome`"
        case "order-dependent":
            return None if (case.among or len(case.outcomes)) > 1 else "`--- outcome`, and `--- or` for each other"
        case _:
            return None if case.reason else "`--- reason SECTION: PHRASE`"


def parse(path: Path) -> Iterator[Case]:
    blocks = re.split(r"^=== ", decode(path.read_bytes()), flags=re.MULTILINE)[1:]
    if not blocks:
        raise ValueError(f"{path.name}: no cases")
    for block in blocks:
        name, _, rest = block.partition("\n")
        case = Case(f"{path.name}: {name}")
        if rest.startswith("$ "):
            line, _, rest = rest[2:].partition("\n")
            case.arguments = shlex.split(line)
        program, *sections = re.split(r"^--- ", rest, flags=re.MULTILINE)
        if program or case.arguments == ["run"]:
            case.files[PROGRAM] = program
            case.arguments.insert([*case.arguments, "--"].index("--"), PROGRAM)
        for section in sections:
            add_section(case, section)
        if lacking := what_verdict_lacks(case):
            raise ValueError(f"{case.name}: the verdict {case.verdict} needs {lacking}")
        yield case


def lay_out(case: Case, folder: Path) -> None:
    for name, text in case.files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(encode(text))
