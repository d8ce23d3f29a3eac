"""Where the tests that pytest runs find the project and its build. CTest sets SWARF_BUILD."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def source():
    return Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def build(source):
    return Path(os.environ.get("SWARF_BUILD", source / "build"))


@pytest.fixture(scope="session")
def program(build):
    return build / "bin/swarf"


@pytest.fixture(scope="session")
def examples(source):
    return source / "examples"
