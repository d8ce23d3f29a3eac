"""Against quiddity reading and recognising."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks import markdown, peers, tools
from benchmarks.bench import Bench
from benchmarks.processes import Command, Failure

TARGET = 25
REQUIREMENTS = ["quiddity==0.3.11", "build123d==0.13.0", "cadquery-ocp-novtk==8.0.1.1.0"]
WORKER = tools.ROOT / "benchmarks" / "quiddity_worker.py"
WARM_UP = tools.EXAMPLES / "stepped_hole.step"
ONE_THREAD = {"QUIDDITY_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


def time_files(worker: Command, files: Sequence[Path]) -> peers.PeerTimes:
    """A file that ends the worker counts as failed, and a new worker goes on from the next."""
    times: list[float | None] = []
    while left := files[len(times) :]:
        result = subprocess.run(
            [*worker, *left], stdout=subprocess.PIPE, text=True, env=os.environ | ONE_THREAD
        )
        if not result.stdout.startswith("ready\n"):
            raise Failure("quiddity does not start")
        times += [None if line == "failed" else float(line) for line in result.stdout.splitlines()[1:]]
        if len(times) < len(files):
            cause = "is over the time limit" if result.returncode == -signal.SIGALRM else "crashes"
            print(f"{files[len(times)]}: quiddity {cause}", file=sys.stderr)
            times.append(None)
    return dict(zip(files, times, strict=True))


def run(bench: Bench) -> None:
    worker: Command = [
        tools.python_with("quiddity", REQUIREMENTS),
        "-I",
        WORKER,
        str(bench.time_limit),
        WARM_UP,
    ]
    peers.compare(bench, "quiddity", TARGET, lambda parts: time_files(worker, parts.files[:: bench.every]))
    sample = "Every file" if bench.every == 1 else f"One file in {bench.every}"
    markdown.paragraph(f"{sample}, with at most {bench.time_limit} s for each; {', '.join(REQUIREMENTS)}.")
