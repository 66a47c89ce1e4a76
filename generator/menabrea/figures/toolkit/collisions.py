"""What gets in the way of a label."""

import math
from itertools import combinations

from menabrea.figures.toolkit.label_size import label_box
from menabrea.figures.toolkit.page_geometry import Box, bounds, corners, grown, inside, overlap
from menabrea.figures.toolkit.shapes import Circle, Figure, Label, Line
from menabrea.figures.toolkit.style import WHITE
from menabrea.messages.language import Language, Text

SLACK = 0.25
"""Millimetres by which a label's estimated box may be wrong without anything showing."""

_OVERLAP = Text(
    "Les étiquettes « {first} » et « {second} » se chevauchent.",
    "The labels '{first}' and '{second}' overlap.",
)
_CROSSED = Text("Un trait traverse l’étiquette « {label} ».", "A line crosses the label '{label}'.")
_OUTSIDE = Text("L’étiquette « {label} » sort de la figure.", "The label '{label}' leaves the figure.")


def extent(shape: Line | Circle | Label) -> Box:
    """The box around a shape, the width of its stroke included."""
    if isinstance(shape, Label):
        return label_box(shape)
    margin = shape.style.width / 2 if shape.style.stroke else 0.0
    if isinstance(shape, Circle):
        return bounds([shape.centre], shape.radius + margin)
    return bounds(shape.points, margin)


def crosses(shape: Line | Circle, box: Box) -> bool:
    """Whether the outline of a shape passes through a box."""
    box = grown(box, shape.style.width / 2 if shape.style.stroke else 0.0)
    if isinstance(shape, Circle):
        x, y = shape.centre
        nearest = math.hypot(max(box[0] - x, 0, x - box[2]), max(box[1] - y, 0, y - box[3]))
        farthest = math.hypot(max(x - box[0], box[2] - x), max(y - box[1], box[3] - y))
        return nearest <= shape.radius <= farthest
    left, bottom, right, top = box
    # `segment_meets` written out, since placing labels spends most of its time here.
    ax, ay = shape.points[-1 if shape.closed else 0]
    for bx, by in shape.points:
        if not ((ax < left > bx) or (ax > right < bx) or (ay < bottom > by) or (ay > top < by)):
            dx, dy = bx - ax, by - ay
            off_line = dx * (bottom + top - 2 * ay) - dy * (left + right - 2 * ax)
            if abs(off_line) <= abs(dx) * (top - bottom) + abs(dy) * (right - left):
                return True
        ax, ay = bx, by
    return False


def _covers(shape: Line | Circle, box: Box) -> bool:
    if shape.style.fill is None:
        return False
    if isinstance(shape, Circle):
        return all(math.dist(corner, shape.centre) < shape.radius for corner in corners(box))
    return all(inside(corner, shape.points) for corner in corners(box))


def _is_dark(colour: str | None) -> bool:
    return colour is not None and sum(bytes.fromhex(colour[1:])) < 3 * 0xC0


def _is_crossed(box: Box, shapes: list[Line | Circle]) -> bool:
    for shape in reversed(shapes):
        if overlap(extent(shape), box):
            inked = shape.style.stroke not in (None, WHITE) or _is_dark(shape.style.fill)
            if inked and crosses(shape, box):
                return True
            if _covers(shape, box):
                return False
    return False


def collisions(figure: Figure, language: Language) -> list[Text]:
    """One sentence for each label that overlaps another, is crossed by a line, or leaves the figure."""
    shapes = [shape for shape in figure.shapes if not isinstance(shape, Label)]
    labels = []
    for shape in figure.shapes:
        if isinstance(shape, Label) and (words := Text.of(shape.text)[language]).strip():
            box = label_box(shape, language)
            labels.append((words, grown(box, -min(SLACK, (box[2] - box[0]) / 3, (box[3] - box[1]) / 3))))
    found = [
        _OVERLAP.fill(first=first, second=second)
        for (first, a), (second, b) in combinations(labels, 2)
        if overlap(a, b)
    ]
    for words, box in labels:
        if _is_crossed(box, shapes):
            found.append(_CROSSED.fill(label=words))
        if min(box[0], box[1], figure.width - box[2], figure.height - box[3]) < -SLACK:
            found.append(_OUTSIDE.fill(label=words))
    return found
