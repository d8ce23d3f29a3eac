"""Start-up."""

import statistics
from collections.abc import Iterator

from benchmarks import markdown, tools
from benchmarks.bench import Bench
from benchmarks.processes import Command, time_once

CASE_STUDY = tools.EXAMPLES / "case_study_1.step"
BUDGET_MS = 10.0
LIBRARY_BUDGET_MS = 50.0
PACKS = 50
RULES_PER_PACK = 100
BATCH_FILES = 1000


def groove_rule(number: int) -> str:
    """A groove of its own width and depth. Every square groove on the part has to be tried against it."""
    return f"""
/// A seat for ring {number}.
feature seat_{number} "Seat {number}" {{
  family groove
  on     external
  before cylinder | cone | torus
  F1     plane
  F2     cylinder
  F3     plane
  after  cylinder | cone | torus

  where F1sx > F2sx and F2ex < F3ex
  where width = {100 + number / 10} mm and depth < {1 + number % 7} mm

  width = F1sz - F3sz
  depth = max(F1sx, F3ex) - F2sx
}}
"""


def fill_library(bench: Bench) -> None:
    """Builds the packs in the scratch folder, and installs them."""
    files = [bench.scratch / f"{pack}.swarfpack" for pack in range(PACKS)]
    for pack, file in enumerate(files):
        rules = "".join(groove_rule(pack * RULES_PER_PACK + rule) for rule in range(RULES_PER_PACK))
        (bench.scratch / "pack.rules").write_text(f"pack plant{pack} 1.0.0\n{rules}")
        time_once([bench.swarf, "pack", "build", bench.scratch, "-o", file])
    time_once([bench.swarf, "pack", "install", "--allow-unsigned", *files])


def rows(bench: Bench) -> Iterator[list[str | float]]:
    def row(label: str, command: Command, runs: int = bench.runs, budget: float = 0) -> list[str | float]:
        time_once(command)  # Fills the file cache.
        times = [time_once(command) for _ in range(runs)]
        median = statistics.median(times)
        return [label, median, min(times), max(times), bench.under(label, median, budget) if budget else ""]

    recognize: Command = [bench.swarf, "recognize", CASE_STUDY]
    batch: Command = [*recognize, *[CASE_STUDY] * (BATCH_FILES - 1), "--format", "jsonl"]
    yield row("Start-up alone (`--version`)", [bench.swarf, "--version"])
    yield row("Case study 1, no rules", [*recognize, "--no-stdlib"])
    yield row("Case study 1, as JSON", [*recognize, "--format", "json"])
    yield row("Case study 1, as a table", recognize, budget=BUDGET_MS)
    yield row(f"{BATCH_FILES:,} times in one batch, one job", [*batch, "--jobs", "1"], bench.rounds)
    yield row(f"{BATCH_FILES:,} times in one batch, all processors", batch, bench.rounds)
    fill_library(bench)
    yield row(f"Case study 1, {PACKS} packs of {RULES_PER_PACK} rules", recognize, budget=LIBRARY_BUDGET_MS)


def run(bench: Bench) -> None:
    markdown.table(["Case", "Median, ms", "Least, ms", "Most, ms", "Target"], rows(bench))
