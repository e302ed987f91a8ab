"""Confirms that each examples/findings/lib/PRESET-*.scm is determinate, and that the Scheme PRESET gets it wrong."""

import argparse
import json
import sys
from functools import partial
from pathlib import Path

from tests.shared.harness import ROOT, Check, execute, run_checks


def confirm(denote: Path, program: Path) -> str | None:
    first, second = program.stem.split("-")[:2]
    preset = f"{first}-compiled" if second == "compiled" else first
    done = execute([denote, "diff", "--json", "--against", preset, program.name], program.parent)
    if done.status != 1:
        return done.output + done.errors
    report = json.loads(done.output)
    print(f"{program.stem}: {report['results'][0]['reason']}\n", end="", flush=True)
    return None if report["verdict"] == "determinate" else report["verdict"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("denote", type=Path)
    denote = parser.parse_args().denote.resolve()
    programs = sorted((ROOT / "examples/findings/lib").glob("*.scm"))
    return run_checks([Check(program.name, partial(confirm, denote, program)) for program in programs])


if __name__ == "__main__":
    sys.exit(main())
