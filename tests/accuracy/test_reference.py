"""Accuracy on the reference parts, where they lie beside the project. Raise a floor that a change passes."""

import sys

import pytest
from floors import shortfalls

PAPERS = """table_3 table_4 learning five_features face_relations stepped_hole two_pockets crossing_slots
step_and_blind_slot interpretations"""
FLOORS = {
    "papers": dict.fromkeys(PAPERS.split(), 1),
    "turned": {"profiles": 100, "grooves": 100, "milled": 100},
    "real": {"read": 100, "turned_volume": 100, "bores": 100, "faces_named": 97},
    "cases": {"shop": 66, "real": 33},
    "steady": {"same": 81, "sized": 96},
    "mfcad": {"face_accuracy": 99.9},
    "mfcadpp --moved": {"face_accuracy": 97.7},
    "blocks --moved": {"face_accuracy": 95, "feature_f1": 93.8, "whole_parts": 73},
}


@pytest.mark.parametrize("words", FLOORS)
def test_no_figure_is_under_its_floor(source, program, words):
    scorer = source.parent / "shared/score"
    if not scorer.is_file():
        pytest.skip("the reference parts are not beside the project")
    assert shortfalls([sys.executable, "-B", scorer, *words.split(), "--swarf", program], FLOORS[words]) == []
