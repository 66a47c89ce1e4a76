"""The size or the load at which a stress or a deflection reaches its limit."""

import sympy as sp

from menabrea.mechanics.arguments import ArgumentError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

_NOT_A_POWER = MessageKind(
    "effect-not-a-power",
    Text(
        "{effect} n’est pas proportionnel à une puissance de {unknown}",
        "{effect} is not proportional to a power of {unknown}",
    ),
)


def solve_for_limit(effect: sp.Expr, limit: sp.Expr, unknown: sp.Symbol) -> sp.Expr:
    """The value of `unknown` for which `effect`, proportional to a power of it, equals `limit`.

    >>> M, h, sigma = sp.symbols("M h sigma", positive=True)
    >>> solve_for_limit(12 * M / h**3, sigma, h)
    (12*M/sigma)**(1/3)
    """
    factor, power = sp.factor(effect).as_coeff_exponent(unknown)
    if factor.has(unknown) or power == 0:
        raise ArgumentError(_NOT_A_POWER(effect=str(effect), unknown=str(unknown)))
    ratio = limit / factor if power > 0 else factor / limit
    # Left to itself, sympy would take the root of each factor apart.
    return ratio if abs(power) == 1 else sp.Pow(ratio, 1 / abs(power), evaluate=False)
