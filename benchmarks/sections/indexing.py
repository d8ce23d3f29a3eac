"""Indexing against one pass over the bytes."""

from benchmarks import markdown
from benchmarks.bench import Bench, PartSet, megabytes, time_in_process, total


def run(bench: Bench) -> None:
    def row(parts: PartSet) -> list[str | float]:
        timings = time_in_process("bench_indexing", parts.files, bench.quick_runs)
        by_byte, by_vector, index = (total(timings, column) for column in ("bytes", "vectors", "index"))
        size = megabytes(list(timings))
        return [
            parts.name,
            size / by_byte,
            size / by_vector,
            size / index,
            index / by_byte,
            index / by_vector,
        ]

    speeds = ["Byte loop, GB/s", "Vector loop, GB/s", "Indexing, GB/s"]
    markdown.table(["Parts", *speeds, "Times the byte loop", "Times the vector loop"], map(row, bench.sets))
