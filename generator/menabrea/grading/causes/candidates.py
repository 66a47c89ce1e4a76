"""The errors to try on a problem. They come from its derivation alone, so no author has to list them."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations

from menabrea.exams.record import ProblemRecord
from menabrea.grading.cause import CauseKind
from menabrea.quantities.units import Unit, parse_unit

MOST_HIDDEN_STEPS = 8
"""A few of a solver's own steps are also a student's, such as constants of integration. Dozens are not."""
_SYSTEMS = ((1.0, 1.0), (1.0, 1e-3), (1e3, 1.0), (1e6, 1.0))
"""The units of force and length that students work in: N and m, N and mm, kN and m, MN and m."""
_CUSTOMARY_SYSTEMS = tuple(
    (parse_unit(force).factor, parse_unit(length).factor)
    for force in ("lbf", "kip")
    for length in ("in", "ft")
)


@dataclass(frozen=True)
class Candidate:
    """An error that changes `names`: givens, or steps.

    If it `is_free`, its one name has another value, to be solved for. Otherwise givens take the value of
    their `sources` and are multiplied by `factor`, and steps take the formula of their mistake in `mistakes`.
    """

    kind: CauseKind
    names: tuple[str, ...]
    is_free: bool = False
    sources: Mapping[str, str] = field(default_factory=dict)
    factor: float = 1.0
    mistakes: Mapping[str, str] = field(default_factory=dict)

    @property
    def changed(self) -> Collection[str]:
        return self.mistakes or self.sources or self.names


def candidates_of(problem: ProblemRecord, asked: Collection[str]) -> list[Candidate]:
    needed = problem.derivation.needed_for(asked)
    units = {name: parse_unit(given.unit) for name, given in problem.parameters.items()}
    givens = [name for name in units if name in needed]
    steps = {name: step for name, step in problem.steps.items() if name in needed and not step.choices}
    hidden = [name for name, step in steps.items() if step.display == "hidden"]
    skipped = hidden if len(hidden) > MOST_HIDDEN_STEPS else ()
    return [
        *_mistakes(problem, needed),
        *_mix_ups(units, givens),
        *_unconverted(units, givens),
        *_halved_or_doubled(problem, units, givens),
        *(Candidate("value", (name,), is_free=True) for name in steps if name not in skipped),
        *(Candidate("value", (name,), is_free=True) for name in givens),
    ]


def _mistakes(problem: ProblemRecord, needed: Collection[str]) -> Iterator[Candidate]:
    """One mistake may be listed at several steps, with the same words."""
    by_words: dict[object, dict[str, str]] = defaultdict(dict)
    for name, mistake in problem.mistakes.items():
        if mistake.step in needed:
            by_words[mistake.text].setdefault(mistake.step, name)
            if by_words[mistake.text][mistake.step] != name:
                by_words[name][mistake.step] = name
    for at_steps in by_words.values():
        yield Candidate("mistake", tuple(at_steps.values())[:1], mistakes=at_steps)


def _mix_ups(units: Mapping[str, Unit], givens: list[str]) -> Iterator[Candidate]:
    for one, other in combinations(units, 2):
        if units[one].dimension == units[other].dimension:
            if one in givens and other in givens:
                yield Candidate("swap", (one, other), sources={one: other, other: one})
            for replaced, source in ((one, other), (other, one)):
                if replaced in givens:
                    yield Candidate("stand-in", (replaced, source), sources={replaced: source})


def _unconverted(units: Mapping[str, Unit], givens: list[str]) -> Iterator[Candidate]:
    """The printed number, used as it is in other units: for one given, or for all that share its unit."""
    by_unit: dict[Unit, list[str]] = defaultdict(list)
    for name in givens:
        by_unit[units[name]].append(name)
    systems = _CUSTOMARY_SYSTEMS if any(unit.is_customary for unit in by_unit) else _SYSTEMS
    for unit, names in by_unit.items():
        powers = unit.dimension
        sizes = {force ** float(powers.force) * length ** float(powers.length) for force, length in systems}
        if unit.turning == "turns":
            sizes |= {1 / 60, math.tau}  # one of the two factors in 2 pi/60 is forgotten
        for factor in sorted({float(f"{size / unit.factor:.12g}") for size in sizes}):
            if not math.isclose(factor, 1):
                for group in dict.fromkeys([tuple(names), *((name,) for name in names)]):
                    yield Candidate("unit", group, factor=factor)


def _halved_or_doubled(
    problem: ProblemRecord, units: Mapping[str, Unit], givens: list[str]
) -> Iterator[Candidate]:
    """Diameters for radii, or the reverse: several lengths of one letter at once."""
    by_letter: dict[str, list[str]] = defaultdict(list)
    for name in givens:
        if units[name].dimension == parse_unit("m").dimension:
            by_letter[problem.parameters[name].symbol.partition("_")[0].lower()].append(name)
    for names in by_letter.values():
        if len(names) > 1:
            yield from (Candidate("value", tuple(names), factor=factor) for factor in (2.0, 0.5))
