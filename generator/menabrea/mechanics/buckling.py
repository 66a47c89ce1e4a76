"""Buckling of straight columns. Compression is positive."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp


def euler_load(EI: sp.Expr, buckling_length: sp.Expr) -> sp.Expr:
    """The critical compression, in N. `buckling_length`, in m, is the length itself between two pins,
    and twice that for a cantilever.

    >>> EI, L = sp.symbols("EI L", positive=True)
    >>> euler_load(EI, 2 * L)
    pi**2*EI/(4*L**2)
    """
    return sp.pi**2 * EI / buckling_length**2


def euler_stress(E: sp.Expr, slenderness: sp.Expr) -> sp.Expr:
    """The critical stress, in Pa. `slenderness` is the buckling length over the radius of gyration."""
    return euler_load(E, slenderness)


@dataclass(frozen=True)
class ColumnCurve:
    """Euler's curve from the slenderness `limit` on, Tetmayer's line `a - b*slenderness` below it."""

    E: sp.Expr
    limit: sp.Expr
    a: sp.Expr
    b: sp.Expr
    yield_stress: sp.Expr

    def stresses(self, slenderness: sp.Expr) -> dict[str, sp.Expr]:
        """The critical stress of each regime."""
        euler, tetmayer = euler_stress(self.E, slenderness), self.a - self.b * slenderness
        return {"euler": euler, "tetmayer": tetmayer, "yield": self.yield_stress}

    def uncapped(self, slenderness: sp.Expr) -> sp.Expr:
        """The critical stress by Euler or Tetmayer, even where it exceeds the yield stress."""
        stress = self.stresses(slenderness)
        return sp.Piecewise((stress["euler"], slenderness >= self.limit), (stress["tetmayer"], True))

    def regimes(self, slenderness: sp.Expr) -> dict[str, sp.Expr]:
        """The condition of each regime; the first that holds applies."""
        return {
            "yield": self.uncapped(slenderness) > self.yield_stress,
            "euler": slenderness >= self.limit,
            "tetmayer": sp.true,
        }


@dataclass(frozen=True)
class SineShape:
    """A pin-ended column bent as `amplitude*sin(waves*pi*x/length)`, for the energy method.

    `springs` are the places of lateral springs of stiffness `k`, as shares of the length.
    """

    length: sp.Expr
    EI: sp.Expr
    k: sp.Expr
    springs: Sequence[sp.Expr]
    waves: int
    amplitude: sp.Expr

    def _integral_of_square(self, derivative: int) -> sp.Expr:
        # Over whole half-waves, a squared sine or cosine averages one half.
        peak = self.amplitude * (self.waves * sp.pi / self.length) ** derivative
        return peak**2 * self.length / 2

    @property
    def bending_energy(self) -> sp.Expr:
        """The integral of EI*v''^2/2 along the column, in J."""
        return self.EI * self._integral_of_square(2) / 2

    @property
    def spring_energy(self) -> sp.Expr:
        """The sum of k*v^2/2 over the springs, in J."""
        return sum(
            self.k * (self.amplitude * sp.sin(self.waves * sp.pi * at)) ** 2 / 2 for at in self.springs
        )

    @property
    def shortening(self) -> sp.Expr:
        """How far the ends draw together."""
        return self._integral_of_square(1) / 2

    @property
    def load(self) -> sp.Expr:
        """The load whose work equals the energy stored: an upper bound of the critical one."""
        return sp.expand((self.bending_energy + self.spring_energy) / self.shortening)


@dataclass(frozen=True)
class BracedAtThirds:
    """The exact buckling of a pin-ended column with equal springs at its thirds, without dimensions:
    `u = l*sqrt(N/EI)` is the load and `kappa = k*l^3/EI` the stiffness."""

    symmetric: bool

    def flexibility(self, u: sp.Expr) -> sp.Expr:
        """The deflection at a spring under unit forces at both, alike or opposed, times `N/l`."""
        side = 1 if self.symmetric else -1
        # By first-order statics, then the part that the axial load adds.
        moment = (2 + sp.Integer(side)) / 9
        return sp.sin(u / 3) / (u * (2 * sp.cos(u / 3) - side)) - moment

    def equation(self, u: sp.Expr, kappa: sp.Expr) -> sp.Expr:
        """Zero where the springs hold a bent shape in balance."""
        return u**2 + kappa * self.flexibility(u)

    @property
    def bounds(self) -> tuple[sp.Expr, sp.Expr]:
        """From no springs to the three half-waves, which leave the springs at rest."""
        return (1 if self.symmetric else 2) * sp.pi, 3 * sp.pi

    def critical(self, u: sp.Symbol, kappa: sp.Expr) -> sp.Expr:
        """The first root of the equation within the bounds, or the upper bound; it is found numerically."""
        return sp.Function("root")(self.equation(u, kappa), u, *self.bounds)

    def full_bracing(self) -> sp.Expr:
        """The `kappa` for which this shape buckles with the three half-waves."""
        u = self.bounds[1]
        return -(u**2) / self.flexibility(u)
