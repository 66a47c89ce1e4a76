"""From what each cell of a comb may hold to the numbers that the comb may spell."""

import re
from collections import defaultdict

import numpy as np

from menabrea.scans.digit_model import CHARACTERS, ILLEGIBLE, Floats
from menabrea.scans.findings import NUMBER

_FLOOR = 2e-4
"""The model was taught to leave about this much to every character, so it says nothing."""
_PRIOR = np.array([0.3 if one == ILLEGIBLE else 1 for one in CHARACTERS], np.float32)
_SQUEEZED_PRIOR = np.array([1, 0.12, 0.12], np.float32)
"""Far more cells were spoilt or crowded in training than are on real pages."""
_NEGLIGIBLE = 5e-5
_KEPT = 16
_SQUEEZED_COMMA = ","
_SAME_COMMA = re.compile(r",*\.,*|,+")
_NO_NUMBER = 0.15
"""Students write numbers, so a spelling that is none weighs less. A struck cell keeps its weight."""
_LOST_COMMA, _LOST_MINUS = 0.04, 0.002
"""The chance that an empty cell held one, too light for the scanner."""


def spellings(characters: Floats, squeezed: Floats) -> list[tuple[str, float]]:
    """The numbers, or "" for none, with their probabilities, the likeliest first.

    The arrays have a row a cell, from the comb's first.
    """
    squeezed = squeezed * _SQUEEZED_PRIOR
    squeezed /= np.maximum(squeezed.sum(axis=1, keepdims=True), 1e-9)
    between = np.minimum(1, np.append(squeezed[:, 1], 0) + np.insert(squeezed[:, 2], 0, 0)).tolist()
    characters = np.maximum(characters - _FLOOR, 0) * _PRIOR
    characters /= characters.sum(axis=1, keepdims=True)
    beam = {"": 1.0}
    for shares, comma in zip(characters.tolist(), between, strict=False):
        beam = _extended(beam, [("", 1 - comma), (_SQUEEZED_COMMA, comma)])
        beam = _extended(beam, [(one or " ", share) for one, share in zip(CHARACTERS, shares, strict=True)])
    beam = _extended(beam, [("", 1 - between[-1]), (_SQUEEZED_COMMA, between[-1])])
    weights: dict[str, float] = defaultdict(float)
    for cells, share in beam.items():
        for text, weight in _meanings(cells):
            weights[text] += share * weight
    total = sum(weights.values()) + max(0.0, 1 - sum(beam.values()))
    ranked = sorted(weights.items(), key=lambda pair: -pair[1])
    return [(text, float(f"{weight / total:.4g}")) for text, weight in ranked if text != ILLEGIBLE]


def _extended(beam: dict[str, float], options: list[tuple[str, float]]) -> dict[str, float]:
    likely = [(more, chance) for more, chance in options if chance > _NEGLIGIBLE]
    if len(likely) == 1:
        return {text + likely[0][0]: share * likely[0][1] for text, share in beam.items()}
    longer = [(share * chance, text + more) for text, share in beam.items() for more, chance in likely]
    return {text: share for share, text in sorted(longer, reverse=True)[:_KEPT] if share > _NEGLIGIBLE / 5}


def _meanings(cells: str) -> list[tuple[str, float]]:
    if ILLEGIBLE in cells:
        return [(ILLEGIBLE, 1.0)]
    spaced = _SAME_COMMA.sub(".", cells).strip()
    text = spaced.replace(" ", "")
    if not text:
        return [("", 1.0)]
    if "  " in spaced or not NUMBER.fullmatch(text):
        return [(ILLEGIBLE, _NO_NUMBER)]
    weight = 0.3 if re.search(r"(?<![0-9])\.|\.(?![0-9])", text) else 1.0
    meanings = [(re.sub(r"\.(?![0-9])|^\+", "", text), weight)]
    for gap in re.finditer(" ", spaced):
        for lost in ".-":
            if NUMBER.fullmatch(
                other := f"{spaced[: gap.start()]}{lost}{spaced[gap.end() :]}".replace(" ", "")
            ):
                meanings.append((other, weight * _LOST_COMMA))
    if re.match(" [0-9]", cells):
        meanings.append((f"-{text}", weight * _LOST_MINUS))
    return meanings
