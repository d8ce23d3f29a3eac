"""Installs and builds what a section needs, when it asks."""

import os
import platform
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

from benchmarks.processes import Command, Failure

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
EXAMPLES = ROOT / "examples"


def set_up(what: str, command: Command) -> None:
    """Progress goes to standard error, so that the tables can be piped."""
    if subprocess.run(command, stdout=sys.stderr).returncode != 0:
        raise Failure(f"could not {what}")


def with_common(what: str, script: str) -> None:
    set_up(what, ["bash", "-euc", f'source "$0"; {script}', ROOT / "scripts" / "common.sh"])


@cache
def need_packages(group: str) -> None:
    """`group` names one of the lists in scripts/common.sh, without its `_packages`."""
    with_common(f"install the {group} packages", f'need_packages "${{{group}_packages[@]}}"')


@cache
def build(target: str, program: str | None = None) -> Path:
    """Configures each time, since a target may have come with a package that was just installed."""
    need_packages("program")
    options = "" if (BUILD / "CMakeCache.txt").exists() else "-DSWARF_TESTS=OFF"
    with_common(f"build {target}", f"configure {options}; build_target {target}")
    return BUILD / "bin" / (program or target)


def python_with(name: str, requirements: list[str]) -> Path:
    """The interpreter of a virtual environment under build/ that has these packages."""
    need_packages("benchmark")
    folder = BUILD / f"{name}-venv"
    python = folder / "bin" / "python"
    if not (folder / "bin" / "pip").exists():
        set_up(f"make {folder}", [sys.executable, "-m", "venv", folder])
    pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    set_up(f"install {name}", [python, *pip, *requirements])
    return python


def describe_machine() -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    processor = f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores"
    system = platform.freedesktop_os_release()["PRETTY_NAME"]
    return f"{processor}, {system}. Load average at the start: {os.getloadavg()[0]:.1f}."
