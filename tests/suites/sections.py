"""Holds tests/programs/r7rs/ to the report's contents.

Each section of chapters 4 to 6 has a case that succeeds and one that goes wrong, and each identifier of appendix A
is used by a case. A case's name starts with the number of its section. Every case that
docs/contributing/places.md names exists, in any file under tests/programs/.
"""

import re
import sys
from functools import partial

from tests.shared.cases import Case, parse
from tests.shared.harness import ROOT, Check, run_checks

CASES = ROOT / "tests/programs/r7rs"
PLACES = ROOT / "docs/contributing/places.md"


def numbered(parent: str, first: int, last: int) -> list[str]:
    return [f"{parent}.{number}" for number in range(first, last + 1)]


SECTIONS = [*numbered("4.1", 1, 7), *numbered("4.2", 1, 9), *numbered("4.3", 1, 3),
            "5.1", "5.2", *numbered("5.3", 1, 3), "5.4", "5.5", *numbered("5.6", 1, 2), "5.7",
            "6.1", *numbered("6.2", 1, 7), *numbered("6", 3, 12), *numbered("6.13", 1, 3), "6.14"]
EXAMPLES_ONLY = {"5.6.2"}  # they define nothing that could go wrong


def check_section(section: str, cases: list[Case]) -> str | None:
    own = [case for case in cases if case.name.partition(": ")[2].startswith(f"{section} ")]
    if not any(case.prints and not case.fails for case in own):
        return "no case succeeds"
    return None if section in EXAMPLES_ONLY or any(case.fails for case in own) else "no case goes wrong"


def check_identifiers(cases: list[Case]) -> str | None:
    lines = (CASES / "appendix-a.txt").read_text("utf-8").splitlines()
    exported = {word for line in lines if not line.startswith((";", "(")) for word in line.split()}
    used = {word for case in cases for text in case.files.values() for word in re.split(r"[\s()\[\]'`,]+", text)}
    return f"no case uses {' '.join(sorted(exported - used))}" if exported - used else None


def check_places() -> str | None:
    named = set(re.findall(r"`([\w-]+\.cases: [^`]+)`", PLACES.read_text("utf-8")))
    if not named:
        return "it names no case"
    missing = named - {case.name for path in CASES.parent.rglob("*.cases") for case in parse(path)}
    return f"there is no case {'; '.join(sorted(missing))}" if missing else None


def main() -> int:
    cases = [case for path in sorted(CASES.glob("*.cases")) for case in parse(path)]
    return run_checks([*(Check(section, partial(check_section, section, cases)) for section in SECTIONS),
                       Check("appendix A", partial(check_identifiers, cases)),
                       Check(PLACES.name, check_places)])


if __name__ == "__main__":
    sys.exit(main())
