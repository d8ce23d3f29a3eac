"""Every link in the docs leads to a file, and to a heading if it names one."""

import re


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_no_link_is_broken(source):
    broken = []
    for page in [*source.glob("*.md"), *source.glob("docs/**/*.md")]:
        prose = re.sub(r"(?s)```.*?```", "", page.read_text())
        for path, anchor in re.findall(r"\]\(([^):#]*)(?:#([^)]*))?\)", prose):
            target = page.parent / path if path else page
            if not target.exists() or anchor and anchor not in anchors_of(target):
                broken.append(f"{page.relative_to(source)}: {path}#{anchor}")
    assert broken == []


def test_the_index_lists_every_page(source):
    index = (source / "docs/README.md").read_text()
    pages = [page.relative_to(source / "docs").as_posix() for page in source.glob("docs/*/*.md")]
    assert [page for page in pages if f"({page})" not in index] == []
