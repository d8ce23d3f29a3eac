"""What every section is given: the program, the parts, the settings and the tally of missed targets."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks import markdown, tools
from benchmarks.processes import Command, Failure, median_times, output_of

QUICK_RUNS = 5  # For each round, of whatever takes only milliseconds.
Timings = dict[Path, dict[str, float]]  # Milliseconds, by file and column.


@dataclass(frozen=True)
class PartSet:
    folder: Path
    files: tuple[Path, ...]

    @staticmethod
    def of_folder(folder: Path) -> "PartSet":
        folder = folder.resolve()
        files = (path for path in folder.rglob("*") if path.suffix.lower() in (".step", ".stp"))
        return PartSet(folder, tuple(sorted(path for path in files if path.is_file())))

    @property
    def name(self) -> str:
        return self.folder.name


def megabytes(files: Sequence[Path]) -> float:
    return sum(file.stat().st_size for file in files) / 1e6


def total(timings: Timings, column: str) -> float:
    return sum(times[column] for times in timings.values())


def time_in_process(program: str, files: Sequence[Path], rounds: int) -> Timings:
    """Builds and runs one of the programs of timing.hpp. Files that it fails on are left out."""
    header, *rows, _ = output_of([tools.build(program), "--rounds", str(rounds), *files]).splitlines()
    columns = header.split("\t")[:-1]
    timings = {
        file: dict(zip(columns, map(float, row.split("\t")[: len(columns)]), strict=True))
        for file, row in zip(files, rows, strict=True)
        if not row.startswith("nan")
    }
    if not timings:
        raise Failure(f"{program} reads none of the files")
    return timings


@dataclass
class Bench:
    swarf: Path
    sets: list[PartSet]
    runs: int
    rounds: int
    every: int
    time_limit: int
    scratch: Path = Path()  # Empty at the start of each section.
    missed: list[str] = field(default_factory=list)
    known_stages: dict[PartSet, Timings] = field(default_factory=dict)

    @property
    def quick_runs(self) -> int:
        return QUICK_RUNS * self.rounds

    def recognize(self, paths: Sequence[Path], jobs: int = 1) -> Command:
        return [self.swarf, "recognize", *paths, "--jobs", str(jobs), "--format", "jsonl"]

    def time_process(self, parts: PartSet, files: Sequence[Path]) -> float:
        """Milliseconds for a whole process on one thread. An untimed run shows that it reads each file."""
        command = self.recognize([parts.folder] if tuple(files) == parts.files else files)
        if (reports := output_of(command).count("\n")) != len(files):
            raise Failure(f"swarf gives {reports} reports on the {len(files)} files of {parts.folder}")
        return median_times([command], self.quick_runs)[0]

    def stages(self, parts: PartSet) -> Timings:
        if parts not in self.known_stages:
            self.known_stages[parts] = time_in_process("bench_stages", parts.files, self.rounds)
        return self.known_stages[parts]

    def at_least(self, what: str, value: float, target: float) -> str:
        """Holds a figure against its target, and gives the table's cell for that."""
        return self.judge(what, value, f"at least {target:g}", value >= target)

    def at_most(self, what: str, value: float, target: float) -> str:
        return self.judge(what, value, f"at most {target:g}", value <= target)

    def under(self, what: str, value: float, target: float) -> str:
        return self.judge(what, value, f"under {target:g}", value < target)

    def judge(self, what: str, value: float, target: str, met: bool) -> str:
        if not met:
            self.missed.append(f"{what}: {markdown.number(value)}, and should be {target}")
        return f"{target}: {'met' if met else 'MISSED'}"
