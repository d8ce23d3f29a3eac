"""Matching alone: growth with the rules, and against CLIPS."""

import json
from typing import Any

from benchmarks import markdown, tools
from benchmarks.bench import Bench
from benchmarks.processes import output_of

MOST_GROWTH = 2
LEAST_LEAD = 20
Figures = dict[str, Any]


def growth_row(bench: Bench, figures: Figures) -> list[str | float]:
    name, small, large = figures["set"], figures["ms_100"], figures["ms_10000"]
    verdict = bench.at_most(f"From 100 to 10,000 rules ({name})", large / small, MOST_GROWTH)
    return [name, figures["matches_100"], figures["matches_10000"], small, large, large / small, verdict]


def clips_row(bench: Bench, figures: Figures) -> list[str | float]:
    name, own = figures["set"], figures["swarf_ms"]
    styles = [figures["clips_everywhere_ms"], figures["clips_cursor_ms"]]
    lead = min(styles) / own
    verdict = bench.at_least(f"Against CLIPS ({name}, {figures['rules']} rules)", lead, LEAST_LEAD)
    return [name, figures["rules"], figures["matches"], *styles, own, lead, verdict]


def run(bench: Bench) -> None:
    tools.need_packages("clips")
    folders = [parts.folder for parts in bench.sets]
    result = json.loads(output_of([tools.build("bench_matching"), "--rounds", str(bench.rounds), *folders]))
    markdown.paragraph(f"{result['profiles']:,} profiles with {result['segments']:,} segments in all.")
    markdown.table(
        ["Rules", "Matches of 100", "Matches of 10,000", "100, ms", "10,000, ms", "Growth", "Target"],
        (growth_row(bench, figures) for figures in result["growth"]),
    )
    peer = ["CLIPS everywhere, ms", "CLIPS at a cursor, ms"]
    markdown.table(
        ["Rules", "Count", "Matches", *peer, "swarf, ms", "Times faster", "Target"],
        (clips_row(bench, figures) for figures in result["clips"]),
    )
