#!/usr/bin/env python3
"""Writes the man page from what `denote --help` and each command's `--help` print."""

import re
import subprocess
import sys
from pathlib import Path

CLOSING = r""".SH EXIT STATUS
0 if all is well; 1 if the program went wrong, or a comparison found a difference; 2 for bad usage or an
unreadable file; 3 at a limit; 70 for a fault in denote itself. A program that calls \fBexit\fR sets its own.
.SH FILES
.TP
$XDG_STATE_HOME/denote/history
The history of \fBdenote repl\fR; by default under \(ti/.local/state.
.SH SEE ALSO
The manual, in the docs folder of the source.
"""


def printed(*command: str) -> str:
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def roff(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq").replace("`", r"\(ga")
    return r"\&" + re.sub(r"[^\x00-\x7f]", lambda found: rf"\[u{ord(found[0]):04X}]", text)


def entries(help_text: str, *headings: str) -> list[tuple[str, str]]:
    """The terms under some headings, each with its description, which a long term pushes to the next line."""
    sections = re.findall(rf"^(?:{'|'.join(headings)}):\n((?: .*\n)+)", help_text, re.MULTILINE)
    return re.findall(r"^  (\S.*?)(?:  +| *\n +)(\S.*)$", "".join(sections), re.MULTILINE)


def command_section(denote: str, name: str, summary: str) -> list[str]:
    help_text = printed(denote, name, "--help")
    usage = help_text.partition("Usage: ")[2].partition("\n")[0]
    lines = [f".SS {roff(usage)}", roff(summary + ".")]
    for term, description in entries(help_text, "Positionals", "Options"):
        if "--help" not in term:
            lines += [".TP", rf"\fB{roff(term)}\fR", roff(description)]
    examples = help_text.partition("Example:\n")[2].strip().splitlines()
    return [*lines, ".PP", "Example:", ".RS", ".EX", *(roff(each.strip()) for each in examples), ".EE", ".RE"]


def manual(denote: str) -> str:
    overview = printed(denote, "--help")
    summary = overview.partition("\n")[0].rstrip(".")
    lines = [f'.TH DENOTE 1 "" "{printed(denote, "--version").strip()}"', ".ad l", ".nh",
             ".SH NAME", rf"denote \- {summary[0].lower()}{summary[1:]}",
             ".SH SYNOPSIS", r"\fBdenote\fR [\fICOMMAND\fR [\fIOPTION\fR...] [\fIFILE\fR...]]",
             ".SH DESCRIPTION", r"On a terminal, \fBdenote\fR alone is \fBdenote repl\fR.",
             ".SH COMMANDS"]
    for name, description in entries(overview, "Subcommands"):
        lines += command_section(denote, name, description)
    return "\n".join(lines) + "\n" + CLOSING


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(manual(str(Path(sys.argv[1]).resolve())), encoding="ascii")
