"""A simulated writer: their own form of each character, their size, slant and pen, and a shaky hand."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from menabrea.scans.samples.letterforms import FORMS, Form

Points = NDArray[np.float64]
"""One row a point: x, then y down."""


@dataclass(frozen=True)
class Hand:
    """`height` is that of a digit, and `pen` the width of a line, in millimetres. `ink` is 1 for black."""

    forms: dict[str, Form]
    height: float
    stretch: float
    slant: float
    shake: float
    pen: float
    ink: float

    @classmethod
    def drawn(cls, rng: np.random.Generator) -> "Hand":
        forms = {}
        for character, known in FORMS.items():
            shares = np.cumsum([form.share for form in known])
            forms[character] = known[int(np.searchsorted(shares, rng.random() * shares[-1]))]
        return cls(
            forms=forms,
            height=rng.uniform(4.2, 6.6),
            stretch=float(np.exp(rng.normal(0, 0.16))),
            slant=float(np.clip(rng.normal(0.08, 0.14), -0.3, 0.45)),
            shake=rng.uniform(0.5, 1.3),
            pen=rng.uniform(0.3, 0.6),
            ink=rng.uniform(0.6, 0.95),
        )

    def shape(self, character: str, rng: np.random.Generator, samples: int = 12) -> list[Points]:
        """Its strokes around the origin, 1 high, with `samples` points between two of the form's."""
        form = self.forms[character]
        points, strokes = _parsed(form.strokes)
        moved = points + rng.normal(0, 0.028 * self.shake, points.shape)
        # One writer's loops sit high, and another's low.
        moved += rng.normal(0, 0.035 * self.shake, 2) * np.sin(np.pi * points)
        for end, inner in (pair for stroke in strokes for pair in (stroke[:2], stroke[:-3:-1])):
            moved[end] += (points[end] - points[inner]) * rng.normal(0, 0.13 * self.shake)
        moved = bent(moved - 0.5, rng, 0.05 * self.shake) * (form.aspect, 1)
        # A stroke that is lifted and put down again does not land quite where it should.
        slips = rng.normal(0, 0.018 * self.shake, (len(strokes), 2))
        return [
            _curve(len(stroke), samples) @ moved[stroke] + (0 if stroke[0] == before[-1] else slip)
            for stroke, before, slip in zip(strokes, [strokes[0], *strokes], slips, strict=False)
        ]

    def placed(
        self, character: str, shape: list[Points], cell: tuple[float, float], rng: np.random.Generator
    ) -> list[Points]:
        """In millimetres from the centre of a cell of that width and height."""
        height = self.height * rng.uniform(0.9, 1.1)
        size, drop = height, rng.normal(0, 0.3)
        if character == ",":
            size, drop = min(3.2, height * rng.uniform(0.25, 0.5)), height * rng.uniform(0.35, 0.6)
        elif character == ".":
            size, drop = rng.uniform(0.25, 0.6), height * rng.uniform(0.35, 0.52)
        elif character == "-":
            size = rng.uniform(0.33, 0.75)
        elif character in "e+xm=^":
            size = height * rng.uniform(0.5, 0.85 if character == "e" else 0.65)
            drop += (height - size) * rng.uniform(0, 0.5)
        turn, slant = rng.normal(0, 0.05), self.slant + rng.normal(0, 0.05)
        matrix = size * np.array([[self.stretch * rng.uniform(0.88, 1.12), turn], [-slant - turn, 1]])
        strokes = [stroke @ matrix for stroke in shape]
        every = np.concatenate(strokes)
        low, high = every.min(axis=0), every.max(axis=0)
        squeeze = min(1.0, cell[0] * rng.uniform(0.75, 1.0) / max(high[0] - low[0], 1e-6))
        centre = (rng.normal(0, 0.8 if character in ",." else 0.4), min(drop, cell[1] / 2 - 0.6))
        return [(stroke - (low + high) / 2) * (squeeze, 1) + centre for stroke in strokes]

    def write(self, character: str, cell: tuple[float, float], rng: np.random.Generator) -> list[Points]:
        return self.placed(character, self.shape(character, rng), cell, rng)


def bent(points: Points, rng: np.random.Generator, amount: float) -> Points:
    """Moved by a smooth random field, so that lines that met still do."""
    waves = np.sin(points @ rng.normal(0, 3, (2, 3)) + rng.uniform(0, 2 * np.pi, 3))
    return points + waves @ rng.normal(0, amount, (3, 2))


@cache
def _parsed(strokes: str) -> tuple[Points, list[list[int]]]:
    """The distinct points, and the indices of each stroke's."""
    words = [stroke.split() for stroke in strokes.split("|")]
    distinct = list(dict.fromkeys(word for stroke in words for word in stroke))
    points = np.array([word.split(",") for word in distinct], dtype=float) / 100
    return points, [[distinct.index(word) for word in stroke] for stroke in words]


@cache
def _curve(count: int, samples: int) -> Points:
    """The weights that give a Catmull-Rom spline through `count` points."""
    t = np.linspace(0, 1, samples)
    blend = [-t + 2 * t**2 - t**3, 2 - 5 * t**2 + 3 * t**3, t + 4 * t**2 - 3 * t**3, t**3 - t**2]
    weights = np.zeros((count - 1, samples, count))
    for span in range(count - 1):
        for offset, share in enumerate(blend, -1):
            weights[span, :, min(max(span + offset, 0), count - 1)] += share / 2
    return weights.reshape(-1, count)
