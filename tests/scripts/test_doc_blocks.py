"""The docs' commands run and print what is shown, and their rules compile and pass their examples."""

from pathlib import Path

import pytest
from doc_blocks import ADVICE, Reader, faults_of

ROOT = Path(__file__).resolve().parents[2]
PAGES = [
    page.relative_to(ROOT).as_posix()
    for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
    if "```" in page.read_text()
]


@pytest.fixture
def reader(source, program, tmp_path):
    return Reader(source, program.resolve(), tmp_path)


@pytest.mark.parametrize("page", PAGES)
def test_a_page_does_what_it_shows(page, reader):
    if faults := faults_of((ROOT / page).read_text(), page, reader):
        pytest.fail("\n\n".join([*faults, ADVICE]), pytrace=False)
    assert reader.done > 0 or "tutorial" not in page


def test_each_kind_of_fault_in_a_page_is_found(reader):
    faulty = [
        ("sh", "swarf recognize \\\n  absent.step"),
        ("sh", "reboot-the-lathe"),
        ("sh", "scripts/absent"),
        ("console", "$ swarf rules\n...\n1 rule"),
        ("", "swarf> load shaft.step\nshaft.step: milled"),
        ("", 'feature a "A" { F1 plain }'),
        ("", 'feature a "A" {\n  F1 sphere\n  example (10, 30) (10, 0)\n}'),
        ("", "example (10, 30"),
    ]
    for language, text in faulty:
        block = f"```{language}\n{text}\n```\n"
        assert [fault[:10] for fault in faults_of("Text.\n" + block, "page.md", reader)] == [
            "page.md:2:"
        ], text
        assert faults_of("<!-- not run: it is wrong -->\n" + block, "page.md", reader) == []


def test_a_marked_block_is_a_file_for_later_commands(reader):
    page = "<!-- file: a/sizes.csv -->\n```\n1,2\n```\n\n```console\n$ cd a\n$ cat sizes.csv\n1,2\n```\n"
    assert (faults_of(page, "page.md", reader), reader.done) == ([], 1)
