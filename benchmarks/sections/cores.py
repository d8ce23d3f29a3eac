"""Two cores against one."""

import os

from benchmarks import markdown
from benchmarks.bench import Bench
from benchmarks.processes import Failure, median_times, time_once

TARGET = 1.8
BATCH_MS = 2000  # Long enough that start-up and the last file, which run on one core, count for little.


def run(bench: Bench) -> None:
    if len(os.sched_getaffinity(0)) < 2:
        raise Failure("this machine offers only one core")
    folders = [parts.folder for parts in bench.sets]
    files = sum(len(parts.files) for parts in bench.sets)

    def row(label: str, repeats: int, judged: bool) -> list[str | float]:
        one, two = median_times([bench.recognize(folders * repeats, jobs) for jobs in (1, 2)], bench.rounds)
        verdict = bench.at_least("Times faster on two cores", one / two, TARGET) if judged else ""
        return [label, files * repeats, one, two, one / two, verdict]

    time_once(bench.recognize(folders))  # Fills the file cache.
    repeats = 2
    while time_once(bench.recognize(folders * repeats)) < BATCH_MS:
        repeats *= 2
    markdown.table(
        ["Batch", "Files", "One job, ms", "Two jobs, ms", "Times faster", "Target"],
        [row("Every part once", 1, judged=False), row(f"Every part {repeats} times", repeats, judged=True)],
    )
