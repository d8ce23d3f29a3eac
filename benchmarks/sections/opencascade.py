"""Against Open CASCADE only reading the file."""

from benchmarks import peers, tools
from benchmarks.bench import Bench, PartSet, time_in_process

TARGET = 20


def run(bench: Bench) -> None:
    def measure(parts: PartSet) -> peers.PeerTimes:
        timings = time_in_process("bench_opencascade", parts.files, 1)
        return {file: timings[file]["read"] if file in timings else None for file in parts.files}

    tools.need_packages("test")
    peers.compare(bench, "Open CASCADE", TARGET, measure, bench.rounds)
