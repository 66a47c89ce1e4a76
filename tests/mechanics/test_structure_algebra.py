"""The solver's own arithmetic and integrals, against sympy's."""

import itertools
import operator
from random import Random

import pytest
import sympy as sp

from menabrea.mechanics.structures.geometry import primitive
from menabrea.mechanics.structures.quotients import Field


@pytest.mark.parametrize("seed", range(10))
def test_quotients_agree_with_sympy_and_are_in_lowest_terms(seed):
    random, field = Random(seed), Field(3)
    theirs = field.ring.to_field()
    x, y, z = field.ring.gens
    pool = [(field.polynomial(p), theirs(p)) for p in (x, 2 * y, x - y, x**2 - y**2, 3 * z - 6 * x, -x * z)]
    for _ in range(14):
        operation = random.choice([operator.add, operator.sub, operator.mul, operator.truediv])
        (a, exact_a), (b, exact_b) = random.choice(pool), random.choice(pool[:6])
        result, exact = operation(a, b), operation(exact_a, exact_b)
        assert (result.numer, result.denom) == (exact.numer, exact.denom)
        pool.append((result, exact))


def test_primitives_along_an_arc_differentiate_back():
    s = sp.Symbol("s")
    for powers in itertools.product(range(5), range(3), range(3)):
        if sum(powers[1:]) <= 2:
            terms = primitive(*powers).items()
            found = sum(sp.Rational(k) * s**a * sp.cos(s) ** b * sp.sin(s) ** c for (a, b, c), k in terms)
            expected = s ** powers[0] * sp.cos(s) ** powers[1] * sp.sin(s) ** powers[2]
            assert found.subs(s, 0) == 0
            assert float((found.diff(s) - expected).subs(s, 1.3)) == pytest.approx(0, abs=1e-12)
