"""The small convolutional network that reads one cell of a comb. It runs on NumPy alone.

`benchmarks/handwriting/train.py` makes its weights, and docs/paper-exams.md credits the data.
"""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Floats = NDArray[np.float32]

WEIGHTS = Path(__file__).with_name("digit_model.npz")
ILLEGIBLE = "?"
CHARACTERS = ("", *"0123456789-.e+", ILLEGIBLE)
"""What a cell may hold. A comma and a point are one character; a struck cell or a letter is illegible."""
SQUEEZED = ("none", "before", "after")
"""Where a comma shares the cell with its character."""
CELL = (28, 36)
MARGIN = 6
"""In pixels: a cell's width and height, and what the network sees around it."""
STRIDES = (2, 2, 1, 2, 1)
_BATCH = 12  # What it unfolds then stays in the processor's cache.


def prepared(darkness: Floats) -> Floats:
    """From 0 for paper and 1 for black. The root brings light pencil nearer to ink."""
    stretched: Floats = np.sqrt(np.maximum(darkness - np.float32(0.03), 0))
    return stretched


def read_cells(windows: Floats) -> tuple[Floats, Floats]:
    """For the darkness of each cell with its margin, the probabilities of `CHARACTERS` and of `SQUEEZED`."""
    starts = range(0, max(1, len(windows)), _BATCH)
    scores = np.concatenate([_scores(prepared(windows[at : at + _BATCH])) for at in starts])
    return _softmax(scores[:, : len(CHARACTERS)]), _softmax(scores[:, len(CHARACTERS) :])


@cache
def _layers() -> list[tuple[Floats, Floats]]:
    with np.load(WEIGHTS) as stored:
        return [
            (stored[f"weights{at}"].astype(np.float32), stored[f"biases{at}"].astype(np.float32))
            for at in range(len(stored.files) // 2)
        ]


def _scores(images: Floats) -> Floats:
    *convolutions, hidden, last = _layers()
    maps = images[..., None]
    for (weights, biases), stride in zip(convolutions, STRIDES, strict=True):
        side, (count, height, width, depth) = len(weights), maps.shape
        padded = np.zeros((count, height + side - 1, width + side - 1, depth), np.float32)
        padded[:, side // 2 : -(side // 2), side // 2 : -(side // 2)] = maps
        patches = sliding_window_view(padded, (side, side), axis=(1, 2))[:, ::stride, ::stride]
        rows = patches.transpose(0, 1, 2, 4, 5, 3).reshape(-1, side * side * depth)
        maps = rows @ weights.reshape(-1, len(biases))
        maps += biases
        maps = np.maximum(maps, 0, out=maps).reshape(*patches.shape[:3], len(biases))
    features = np.maximum(maps.reshape(len(maps), len(hidden[0])) @ hidden[0] + hidden[1], 0)
    scores: Floats = features @ last[0] + last[1]
    return scores


def _softmax(scores: Floats) -> Floats:
    powers = np.exp(scores - scores.max(axis=1, keepdims=True))
    shares: Floats = powers / powers.sum(axis=1, keepdims=True)
    return shares
