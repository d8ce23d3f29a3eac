"""The two promises: what was written against a release keeps working, and what it stored opens whole."""

from pathlib import Path

import pytest
from release import PROGRAMS, interface_of, output_of

RELEASES = sorted(Path(__file__).resolve().parent.glob("release-*"))
# Wrong results that were put right. docs/reference/milling.md tells users of each.
CORRECTED = {"type rib: boss": "type rib: rib", "type web: boss": "type web: rib"}
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


@each_release
def test_every_released_name_is_still_there(release, build):
    released = (release / "interface.txt").read_text().splitlines()
    assert sorted({CORRECTED.get(line, line) for line in released} - set(interface_of(build))) == []


@each_release
@pytest.mark.parametrize("name", PROGRAMS)
def test_a_program_prints_what_it_did_then(release, name, build, tmp_path):
    assert output_of(release / name, build, tmp_path) == (release / f"{name}.out").read_text()
