"""scripts/compare-builds."""

import subprocess


def compare(source, *words):
    return subprocess.run([source / "scripts/compare-builds", *words], capture_output=True, text=True)


def test_a_build_agrees_with_itself(source, build, program, examples):
    result = compare(source, build, program, examples / "one_pocket.step")
    assert (result.returncode, result.stdout) == (0, "0 of 3 reports on 1 parts differ.\n")


def test_only_the_part_that_changes_is_named(source, program, examples, tmp_path):
    other = tmp_path / "swarf"
    other.write_text(f'#!/bin/sh\nexec "{program}" "$@" --flip\n')
    other.chmod(0o755)
    shaft, block = examples / "case_study_1.step", examples / "one_pocket.step"
    result = compare(source, program, other, shaft, block, "--format", "csv")
    assert result.returncode == 1
    assert result.stdout == f"{shaft}: the csv differs\n1 of 2 reports on 2 parts differ.\n"
