"""Prints results as Markdown."""

import math
from collections.abc import Iterable, Sequence


def number(value: float) -> str:
    """Three significant digits, but never fewer than the whole part has."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    return f"{value:,.{max(0, 2 - math.floor(math.log10(abs(value))))}f}"


def cell(value: str | float) -> str:
    if isinstance(value, str):
        return value.replace("|", "\\|")
    return f"{value:,}" if isinstance(value, int) else number(value)


def table(columns: Sequence[str], rows: Iterable[Sequence[str | float]]) -> None:
    """Each row is printed as soon as it is measured. The first column names it."""
    print(f"| {' | '.join(map(cell, columns))} |\n|---|{'---:|' * (len(columns) - 1)}", flush=True)
    try:
        for row in rows:
            print(f"| {' | '.join(map(cell, row))} |", flush=True)
    finally:
        print(flush=True)


def paragraph(text: str) -> None:
    print(f"{text}\n", flush=True)
