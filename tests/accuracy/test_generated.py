"""Accuracy on seeded blocks with 3 to 10 interacting features. Raise a floor when a change earns it."""

import subprocess
import sys

import pytest
from floors import shortfalls

SEED, COUNT = 20261224, 200
FLOORS = {
    "face_accuracy": 93.8,
    "precision": 92.5,
    "recall": 91.8,
    "sized_precision": 90.5,
    "sized_recall": 89.8,
}


@pytest.fixture(scope="module")
def parts(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated")
    subprocess.run([build / "bin/generate_parts", folder, str(SEED), str(COUNT)], check=True)
    return folder


def test_no_figure_is_under_its_floor(source, program, parts):
    assert shortfalls([sys.executable, source / "scripts/accuracy", parts, "--swarf", program], FLOORS) == []


def test_losing_a_pack_is_noticed(source, program, parts, tmp_path):
    weaker = tmp_path / "swarf"
    weaker.write_text(f'#!/bin/sh\nexec "{program}" "$@" --no-stdlib --rules std.holes\n')
    weaker.chmod(0o755)
    recalls = {name: floor for name, floor in FLOORS.items() if "precision" not in name}
    command = [sys.executable, source / "scripts/accuracy", parts, "--swarf", weaker]
    assert len(shortfalls(command, recalls)) == len(recalls)
