"""Sets another program's times beside swarf's, on the files that it could read."""

import statistics
from collections.abc import Callable
from pathlib import Path

from benchmarks import markdown
from benchmarks.bench import Bench, PartSet, megabytes
from benchmarks.processes import Failure

# Milliseconds for each file that was tried; None where the peer failed.
PeerTimes = dict[Path, float | None]


def compare(
    bench: Bench, peer: str, target: float, measure: Callable[[PartSet], PeerTimes], turns: int = 1
) -> None:
    """The two take turns, and the turn with the middle ratio counts: a shared host's speed drifts."""

    def turn(parts: PartSet) -> tuple[float, float, int, dict[Path, float]]:
        tried = measure(parts)
        theirs = {file: time for file, time in tried.items() if time is not None}
        if not theirs:
            raise Failure(f"{peer} reads none of the files of {parts.folder}")
        ours = bench.time_process(parts, list(theirs))
        return sum(theirs.values()) / ours, ours, len(tried), theirs

    def row(parts: PartSet) -> list[str | float]:
        ratio, ours, tried, theirs = sorted((turn(parts) for _ in range(turns)), key=lambda each: each[0])[
            turns // 2
        ]
        stages = bench.stages(parts)
        ratios = {file: time / stages[file]["whole"] for file, time in theirs.items() if file in stages}
        worst = min(ratios, key=ratios.__getitem__)
        return [
            parts.name,
            len(theirs),
            tried - len(theirs),
            megabytes(list(theirs)),
            sum(theirs.values()),
            ours,
            ratio,
            bench.at_least(f"Times faster than {peer} on {parts.name}", ratio, target),
            statistics.median(ratios.values()),
            f"{markdown.number(ratios[worst])} ({worst.name})",
        ]

    sizes = ["Parts", "Files", "Left out", "MB"]
    times = [f"{peer}, ms", "swarf, ms", "Times faster", "Target", "Median file", "Worst file"]
    markdown.table(sizes + times, map(row, bench.sets))
