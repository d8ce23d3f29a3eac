"""Memory on a large file and over a long batch."""

import os
from collections.abc import Iterator
from pathlib import Path

from benchmarks import markdown, tools
from benchmarks.bench import Bench, megabytes
from benchmarks.checked_run import checked_peak
from benchmarks.growth_parts import write_part
from benchmarks.processes import Failure, peak_megabytes, time_once

# Each has about 200 MB. The last shows how far past the target one dense body can go.
LARGE_FILES = (
    ("large", 200, "Assembly, {bodies:,} bodies", True),
    ("shaft", 50_000, "Shaft, {count:,} grooves", True),
    ("plate", 115_000, "Plate, {count:,} holes", False),
)
LARGE_TARGET = 3
FILES_PER_FOLDER = 1000
FOLDERS = 100
FLAT = 1.2  # The allocator's noise, and the names in one folder, stay within this.
BATCH_SECONDS = 1200


def large_files(bench: Bench) -> Iterator[list[str | float]]:
    for kind, count, title, judged in LARGE_FILES:
        part, drawing = write_part(bench.scratch, kind, count)
        size, peak = megabytes([part]), checked_peak(bench, part, drawing)
        seconds = time_once(bench.recognize([part])) / 1000
        part.unlink()
        label = title.format(bodies=drawing.bodies, count=count)
        verdict = bench.under(f"{label}, memory over size", peak / size, LARGE_TARGET) if judged else ""
        yield [label, drawing.faces, size, seconds, peak, peak / size, verdict]


def fill_folder(folder: Path) -> None:
    """Hard links to one small part. Each folder has its own, since a file can have only so many."""
    folder.mkdir(parents=True)
    part, _ = write_part(folder, "shaft", 1)
    for number in range(1, FILES_PER_FOLDER):
        os.link(part, folder / f"part_{number}.step")


def batch_peak(bench: Bench, folder: Path, files: int) -> float:
    output = bench.scratch / "reports.jsonl"
    peak = peak_megabytes(bench.recognize([folder]), output, BATCH_SECONDS)
    with output.open("rb") as lines:
        right = sum(line.count(b'"type":"radial_square_groove"') == 1 for line in lines)
    if right != files:
        raise Failure(f"wrong answer: {right} of {files} reports hold the groove")
    return peak


def long_batch(bench: Bench) -> Iterator[list[str | float]]:
    archive = bench.scratch / "archive"
    for number in range(FOLDERS):
        fill_folder(archive / str(number))
    files = FOLDERS * FILES_PER_FOLDER
    short = batch_peak(bench, archive / "0", FILES_PER_FOLDER)
    yield [f"{FILES_PER_FOLDER:,} files", short, "", ""]
    long = batch_peak(bench, archive, files)
    yield [
        f"{files:,} files",
        long,
        long / short,
        bench.at_most("Memory over a long batch", long / short, FLAT),
    ]


def run(bench: Bench) -> None:
    tools.need_packages("benchmark")
    markdown.table(["Batch", "Memory, MB", "Ratio", "Target"], long_batch(bench))
    markdown.table(
        ["File", "Faces", "Size, MB", "Time, s", "Memory, MB", "Ratio", "Target"], large_files(bench)
    )
