"""The program's `new` against the system's."""

from benchmarks import markdown, tools
from benchmarks.bench import Bench
from benchmarks.processes import median_times


def run(bench: Bench) -> None:
    plain = tools.build("bench_plain_heap")
    rows: list[list[str | float]] = []
    for parts in bench.sets:
        for jobs in (1, 2):
            command = bench.recognize([parts.folder], jobs)
            own, system = median_times([command, [plain, *command[1:]]], bench.quick_runs)
            rows.append([parts.name, jobs, system, own, system / own])
    markdown.table(["Parts", "Jobs", "System's, ms", "Program's, ms", "Times faster"], rows)
