"""The column and shaft problems against finite elements and stress tensors, on seeded draws."""

import numpy as np
import pytest
from scipy.linalg import eigh

from menabrea.problems.keys import Answers
from menabrea.problems.loading import load_problem
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import Dealer, Domains, seeded

ELEMENTS = 36


def draws(name, count):
    problem = load_problem(name)
    dealer = Dealer(Answers(problem, dict.fromkeys(problem.questions, Tolerance())), Domains.of(problem))
    return [dealer.draw(seeded("validation", number)).values for number in range(count)]


def buckle(EI, length, k=0.0, fixed=False):
    """The critical load and its number of half-waves, from cubic beam elements."""
    h, size = length / ELEMENTS, 2 * ELEMENTS + 2
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = EI / h**3 * scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    geometric = scale / (30 * h) * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    K, G = np.zeros((size, size)), np.zeros((size, size))
    for first in range(0, size - 2, 2):
        K[first : first + 4, first : first + 4] += bending
        G[first : first + 4, first : first + 4] += geometric
    for node in (ELEMENTS // 3, 2 * ELEMENTS // 3):
        K[2 * node, 2 * node] += k
    free = np.setdiff1d(range(size), [0, size - 2, *([1, size - 1] if fixed else [])])
    loads, shapes = eigh(K[np.ix_(free, free)], G[np.ix_(free, free)])
    deflection = shapes[free % 2 == 0, 0]
    signs = np.sign(deflection[abs(deflection) > 1e-3 * abs(deflection).max()])
    return loads[0], 1 + np.count_nonzero(np.diff(signs))


def test_braced_column():
    modes = set()
    for v in draws("spring-braced-column", 60):
        EI = v["E"] * np.pi * v["d"] ** 4 / 64
        load, waves = buckle(EI, v["l"], v["k"])
        assert (v["N_exact"], v["mode"]) == (
            pytest.approx(load, rel=1e-4),
            ["one", "two", "three"][waves - 1],
        )
        assert min(v["N_one_wave"], v["N_two_waves"], v["N_three_waves"]) >= load * (1 - 1e-4)
        assert v["N_euler"] == pytest.approx(buckle(EI, v["l"])[0], rel=1e-4)
        assert [buckle(EI, v["l"], share * v["k_full"])[1] for share in (0.99, 1.01)] == [2, 3]
        modes.add(v["mode"])
    assert modes == {"one", "two", "three"}


def test_tube():
    for v in draws("tube-buckling", 30):
        area, inertia = (np.pi * (v["d1"] ** n - v["d2"] ** n) / divisor for n, divisor in ((2, 4), (4, 64)))
        for case in ("pinned", "fixed"):
            elastic = buckle(210e9 * inertia, v["l"], fixed=case == "fixed")[0] / area
            slenderness = np.pi * np.sqrt(210e9 / elastic)
            stress = elastic if slenderness > 104 else min(400e6 - 2e6 * slenderness, 235e6)
            found = (v[f"N_{case}"], v[f"dT_{case}"])
            assert found == pytest.approx((stress * area, stress / (210e9 * 1.2e-5)), rel=1e-4)


def test_gear_shaft():
    for v in draws("gear-shaft", 20):
        along = v["b"] - v["a"] * (np.arange(100) + 0.5) / 100
        shear, moment, d = v["q"] * v["a"], np.mean(along) * v["q"] * v["a"], v["d"]
        torsion = 16 * v["Mt"] / (np.pi * d**3)
        states = {
            "A": (32 * moment / (np.pi * d**3), torsion),
            "B": (0, torsion + 16 * shear / (3 * np.pi * d**2)),
        }
        for point, (sigma, tau) in states.items():
            principal = np.linalg.eigvalsh([[sigma, tau, 0], [tau, 0, 0], [0, 0, 0]])
            mises = np.sqrt(1.5) * np.linalg.norm(principal - principal.mean())
            found = (v[f"n_tresca_{point}"], v[f"n_mises_{point}"])
            assert found == pytest.approx((v["sigma_e"] / np.ptp(principal), v["sigma_e"] / mises), rel=1e-9)
