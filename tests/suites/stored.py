"""Opens what release 0.1.0 stored. The files of tests/fixtures/release-0.1.0/ are its own output, and must stay so.

    denote fuzz --against 'sh mock.sh {}' --seed 2 --stop-after 2 --jobs 1 --out campaign
    denote report --json campaign > report.json
    denote gen --profile PROFILE --cases 1 --out suites/PROFILE

The mock had FAULTS. The campaign stopped between two suspects of its last case.
"""

import json
import shutil
import sys
from typing import Any

from tests.shared.desk import FAILING_REVERSE, PROFILES, WRONG_MODULO, Desk, run_tests
from tests.shared.harness import ROOT

FAULTS = f"{WRONG_MODULO} {FAILING_REVERSE} (define lcm gcd)"


def unpack(desk: Desk) -> Any:
    """Gives the release's own report."""
    shutil.copytree(ROOT / "tests/fixtures/release-0.1.0", desk.folder, dirs_exist_ok=True)
    return json.loads(desk.read("report.json"))


def has_all_of(new: dict[str, Any], old: dict[str, Any], but: str) -> bool:
    return all(new[key] == value for key, value in old.items() if key != but)


def test_report_opens_the_campaign_whole(desk: Desk) -> None:
    old = unpack(desk)
    new = desk.summary("report", "campaign", "--out", "merged")
    assert has_all_of(new, old, but="groups"), new
    assert all(has_all_of(*pair, but="") and pair[0]["section"] for pair in zip(new["groups"], old["groups"])), new
    assert desk.findings("merged").keys() == desk.findings("campaign").keys()
    markdown = desk.denote("report", "--markdown", "campaign").output
    assert all(group["program"] in markdown for group in old["groups"]), markdown


def test_fuzz_resumes_the_campaign(desk: Desk) -> None:
    old = unpack(desk)
    [record] = desk.folder.glob("campaign/*.json")
    assert json.loads(record.read_text())["settled"] > 0
    cases = old["cases"] + 4
    done = desk.denote("fuzz", "--json", "--against", desk.faulty(FAULTS), "--seed", "2", "--cases", str(cases),
                       "--timeout", "600", "--out", "campaign")
    new = json.loads(done.output)
    # The case in which it stopped is taken again.
    assert done.status == 1 and f"resumed after {old['cases'] - 1} cases" in done.errors and new["cases"] == cases, done
    for now, before in zip(new["groups"][:old["findings"]], old["groups"], strict=True):
        assert has_all_of(now, before, but="occurrences") and now["occurrences"] >= before["occurrences"], now
    assert list(desk.folder.glob("campaign/*.json")) == [record] and desk.summary("report", "campaign") == new
    assert len(desk.findings("campaign")) == new["findings"]


def test_its_findings_open_in_diff(desk: Desk) -> None:
    for group in unpack(desk)["groups"]:
        finding = desk.read("campaign/" + group["file"])
        assert desk.comparison(finding, desk.faulty(FAULTS))["symptom"] == group["symptom"], group
        assert desk.result(finding, desk.itself + " {}") == "conforms", group


def test_its_findings_can_be_known(desk: Desk) -> None:
    groups = unpack(desk)["groups"]
    cases = desk.corpus(*(group["program"] for group in groups))
    for faults, state in ((FAULTS, "still there"), ("", "mended")):
        report = desk.fuzz(desk.faulty(faults), *cases, "--known", "campaign/findings")
        assert report["findings"] == 0 and [each["result"] for each in report["known"]] == [state] * len(groups), report
    assert desk.summary("report", "campaign", "--known", "campaign")["findings"] == 0


def test_its_suites_still_give_their_output(desk: Desk) -> None:
    unpack(desk)
    for profile in PROFILES:
        [entry] = json.loads(desk.read(f"suites/{profile}/manifest.json"))["programs"]
        done = desk.denote("run", f"suites/{profile}/{entry['program']}")
        assert (done.status, done.output) == (0, desk.read(f"suites/{profile}/{entry['expected']}")), (profile, done)


def test_gen_accepts_its_manifest(desk: Desk) -> None:
    unpack(desk)
    old = json.loads(desk.read("suites/r5rs/manifest.json"))
    done = desk.denote("gen", "--cases", "1", "--out", "suites/r5rs")
    new = json.loads(desk.read("suites/r5rs/manifest.json"))
    assert done.status == 0 and new.keys() >= old.keys() and new["denote"] != old["denote"], done
    assert all(new[key] == old[key] for key in ("format", "version", "programs")), new


if __name__ == "__main__":
    sys.exit(run_tests(globals()))
