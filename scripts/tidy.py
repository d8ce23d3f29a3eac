"""Usage: tidy.py BUILD_FOLDER FILE...

Runs clang-tidy on the translation units that hold these C++ files. The build joins the files of each
folder into one unit, so the system headers, which take most of the time, are read once for all of them.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

JOINED_FILE = re.compile(r'^#include "(.*\.cpp)"$', re.MULTILINE)
WARNING_COUNT = re.compile(r"^\d+ warnings? generated\.\n", re.MULTILINE)
# The flags are GCC's, and name warnings that Clang lacks. GCC checks shadowing.
# Templates that nothing instantiates, which is most of those in system headers, are not parsed.
EXTRA_FLAGS = (
    "-Wno-unknown-warning-option",
    "-Qunused-arguments",
    "-Wno-shadow",
    "-fdelayed-template-parsing",
)


@dataclass
class Unit:
    file: Path
    flags: list[str]
    sources: set[Path]


def read_units(build: Path) -> list[Unit]:
    units = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file, words = Path(entry["file"]).resolve(), shlex.split(entry["command"])
        joined = JOINED_FILE.findall(file.read_text()) if file.suffix == ".cxx" else [str(file)]
        units[file] = Unit(file, words[1 : words.index("-o")], {Path(name).resolve() for name in joined})
    return list(units.values())


def check(unit: Unit) -> bool:
    """Prints the findings, and returns whether there are none."""
    command = ["clang-tidy", "--quiet", "--config-file=.clang-tidy", str(unit.file), "--"]
    result = subprocess.run(
        [*command, *unit.flags, *EXTRA_FLAGS], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    print(WARNING_COUNT.sub("", result.stdout), end="", flush=True)
    return result.returncode == 0


def main() -> int:
    files = {Path(name).resolve() for name in sys.argv[2:]}
    units = [unit for unit in read_units(Path(sys.argv[1])) if unit.sources & files]
    if unbuilt := sorted(map(str, files.difference(*(unit.sources for unit in units)))):
        print(f"No CMake target compiles {', '.join(unbuilt)}, so its flags are unknown.", file=sys.stderr)
        return 1
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(check, sorted(units, key=lambda unit: -len(unit.sources))))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
