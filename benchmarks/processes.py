"""Runs a program for its time, its peak memory or its output."""

import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

Command = Sequence[str | Path]

DISCARD_OUTPUT = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
TIMED_OUT = 124  # The exit status of timeout(1).


class Failure(Exception):
    """A measurement could not be taken, or its answer was wrong."""


def require_success(command: Command, status: int) -> None:
    if status != 0:
        raise Failure(f"`{' '.join(map(str, command[:3]))}` ended with status {status}")


def output_of(command: Command) -> str:
    result = subprocess.run(command, stdout=subprocess.PIPE, text=True, errors="replace")
    require_success(command, result.returncode)
    return result.stdout


def time_once(command: Command) -> float:
    """Milliseconds of wall-clock time, from spawn to exit."""
    words = [str(word) for word in command]
    environment = dict(os.environ)
    start = time.perf_counter()
    process = os.posix_spawn(words[0], words, environment, file_actions=DISCARD_OUTPUT)
    _, status = os.waitpid(process, 0)
    elapsed = time.perf_counter() - start
    require_success(command, os.waitstatus_to_exitcode(status))
    return 1000 * elapsed


def median_times(commands: Sequence[Command], runs: int) -> list[float]:
    """The commands take turns, so that a busy spell on the machine falls on all of them."""
    rounds = [[time_once(command) for command in commands] for _ in range(runs)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def peak_megabytes(command: Command, output: Path, seconds: int) -> float:
    """The most resident memory. GNU time starts the program: a child of Python's inherits Python's peak."""
    with tempfile.NamedTemporaryFile("r") as usage, output.open("wb") as out:
        meter = ["time", "--format=%M", f"--output={usage.name}", "timeout", "--foreground", str(seconds)]
        status = subprocess.run([*meter, *command], stdout=out).returncode
        if status == TIMED_OUT:
            raise Failure(f"stopped after {seconds} s")
        require_success(command, status)
        return int(usage.read()) * 1024 / 1e6
