"""Runs the commands in the ```console blocks of README.md and docs/, and holds each command's --help to the manual.

A command follows `$ `, and goes on while a quote or a here-document is open or a line ends in a backslash. The lines
after it are its standard output and error; `...` stands for the rest of a line, or alone for any lines. After
`$ denote repl`, a line that starts with a prompt is input. A page's commands run in order, in a copy of the examples.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import PATIENCE_SECONDS, ROOT, Check, decode, encode, execute, run_checks

PROMPT = re.compile(r"^(?:\d*>| *\.) (.*\n)", re.MULTILINE)


def is_whole(command: str) -> bool:
    parsed = execute(["bash", "-n"], ROOT, command)
    return parsed.status == 0 and not parsed.errors and not command.endswith("\\\n")


def commands_in(page: str) -> Iterator[tuple[str, str]]:
    """Each command, with what is shown after it."""
    for block in re.findall(r"^```console\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
        for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, *lines = entry.splitlines(keepends=True)
            while lines and not is_whole(command):
                command += lines.pop(0)
            yield command, "".join(lines)


def matches(printed: str, shown: str) -> bool:
    def pattern(line: str) -> str:
        return r"(?:.*\n)*?" if line.strip() == "..." else ".*".join(map(re.escape, line.split("..."))) + r"\n"

    lines = shown.rstrip("\n").splitlines()
    return re.fullmatch("".join(map(pattern, lines)), printed.rstrip("\n") + "\n" if printed else "") is not None


def run_page(denote: Path, commands: list[tuple[str, str]]) -> str | None:
    with tempfile.TemporaryDirectory() as scratch:
        for folder in ("examples", "tests"):
            shutil.copytree(ROOT / folder, Path(scratch, folder))
        environment = {**os.environ, "PATH": f"{denote.parent}{os.pathsep}{os.environ['PATH']}"}
        for command, shown in commands:
            typed = ""
            if command.startswith("denote repl"):
                typed, shown = "".join(PROMPT.findall(shown)), PROMPT.sub("", shown)
            done = subprocess.run(["bash", "-c", command], cwd=scratch, env=environment, input=encode(typed),
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=PATIENCE_SECONDS,
                                  check=False)
            if not matches(decode(done.stdout), shown) or (done.returncode != 0 and not shown):
                return f"$ {command}exited {done.returncode} and printed:\n{decode(done.stdout)[:2000]}"
    return None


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
        if commands := list(commands_in(text)):
            checks.append(Check(f"{page.name}: commands", partial(run_page, denote, commands)))
    listing = execute([denote, "--help"], ROOT).output.partition("Subcommands:\n")[2].partition("\n\n")[0]
    names = re.findall(r"^  (\S+)", listing, re.MULTILINE)
    if "run" not in names:
        parser.error("denote --help lists no commands")
    checks += [Check(f"{name} --help", partial(check_help, denote, name, "".join(pages.values()))) for name in names]
    return run_checks(checks)


if __name__ == "__main__":
    sys.exit(main())
