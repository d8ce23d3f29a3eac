"""Runs swarf on a part of growth_parts.py, and accepts only the answer that its drawing gives."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from benchmarks.bench import Bench
from benchmarks.growth_parts import Drawing
from benchmarks.processes import Failure, peak_megabytes


def check_report(report: dict[str, Any], drawing: Drawing) -> None:
    bodies = report.get("bodies", [])
    roles = Counter(face["role"] for body in bodies for face in body["faces"])
    features = Counter(feature["type"] for body in bodies for feature in body["features"])
    counts = {
        "bodies": (len(bodies), drawing.bodies),
        "faces": (roles.total(), drawing.faces),
        "undefined faces": (roles["undefined"], 0),
        **{kind: (features[kind], count) for kind, count in drawing.features.items()},
    }
    for what, (found, drawn) in counts.items():
        if found != drawn:
            raise Failure(f"wrong answer: {found} {what}, and the drawing has {drawn}")


def checked_peak(bench: Bench, part: Path, drawing: Drawing) -> float:
    """Peak memory in megabytes."""
    output = bench.scratch / "report.jsonl"
    try:
        peak = peak_megabytes(bench.recognize([part]), output, bench.time_limit)
        check_report(json.loads(output.read_bytes()), drawing)
    except Failure as failure:
        raise Failure(f"{part.name}: {failure}") from None
    return peak
