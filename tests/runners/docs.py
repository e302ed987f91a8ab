"""Runs the commands that README.md and docs/ show, checks their links, and holds each command's --help to the manual.

A page's commands run in order, in a copy of the examples; transcripts.py gives their notation. Those that build the
project are left to distribution.py.
"""

import argparse
import os
import re
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

from distribution import BUILDING_PAGES
from harness import ROOT, Check, execute, run_checks
from transcripts import BUILDING, QUICK, commands_in, replay

PROGRAM_TEXT = ("scheme", "cpp")


def run_page(denote: Path, commands: list[tuple[str, str]]) -> str | None:
    with tempfile.TemporaryDirectory() as scratch:
        for folder in ("examples", "tests"):
            shutil.copytree(ROOT / folder, Path(scratch, folder))
        return replay(commands, Path(scratch), {"PATH": f"{denote.parent}{os.pathsep}{os.environ['PATH']}"})


def check_blocks(page: Path) -> str | None:
    """No command escapes the tests by standing in a block of another kind."""
    known = (QUICK, *PROGRAM_TEXT, *([BUILDING] if str(page.relative_to(ROOT)) in BUILDING_PAGES else []))
    kinds = re.findall(r"^```([^\n]*)\n.*?^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
    return next((f"no test runs a block of kind {kind!r}" for kind in kinds if kind not in known), None)


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def check_links(page: Path) -> str | None:
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            return f"nothing is at {path}#{anchor}"
    is_listed = page.parent == ROOT or f"(docs/{page.name})" in (ROOT / "README.md").read_text("utf-8")
    return None if is_listed else "README.md does not link to it"


def check_help(denote: Path, command: str, manual: str) -> str | None:
    text = execute([denote, command, "--help"], ROOT).output
    example = text.partition("Example:\n")[2]
    if f"denote {command}" not in example:
        return "it has no example"
    for path in re.findall(r"\bexamples/[\w./*-]+", example):
        if not any(ROOT.glob(path.rstrip("/"))):
            return f"its example names {path}, which does not exist"
    options = re.findall(r"^  (--[\w-]+|-[^h]\b)", text, re.MULTILINE)
    missing = [each for each in (f"denote {command}", *options) if not re.search(rf"{each}(?![\w-])", manual)]
    return f"docs/ does not mention {', '.join(missing)}" if missing else None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("denote", type=Path)
    denote = parser.parse_args().denote.resolve()
    pages = {page: page.read_text("utf-8") for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}
    checks = [Check(f"{page.name}: links", partial(check_links, page)) for page in pages]
    for page, text in pages.items():
        checks.append(Check(f"{page.name}: blocks", partial(check_blocks, page)))
        if commands := list(commands_in(text, QUICK)):
            checks.append(Check(f"{page.name}: commands", partial(run_page, denote, commands)))
    listing = execute([denote, "--help"], ROOT).output.partition("Subcommands:\n")[2].partition("\n\n")[0]
    names = re.findall(r"^  (\S+)", listing, re.MULTILINE)
    if "run" not in names:
        parser.error("denote --help lists no commands")
    checks += [Check(f"{name} --help", partial(check_help, denote, name, "".join(pages.values()))) for name in names]
    return run_checks(checks)


if __name__ == "__main__":
    sys.exit(main())
