"""Measures swarf beside its peers, installing and building what that takes.

Prints Markdown tables. Exits with 1 if a target is missed or a measurement fails.
"""

import argparse
import importlib
import os
import sys
import tempfile
from pathlib import Path
from types import ModuleType

from benchmarks import markdown, tools
from benchmarks.bench import Bench, PartSet
from benchmarks.processes import Failure

# Modules of benchmarks/sections, in the order in which they run. Each has a one-line docstring,
# which is its heading, and a function `run(bench: Bench) -> None`.
SECTIONS = (
    "startup",
    "opencascade",
    "quiddity",
    "matching",
    "indexing",
    "cores",
    "heap",
    "growth",
    "memory",
    "stages",
)
REFERENCE_SETS = [tools.ROOT.parent / "shared" / "parts" / name for name in ("mfcadpp", "real", "turned")]


def section(name: str) -> ModuleType:
    return importlib.import_module(f"benchmarks.sections.{name}")


def heading(name: str) -> str:
    return str(section(name).__doc__).splitlines()[0].removesuffix(".")


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is not a positive whole number")
    return int(text)


def section_names(text: str) -> list[str]:
    names = text.split(",")
    for name in names:
        if name not in SECTIONS:
            raise argparse.ArgumentTypeError(
                f"there is no section '{name}'; choose from {', '.join(SECTIONS)}"
            )
    return names


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="sections:\n" + "\n".join(f"  {name:<14}{heading(name)}" for name in SECTIONS),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add(
        "folders",
        nargs="*",
        type=Path,
        metavar="FOLDER",
        help="sets of STEP files (default: ../shared/parts/{mfcadpp,real,turned}, or else examples)",
    )
    add("--only", type=section_names, action="extend", metavar="SECTION,...", help="run only these sections")
    add("--skip", type=section_names, action="extend", metavar="SECTION,...", help="leave these out")
    add("--swarf", type=Path, help="the program to time (default: build one)")
    add("--runs", type=positive, default=200, metavar="N", help="runs of each start-up case (200)")
    add("--rounds", type=positive, default=3, metavar="N", help="repeats of each slow measurement (3)")
    add("--every", type=positive, default=1, metavar="N", help="give quiddity only every Nth file (1)")
    add("--time-limit", type=positive, default=60, metavar="SECONDS", help="for one file (60)")
    return parser


def read_options() -> tuple[argparse.Namespace, list[PartSet]]:
    parser = make_parser()
    options = parser.parse_args()
    if options.swarf and not (options.swarf.is_file() and os.access(options.swarf, os.X_OK)):
        parser.error(f"{options.swarf} is not a program; scripts/run builds one")
    folders = options.folders or [path for path in REFERENCE_SETS if path.is_dir()] or [tools.EXAMPLES]
    sets = [PartSet.of_folder(folder) for folder in folders]
    for parts in sets:
        if not parts.files:
            parser.error(f"{parts.folder} is not a folder with .step or .stp files")
    return options, sets


def run_section(name: str, bench: Bench) -> None:
    """In a scratch folder and a rule library of its own. A failure leaves the other sections to run."""
    print(f"## {heading(name)}\n", flush=True)
    with tempfile.TemporaryDirectory(prefix="swarf-benchmark-") as scratch:
        bench.scratch = Path(scratch)
        os.environ["SWARF_HOME"] = scratch
        try:
            section(name).run(bench)
        except Failure as failure:
            markdown.paragraph(f"Not measured: {failure}")
            bench.missed.append(f"{heading(name)}: not measured")


def main() -> int:
    options, sets = read_options()
    try:
        swarf = options.swarf.resolve() if options.swarf else tools.build("swarf_program", "swarf")
    except Failure as failure:
        print(f"benchmark: {failure}", file=sys.stderr)
        return 1
    bench = Bench(swarf, sets, options.runs, options.rounds, options.every, options.time_limit)
    markdown.paragraph(tools.describe_machine())
    for name in SECTIONS:
        if name in (options.only or SECTIONS) and name not in (options.skip or ()):
            run_section(name, bench)
    print("\n- ".join(["Missed:\n", *bench.missed]) if bench.missed else "No target is missed.")
    return 1 if bench.missed else 0
