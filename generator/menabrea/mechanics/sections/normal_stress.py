"""Navier's normal stress, and the neutral axis on which it vanishes.

y (down) and z (to the right) are principal axes through the centroid. Stress is positive in tension.
N is positive in **compression**, a positive M_z stretches the fibres y > 0 (it sags), and a positive M_y
compresses the fibres z > 0.
"""

from dataclasses import dataclass
from typing import TypeAlias

import sympy as sp

from menabrea.mechanics.arguments import ArgumentError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

Term: TypeAlias = sp.Expr | int

_NO_PROPERTY = MessageKind(
    "force-without-section-property",
    Text("il faut A avec N, I_y avec M_y et I_z avec M_z", "N needs A, M_y needs I_y and M_z needs I_z"),
)


@dataclass(frozen=True, kw_only=True)
class NormalStress:
    """sigma = -N/A + M_z*y/I_z - M_y*z/I_y. Give each force with the property that resists it.

    y points down and z to the right. The stress is positive in tension, and N in **compression**.

    >>> M, I, h = sp.symbols("M I h", positive=True)
    >>> NormalStress(M_z=M, I_z=I).at(y=h / 2)
    M*h/(2*I)
    """

    N: Term = 0
    M_y: Term = 0
    M_z: Term = 0
    A: sp.Expr | None = None
    I_y: sp.Expr | None = None
    I_z: sp.Expr | None = None

    def at(self, y: Term = 0, z: Term = 0) -> sp.Expr:
        """The stress in Pa, positive in tension, `y` below the centroid and `z` to its right."""
        return sp.Add(*self.terms(y, z))

    def terms(self, y: Term = 0, z: Term = 0) -> list[sp.Expr]:
        """The stress at a point, term by term: a step prints them in the order of the formula."""
        return [self._mean, self._along_y * y, self._along_z * z]

    def extremes(self, y: Term, z: Term) -> tuple[list[sp.Expr], list[sp.Expr]]:
        """The terms of the largest and of the smallest stress, for corners at (+-`y`, +-`z`)."""
        bending = [_over(sp.Abs(self.M_z) * y, self.I_z), _over(sp.Abs(self.M_y) * z, self.I_y)]
        return [self._mean, *bending], [self._mean, *(-term for term in bending)]

    def neutral_y(self) -> sp.Expr:
        """Where the neutral axis cuts the y axis. There is no such point when M_z is zero."""
        return -self._mean / self._along_y

    def neutral_z(self) -> sp.Expr:
        """Where the neutral axis cuts the z axis. There is no such point when M_y is zero."""
        return -self._mean / self._along_z

    def neutral_slope(self) -> sp.Expr:
        """dy/dz along the neutral axis, which is y = slope*z + `neutral_y()`."""
        return -self._along_z / self._along_y

    @property
    def _mean(self) -> sp.Expr:
        return _over(-self.N, self.A)

    @property
    def _along_y(self) -> sp.Expr:
        return _over(self.M_z, self.I_z)

    @property
    def _along_z(self) -> sp.Expr:
        return _over(-self.M_y, self.I_y)


def _over(force: Term, resisting: sp.Expr | None) -> sp.Expr:
    if force == 0:
        return sp.S.Zero
    if resisting is None:
        raise ArgumentError(_NO_PROPERTY())
    return force / resisting
