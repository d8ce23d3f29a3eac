"""A report as rows with fixed columns."""

from collections.abc import Iterator
from typing import Any, TypedDict, cast

Json = dict[str, Any]


class Row(TypedDict):
    """`status` is "feature", "finding", "undefined", "stock" for a body with none of those, or "error".

    `body`, `feature` and `members` are indices from 0. A column that does not apply is None.
    """

    file: str
    body: int | None
    body_name: str | None
    status: str
    feature: int | None
    type: str | None
    name: str | None
    family: str | None
    faces: list[int] | None
    members: list[int] | None
    width: float | None
    depth: float | None
    length: float | None
    diameter: float | None
    volume: float | None
    params: dict[str, Any] | None
    severity: str | None
    message: str | None
    error: str | None
    rule: str | None
    pack: str | None


def _row(cells: Json) -> Row:
    return cast(Row, {column: cells.get(column) for column in Row.__annotations__})


def _number(value: object) -> float | None:
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else None


def _cells_of(body: Json) -> Iterator[Json]:
    for index, feature in enumerate(body["features"]):
        sizes = {
            name: _number(feature["params"].get(name)) for name in ("width", "depth", "length", "diameter")
        }
        yield (
            feature
            | sizes
            | {"status": "feature", "feature": index, "volume": _number(feature.get("volume"))}
        )
    for finding in body["findings"]:
        yield finding | {"status": "finding", "type": finding["check"], "members": finding["features"]}
    for group in body["undefined"]:
        yield {"status": "undefined", "faces": group["faces"]}


def rows_of(report: Json) -> list[Row]:
    if "error" in report:
        return [_row({"file": report["file"], "status": "error", "error": report["error"]})]
    return [
        _row(cells | {"file": report["file"], "body": index, "body_name": body["name"]})
        for index, body in enumerate(report["bodies"])
        for cells in list(_cells_of(body)) or [{"status": "stock"}]
    ]
