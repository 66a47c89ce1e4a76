"""Digits that are not our own strokes: those of MNIST, as written and as bare pen paths, and of typefaces."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from menabrea.scans.samples.hands import Points

Pixels = NDArray[np.uint8]


def read_mnist(folder: Path, half: str) -> tuple[Pixels, Pixels]:
    """The images and labels of `train` or of `t10k`, whose writers are others."""
    images = np.fromfile(folder / f"{half}-images-idx3-ubyte", np.uint8, offset=16).reshape(-1, 28, 28)
    return images, np.fromfile(folder / f"{half}-labels-idx1-ubyte", np.uint8, offset=8)


def inked_points(image: Pixels, is_thinned: bool) -> Points:
    """The ink of a glyph, or the path along its middle, around the origin and 1 high."""
    height, width = image.shape
    ink = np.asarray(Image.fromarray(image).resize((3 * width, 3 * height), Image.Resampling.BICUBIC)) > 110
    if is_thinned:
        from skimage.morphology import skeletonize

        ink = skeletonize(ink)
    points = np.argwhere(ink)[:, ::-1].astype(float)
    low, high = points.min(axis=0), points.max(axis=0)
    centred: Points = (points - (low + high) / 2) / max(high[1] - low[1], 0.7 * (high[0] - low[0]), 1)
    return centred


def made_continental(digit: str, path: Points, rng: np.random.Generator) -> Points:
    """MNIST's writers are American. Their 1 may gain an upstroke, their 7 a bar, and their 9 a tail."""
    along = np.linspace(0, 1, 70)[:, None]
    bow = np.sin(np.pi * along)
    if digit == "1" and len(path) < 75 and rng.random() < 0.7:
        top, foot = path[path[:, 1].argmin()], path[path[:, 1].argmax()]
        angle = np.arctan2(top[0] - foot[0], foot[1] - top[1]) + rng.uniform(0.4, 0.85)
        reach = rng.uniform(0.3, 1.0) * np.array([-np.sin(min(angle, 1.05)), np.cos(min(angle, 1.05))])
        return np.concatenate([path, top + along * reach + bow * rng.uniform(-0.01, 0.06)])
    if digit == "7" and rng.random() < 0.65:
        level = rng.uniform(-0.03, 0.15)
        middle = path[(np.abs(path[:, 1] - level) - 0.1 * path[:, 0]).argmin()]
        bar = (along - rng.uniform(0.35, 0.6)) * (rng.uniform(0.35, 0.75), rng.normal(-0.04, 0.06))
        return np.concatenate([path, middle + bar])
    if digit == "9" and rng.random() < 0.5:
        foot = path[path[:, 1].argmax()]
        tail = along * (-rng.uniform(0.25, 0.5), rng.uniform(-0.1, 0.08)) + bow * (0, rng.uniform(0.04, 0.1))
        return np.concatenate([path, foot + tail]) * 0.92
    return path


def typeset_glyphs(fonts: Iterable[Path], characters: str) -> list[dict[str, Pixels]]:
    """Each font's characters, white on black, at about MNIST's size."""
    sets = []
    for path in fonts:
        font, glyphs = ImageFont.truetype(path, 36), {}
        for character in characters:
            image = Image.new("L", (64, 64))
            ImageDraw.Draw(image).text((32, 32), character, 255, font, anchor="mm")
            glyphs[character] = np.asarray(image.crop(image.getbbox()))
        sets.append(glyphs)
    return sets
