"""The keyword arguments and the paths that most calls take."""

import os
from collections.abc import Callable, Mapping
from typing import TypedDict

from . import _core

Path = str | os.PathLike[str]


class ReadOptions(TypedDict, total=False):
    """The options that bear on reading a part."""

    limits: Mapping[str, float] | None
    """Those of `default_limits()` to change, such as {"seconds": 10}."""
    cancelled: Callable[[], object] | None
    """Asked at the start and then every 50 ms or so. A true answer raises `Cancelled`."""


class Options(ReadOptions, total=False):
    """The options of recognising, explaining and learning."""

    flip: bool
    """Take the other end of a turned part as its back."""
    blank: str | None
    """The stock, as "block:LxWxH" or "bar:DxL". It is inferred if not given."""
    interpretations: int
    """How many readings to list for each group of interacting features."""


def default_limits() -> dict[str, float]:
    """Every limit, by name. For `seconds`, 0 means none."""
    return _core.default_limits()


def core_options(options: Options) -> _core.Options:
    if unknown := sorted(options.keys() - Options.__optional_keys__):
        known = ", ".join(sorted(Options.__optional_keys__))
        raise TypeError(f"there is no option {unknown[0]!r}; the options are {known}")
    interpretations = options.get("interpretations", 1)
    if interpretations < 1:
        raise ValueError(f"interpretations must be at least 1, not {interpretations}")
    return _core.Options(
        bool(options.get("flip")),
        options.get("blank"),
        interpretations,
        dict(options.get("limits") or {}),
        options.get("cancelled"),
    )


def encoded(path: Path) -> bytes:
    """A path as the system knows it."""
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError(f"a path cannot hold a NUL character: {name[:60]!r}")
    return name
