"""Checks that the C++ of each folder includes only its own headers and those of the folders listed before it."""

import re
import sys
from functools import partial
from pathlib import Path, PurePosixPath

from tests.shared.harness import ROOT, Check, run_checks

SEMANTICS = """
    base numbers text host process runtime primitives/core primitives/io primitives/numbers primitives driver closures
    tower expander modules libraries functional program oracle generators/typed generators differential
    differential/campaign workbench interaction protocol api compat cli
"""
ORDER = ["domains", "valuations", "valuations/staged", *(f"semantics/{folder}" for folder in SEMANTICS.split())]
INCLUDE = re.compile(r'^ *# *include *(?:"([^"]+)"|<((?:domains|valuations|semantics|tests)/[^>]+)>)', re.MULTILINE)


def complaint_about(path: str, text: str) -> str | None:
    folder = str(PurePosixPath(path).parent)
    if folder not in ORDER:
        return f"{folder}/ has no place in the order"
    allowed = ORDER[:ORDER.index(folder) + 1]
    headers = [quoted or bracketed for quoted, bracketed in INCLUDE.findall(text)]
    against = [header for header in headers if str(PurePosixPath(header).parent) not in allowed]
    return f"it includes {', '.join(against)}, against the order" if against else None


def check_file(file: Path) -> str | None:
    return complaint_about(file.relative_to(ROOT).as_posix(), file.read_text("utf-8"))


def check_refusal(path: str, text: str) -> str | None:
    return None if complaint_about(path, text) else f"{text!r} was accepted"


REFUSED = {
    "valuations/e.cpp": '#include "valuations/staged/stage.hpp"',
    "semantics/tower/tower.cpp": "#include <semantics/expander/engine.hpp>",
    "semantics/text/reader.cpp": '#include "../cli/json.hpp"',
    "semantics/loose.cpp": "",
}

if __name__ == "__main__":
    files = sorted(file for top in ("domains", "valuations", "semantics") for file in (ROOT / top).rglob("*.[ch]pp"))
    sys.exit(run_checks([*(Check(str(file.relative_to(ROOT)), partial(check_file, file)) for file in files),
                         *(Check(f"refusing {path}", partial(check_refusal, path, text))
                           for path, text in REFUSED.items())]))
