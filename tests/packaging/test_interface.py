"""What a host sees of the library: its headers, and the shared library's names."""

import json
import os
import re
import subprocess

import pytest


@pytest.fixture
def include(source):
    return source / "engine/include"


def test_public_headers_include_only_each_other_and_the_standard_library(include):
    allowed = re.compile(r'"swarf/\w+\.hpp"|<[a-z_]+>|<std\w+\.h>')
    named = {
        name
        for header in include.glob("swarf/*")
        for name in re.findall(r"#include (\S+)", header.read_text())
    }
    assert "<string>" in named
    assert [name for name in named if not allowed.fullmatch(name)] == []


def test_each_public_header_compiles_alone(include):
    compiler = [
        os.environ.get("CXX", "c++"),
        "-fsyntax-only",
        "-Wall",
        "-Wextra",
        "-pedantic-errors",
        "-I",
        include,
    ]
    subprocess.run(
        [*compiler, "-std=c++20", "-xc++-header", *sorted(include.glob("swarf/*"))],
        check=True,
        capture_output=True,
    )
    subprocess.run([*compiler, "-std=c99", "-xc", include / "swarf/swarf.h"], check=True)


def test_the_shared_library_exports_the_c_api_and_nothing_else(include, build):
    library = build / "lib/libswarf_c.so"
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    exported = set(re.findall(r"^\w+ [^A] (\w+)", symbols, re.MULTILINE))
    assert exported == set(re.findall(r"\b(swarf_\w+)\(", (include / "swarf/swarf.h").read_text()))
    assert "[libswarf_c.so.0]" in subprocess.check_output(["readelf", "-d", library], text=True)


def test_missing_libraries_are_named_as_packages(source, tmp_path):
    nowhere = [f"-DCMAKE_FIND_ROOT_PATH_MODE_{kind}=ONLY" for kind in ("PACKAGE", "INCLUDE", "LIBRARY")]
    run = subprocess.run(
        ["cmake", "-S", source, "-B", tmp_path, "-GNinja", f"-DCMAKE_FIND_ROOT_PATH={tmp_path}", *nowhere],
        capture_output=True,
        text=True,
    )
    assert run.returncode != 0
    assert {"apt-get", "libfmt-dev", "libsodium-dev", "libcli11-dev"} <= set(run.stderr.split())


def test_a_project_can_add_swarf_as_a_subdirectory(source, tmp_path):
    """Only the host's own files are compiled: the engine's are the same as in any build."""
    examples = source / "examples/embed"
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.25)
        project(host C CXX)
        set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
        add_subdirectory("{source}" swarf)
        add_executable(host "{examples}/features.cpp")
        target_link_libraries(host PRIVATE swarf swarf::swarf)
        add_executable(host_c "{examples}/features.c")
        target_link_libraries(host_c PRIVATE swarf::c)
    """)
    subprocess.run(["cmake", "-S", tmp_path, "-B", tmp_path / "build", "-GNinja"], check=True)
    assert not (tmp_path / "build/swarf/tests").exists()
    entries = json.loads((tmp_path / "build/compile_commands.json").read_text())
    own = [entry for entry in entries if entry["file"].startswith(str(examples))]
    assert len(own) == 2
    for entry in own:
        assert "-Wall" not in entry["command"]
        subprocess.run(entry["command"] + " -fsyntax-only", shell=True, cwd=entry["directory"], check=True)
