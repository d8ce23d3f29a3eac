"""Accuracy on the reference parts, where they lie beside the project. Raise a floor that a change passes."""

import sys

import pytest
from floors import shortfalls

PAPERS = """table_3 table_4 learning five_features face_relations stepped_hole two_pockets crossing_slots
step_and_blind_slot interpretations"""
FLOORS = {
    "papers": dict.fromkeys(PAPERS.split(), 1),
    "turned": {"profiles": 100, "grooves": 100, "milled": 100},
    "real": {"read": 100, "turned_volume": 100, "bores": 100, "faces_named": 98.5},
    "cases": {"shop": 100, "real": 100},
    "proof": {"sound": 99.8, "reached": 99.5, "proved": 97, "cleared": 95.5, "set_aside": 15},
    "steady": {"same": 100, "sized": 100},
    "mfcad": {"face_accuracy": 99.9},
    "mfcadpp --moved": {"face_accuracy": 96.6},
    "blocks --moved": {"face_accuracy": 96.6, "feature_f1": 95.7, "whole_parts": 80},
}


@pytest.mark.parametrize("words", FLOORS)
def test_no_figure_is_under_its_floor(source, program, words):
    scorer = source.parent / "shared/score"
    if not scorer.is_file():
        pytest.skip("the reference parts are not beside the project")
    command = [sys.executable, "-B", scorer, *words.split(), "--swarf", program]
    assert shortfalls(command, FLOORS[words], ceilings=["set_aside"]) == []
