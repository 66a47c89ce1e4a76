"""Seeded random beams, written as templates with `method = "integration"`, against PyNite.

Set MENABREA_RANDOM_BEAMS to try more of them.
"""

import os
import random
from itertools import accumulate, pairwise

import numpy as np
import pytest
import tomlkit

from menabrea.messages.errors import InputError
from menabrea.messages.language import LANGUAGES
from menabrea.problems.correction import Correction
from menabrea.problems.loading import load_problem
from pynite_beams import FiniteBeam

UNITS = {"L": "m", "a": "m", "b": "m", "P": "N", "C": "N*m", "q": "N/m", "w": "N/m", "E": "Pa", "I": "m^4"}
UNITS |= {"J": "m^4", "k": "N/m", "c": "N*m"}
SIZES = {"L": 3, "a": 2, "b": 1.5, "P": 5e3, "C": 4e3, "q": 3e3, "w": 2e3, "E": 2e11, "I": 2e-5, "J": 5e-5}
SIZES |= {"k": 2e6, "c": 3e6}
SUPPORTS = (
    [{"y": True}] * 5 + [{"y": True, "rz": True}] * 2 + [{"y": "k"}, {"y": True, "rz": "c"}, {"rz": True}]
)


class RandomBeam:
    """Every quantity is a list of (number, symbol) terms, so that it can be both written and evaluated."""

    def __init__(self, seed):
        rng = random.Random(seed)
        self.names = names = list("ABDFGH"[: rng.randint(2, 6)])
        lengths = rng.choice(["L", "L", "La", "Lab"])
        self.at = dict(
            zip(
                names,
                accumulate([[]] + [[(rng.choice([1, 1, 2, 0.5]), rng.choice(lengths))] for _ in names[1:]]),
                strict=True,
            )
        )
        sections = rng.choice([[(1, "I")], [(1, "I")], [(1, "I"), (2, "I")], [(1, "I"), (1, "J")]])
        self.sections = [rng.choice(sections) for _ in names[1:]]
        self.supports = {
            name: rng.choice(SUPPORTS) for name in rng.sample(names, rng.randint(1, min(4, len(names))))
        }
        free = [name for name in names if "rz" not in self.supports.get(name, {})]
        self.hinges = [name for name in free if name in names[1:-1] and rng.random() < 0.2]

        def load(*symbols):
            return [(rng.choice([-1, -1, -2, 1]), rng.choice(symbols))]

        self.forces = {name: load("P") for name in names if rng.random() < 0.3}
        self.couples = {name: load("C") for name in names if name not in self.hinges and rng.random() < 0.15}
        self.lines = []
        for _ in range(rng.randint(0 if self.forces else 1, 2)):
            first, last = sorted(rng.sample(names, 2))
            start = load("q")
            ends = [start, rng.choice([start, start, [], load("q", "w")])]
            self.lines.append((first, last, *rng.sample(ends, 2)))

    def stands(self):
        """Whether the supports stop every rigid motion: a translation, and a turn from each hinge on."""
        rows = []
        for name, held in self.supports.items():
            origins = [self.names.index(node) for node in (self.names[0], *self.hinges)]
            x = self.names.index(name)
            rows += [[1, *(max(x**1.3 - origin**1.3, 0) for origin in origins)]] * ("y" in held)
            rows += [[0, *(x >= origin for origin in origins)]] * ("rz" in held)
        return np.linalg.matrix_rank(np.array(rows, float)) == 2 + len(self.hinges)

    def template(self):
        def text(terms):
            return " + ".join(f"({number})*{symbol}" for number, symbol in terms) or "0"

        questions = [{"name": f"M_{which}", "extreme_moment": which} for which in ("max", "min", "abs")]
        for name, held in self.supports.items():
            questions += [{"name": f"R{way}_{name}", "reaction": [name, way]} for way in held]
        for start, end in pairwise(self.names):
            questions += [
                {"name": f"M_{start}", "moment": [start, end]},
                {"name": f"V_{end}", "shear": [end, start]},
                {"name": f"r_{start}", "displacement": [start, "rz"], "on": [start, end]},
            ]
        questions += [{"name": f"v_{name}", "displacement": [name, "-y"]} for name in self.names]
        loads = [{"at": name, "force": [0, text(force)]} for name, force in self.forces.items()]
        loads += [{"at": name, "couple": text(couple)} for name, couple in self.couples.items()]
        loads += [
            {"on": [b, a], "line": [0, text(qb)], "line_end": [0, text(qa)]} for a, b, qa, qb in self.lines
        ]
        members = zip(pairwise(self.names), self.sections, strict=True)
        return {
            "title": "Beam",
            "statement": "A beam.",
            "parameters": {name: f"{size} {UNITS[name]}" for name, size in SIZES.items()},
            "structure": {
                "method": "integration",
                "nodes": {name: [text(x), 0] for name, x in self.at.items()},
                "members": [{"from": a, "to": b, "EI": f"E*{text([I])}"} for (a, b), I in members],
                "supports": self.supports,
                "hinges": self.hinges,
                "loads": loads,
            },
            "question": questions,
        }

    def expected(self, givens):
        def value(terms):
            return sum(number * givens[symbol] for number, symbol in terms)

        at = {name: value(x) for name, x in self.at.items()}
        beam = FiniteBeam(
            at,
            {
                n: {way: k is True or givens[k] for way, k in held.items()}
                for n, held in self.supports.items()
            },
            [givens["E"] * value([section]) for section in self.sections],
            {name: value(force) for name, force in self.forces.items()},
            {name: value(couple) for name, couple in self.couples.items()},
            [(first, last, value(start), value(end)) for first, last, start, end in self.lines],
            self.hinges,
        )
        low, high = beam.moment_range()
        forces = {"M_max": high, "M_min": low, "M_abs": max(high, -low)}
        forces |= {f"R{way}_{n}": beam.reaction(n, way) for n, held in self.supports.items() for way in held}
        motions = {f"v_{name}": -beam.displacement(name) for name in self.names}
        for start, end in pairwise(self.names):
            forces |= {f"M_{start}": beam.moment(start, at[start]), f"V_{end}": beam.shear(start, at[end])}
            motions[f"r_{start}"] = beam.displacement(start, "rz")
        return forces, motions


@pytest.mark.parametrize("seed", range(int(os.environ.get("MENABREA_RANDOM_BEAMS", "12"))))
def test_a_random_beam_agrees_with_pynite_or_is_a_mechanism(seed, tmp_path):
    beam, path = RandomBeam(seed), tmp_path / "beam.toml"
    path.write_text(tomlkit.dumps(beam.template()), encoding="utf-8")
    if not beam.stands():
        with pytest.raises(InputError, match="mechanism"):
            load_problem(path)
        return
    problem, rng = load_problem(path), random.Random(seed)
    # Far from the reference too, so that no order or sign read there is taken for granted.
    for givens in (SIZES, *({n: size * rng.uniform(0.3, 3) for n, size in SIZES.items()} for _ in range(2))):
        values = problem.evaluate(givens)
        for expected, noise in zip(beam.expected(givens), (1e-3, 1e-9), strict=True):
            assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-6, abs=noise)
        for name, step in problem.derivation.steps.items():
            assert step.printed(values) == pytest.approx(values[name], rel=1e-6, abs=1e-7), name
    for language in LANGUAGES:
        assert Correction.of(problem, dict.fromkeys(problem.questions, "1a"), language).worked(values)
