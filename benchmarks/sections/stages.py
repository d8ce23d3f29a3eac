"""Where the time goes."""

from benchmarks import markdown
from benchmarks.bench import Bench, Timings, total

STAGES = {
    "bytes": "Bytes",
    "index": "Bodies: indexing",
    "bodies": "Bodies: building",
    "model": "Model",
    "matches": "Matches",
    "reading": "Reading",
    "derived": "Derived records",
    "report": "Report",
    "json": "Writing JSON",
}


def sum_of_stages(timings: Timings) -> float:
    return sum(total(timings, stage) for stage in STAGES)


def share(timings: Timings, stage: str) -> str:
    time = total(timings, stage)
    return f"{markdown.number(time)} ({time / sum_of_stages(timings):.0%})"


def run(bench: Bench) -> None:
    sets = [bench.stages(parts) for parts in bench.sets]
    rows: list[list[str | float]] = [
        [label, *(share(timings, stage) for timings in sets)] for stage, label in STAGES.items()
    ]
    rows.append(["Sum of the stages", *map(sum_of_stages, sets)])
    rows.append(["Timed as one call, with freeing", *(total(timings, "whole") for timings in sets)])
    markdown.table(["Stage", *(f"{parts.name}, ms" for parts in bench.sets)], rows)
