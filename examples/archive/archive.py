"""Recognises an archive of STEP files on a Dask cluster, and writes their features to one Parquet file.

A file that is refused, or that kills its worker, gets a row with the status `error`, and the exit status is
then 1. The workers must see the parts and the rules under the same paths as this program does.
"""

import argparse
import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq
from distributed import Client, KilledWorker, as_completed

import swarf

Rows = list[dict[str, Any]]
Work = Callable[[str, swarf.Rules, float], Rows]

ENDINGS = (".step", ".stp", ".p21", ".step.gz", ".stp.gz", ".p21.gz", ".stpz", ".step.zip", ".stp.zip")
ROWS_PER_GROUP = 50_000
# Stated, so that it does not depend on which parts come first. The other columns are text.
TYPES = {
    **dict.fromkeys(["body", "feature"], pa.int32()),
    **dict.fromkeys(["width", "depth", "length", "diameter", "volume"], pa.float64()),
    "faces": pa.list_(pa.uint64()),
    "members": pa.list_(pa.int32()),
}
SCHEMA = pa.schema([(column, TYPES.get(column, pa.string())) for column in swarf.Row.__annotations__])


def recognise(path: str, rules: swarf.Rules, seconds: float) -> Rows:
    """Runs on a worker. Parameters differ from rule to rule, so they are stored as JSON."""
    report = swarf.recognize_file(path, rules, limits={"seconds": seconds})
    return [{**row, "params": json.dumps(row["params"]) if row["params"] else None} for row in report.rows()]


def failure(path: str, error: BaseException) -> Rows:
    name = os.fsencode(path).decode(errors="replace")
    cause = "it kills every worker that reads it" if isinstance(error, KilledWorker) else repr(error)
    return [{"file": name, "status": "error", "error": f"{name}: {cause}"}]


def results(
    client: Client, paths: list[str], rule_paths: list[str], seconds: float, work: Work = recognise
) -> Iterator[Rows]:
    """The rows of each file, as they are ready. Dask repeats whatever a lost worker had."""

    def attempt(batch: list[str]) -> Iterator[tuple[str, Any]]:
        # As a task, the rules are compiled once on each worker, and again if all their copies are lost.
        rules = client.submit(swarf.Rules, *rule_paths, pure=False)
        rules.result()
        waiting = dict(
            zip(client.map(work, batch, rules=rules, seconds=seconds, pure=False), batch, strict=True)
        )
        for future in as_completed(waiting):
            try:
                outcome = future.result()
            except Exception as error:
                outcome = error
            yield waiting.pop(future), outcome

    # Dask blames every task that a dying worker held, so each suspect gets a second run, alone.
    suspects = []
    for path, outcome in attempt(paths):
        if isinstance(outcome, Exception):
            suspects.append(path)
        else:
            yield outcome
    for suspect in suspects:
        for path, outcome in attempt([suspect]):
            yield failure(path, outcome) if isinstance(outcome, Exception) else outcome


def write(all_rows: Iterable[Rows], output: Path) -> int:
    """Returns how many files failed. An earlier `output` stays until the new one is whole."""
    draft = output.with_name(f".{output.name}.{os.getpid()}")
    failed = 0
    group: Rows = []
    try:
        with pq.ParquetWriter(draft, SCHEMA) as writer:
            for rows in all_rows:
                if rows and rows[0]["status"] == "error":
                    failed += 1
                    print(rows[0]["error"], file=sys.stderr)
                group += rows
                if len(group) >= ROWS_PER_GROUP:
                    writer.write_table(pa.Table.from_pylist(group, SCHEMA))
                    group = []
            writer.write_table(pa.Table.from_pylist(group, SCHEMA))
        draft.replace(output)
    finally:
        draft.unlink(missing_ok=True)
    return failed


def find_parts(folder: Path) -> list[str]:
    found = (path for path in folder.absolute().rglob("*") if path.name.lower().endswith(ENDINGS))
    return sorted(str(path) for path in found if not path.is_dir())


def connect(scheduler: str | None) -> Client:
    """A worker has one thread, so that a crash takes few other files with it."""
    if scheduler:
        return Client(scheduler)
    return Client(threads_per_worker=1, host="127.0.0.1", dashboard_address=None)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="is searched for parts, to any depth")
    parser.add_argument("output", type=Path, help="the Parquet file to write")
    parser.add_argument("--scheduler", help="a cluster's address (default: start one on this machine)")
    parser.add_argument("--rules", action="append", default=[], help="also load these rules; repeatable")
    parser.add_argument(
        "--seconds", type=float, default=300, help="the most time for one file (default: 300)"
    )
    options = parser.parse_args()
    paths = find_parts(options.folder)
    if not paths:
        parser.error(f"there is no STEP file in {options.folder}")
    if options.output.suffix != ".parquet":
        parser.error(f"the output's name must end in .parquet, and {options.output} does not")
    rule_paths = [os.path.abspath(path) if os.path.exists(path) else path for path in options.rules]
    try:
        with connect(options.scheduler) as client:
            failed = write(results(client, paths, rule_paths, options.seconds), options.output)
    except (swarf.Error, OSError) as error:
        sys.exit(str(error))
    print(f"{len(paths) - failed} of {len(paths)} files recognised, into {options.output}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
