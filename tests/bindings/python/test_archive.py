"""examples/archive, on a cluster of two worker processes on the loopback address."""

import importlib
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import dask
import pandas as pd
import pytest
from distributed import Client

GOOD = [f"pocket_{number}.step" for number in range(12)]


@pytest.fixture
def archive(examples, monkeypatch):
    monkeypatch.syspath_prepend(examples / "archive")
    return importlib.import_module("archive")


@pytest.fixture
def parts(examples, tmp_path):
    folder = tmp_path / "parts"
    (folder / "old").mkdir(parents=True)
    for name in GOOD:
        shutil.copy(examples / "one_pocket.step", folder / name)
    (folder / "old/torn.STP").write_bytes((examples / "one_pocket.step").read_bytes()[:5000])
    return folder


def by_status(output, status):
    frame = pd.read_parquet(output)
    frame = frame[frame.status == status]
    return frame.set_index(frame.file.map(os.path.basename))


def test_a_bad_file_costs_no_other_result(examples, parts, tmp_path):
    output = tmp_path / "features.parquet"
    run = subprocess.run(
        [sys.executable, examples / "archive/archive.py", parts, output],
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert run.returncode == 1
    assert "12 of 13 files" in run.stderr
    features = by_status(output, "feature")
    assert features.depth.to_dict() == dict.fromkeys(GOOD, 12)
    assert json.loads(features.params.iloc[0])["length"] == 50
    assert by_status(output, "error").index.tolist() == ["torn.STP"]


def test_lost_workers_cost_no_other_result(archive, parts, tmp_path):
    once = tmp_path / "died"

    def work(path, rules, seconds):
        """One file takes a worker with it once, and one does so every time."""
        if path.endswith("pocket_2.step") and not once.exists():
            once.touch()
            os._exit(1)
        if Path(path).name == "pocket_5.step":
            os._exit(1)
        return archive.recognise(path, rules, seconds)

    output = tmp_path / "features.parquet"
    # With no failure allowed, Dask gives up on the innocent tasks of a dying worker too.
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client,
    ):
        failed = archive.write(archive.results(client, archive.find_parts(parts), [], 60, work), output)
    assert once.exists()
    assert failed == 2
    assert sorted(by_status(output, "feature").index) == sorted(set(GOOD) - {"pocket_5.step"})
    assert "kills every worker" in by_status(output, "error").error["pocket_5.step"]


def test_an_interrupted_run_keeps_the_earlier_output(archive, tmp_path):
    def rows():
        yield [{"file": "a.step", "status": "stock"}]
        raise KeyboardInterrupt

    output = tmp_path / "features.parquet"
    output.write_text("earlier")
    with pytest.raises(KeyboardInterrupt):
        archive.write(rows(), output)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
