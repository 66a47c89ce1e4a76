"""The figures that sum up a class's grades."""

from collections.abc import Iterable
from statistics import fmean, median, pstdev


def class_figures(grades: Iterable[float | None]) -> dict[str, float]:
    """Of the students who have a grade; empty if there is none.

    >>> class_figures([8.0, None, 14.0])
    {'mean': 11.0, 'median': 11.0, 'deviation': 3.0, 'min': 8.0, 'max': 14.0}
    """
    known = [grade for grade in grades if grade is not None]
    figures = {"mean": fmean, "median": median, "deviation": pstdev, "min": min, "max": max}
    return {name: float(figure(known)) for name, figure in figures.items()} if known else {}  # type: ignore[operator]
