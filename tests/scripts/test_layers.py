"""scripts/layers, on a copy of the project with one wrong line in it."""

import shutil
import subprocess

import pytest


def check(source, root):
    return subprocess.run([source / "scripts/layers", root], capture_output=True, text=True)


@pytest.fixture
def copy(source, tmp_path):
    for folder in ("dsl", "engine", "repl"):
        shutil.copytree(source / folder, tmp_path / folder)
    shutil.copy(source / "layers.txt", tmp_path)
    return tmp_path


def test_the_project_keeps_to_its_layers(source):
    result = check(source, source)
    assert result.returncode == 0, result.stdout


@pytest.mark.parametrize(
    "file, header, cause",
    [
        ("engine/brep/new.cpp", '"match/knowledge.hpp"', "engine/match is above engine/brep"),
        ("engine/input/new.cpp", '"step/type.hpp"', "engine/step is above engine/input"),
        ("engine/input/new.cpp", '"../step/type.hpp"', "engine/step is above engine/input"),
        (
            "engine/packs/new.cpp",
            "<authoring/learn/edits.hpp>",
            "engine/authoring/learn is above engine/packs",
        ),
        ("repl/commands/new.cpp", '"base/files.hpp"', "a client uses only the public headers"),
        ("engine/include/swarf/new.hpp", '"dsl/types.hpp"', "public headers include only each other"),
        ("dsl/new.cpp", '"swarf/error.hpp"', "dsl knows nothing of the engine"),
    ],
)
def test_a_wrong_include_fails(source, copy, file, header, cause):
    (copy / file).write_text(f"#include <vector>\n#include {header}\n")
    result = check(source, copy)
    assert result.returncode == 1
    assert result.stdout.startswith(f"{file}:2: may not include ") and result.stdout.endswith(f": {cause}\n")


@pytest.mark.parametrize("file", ["engine/loose.cpp", "engine/model/loose.cpp"])
def test_a_source_outside_the_table_fails(source, copy, file):
    (copy / file).touch()
    result = check(source, copy)
    assert (result.returncode, result.stdout) == (1, f"{file}: its folder is not in layers.txt\n")
