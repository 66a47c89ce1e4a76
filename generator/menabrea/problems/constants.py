"""Quantities that an author writes in place of a name. Each is a symbol that prints as itself, `20[mm]`."""

import re
from collections import defaultdict

import sympy as sp

_NAME = re.compile(r"(?P<digits>[0-9.]+)\s*\[(?P<unit>[^\]]*)\]")
_MOST_PLACES = 4


def folded(expr: sp.Expr) -> sp.Expr:
    """With the constants of each sum added up, as a reader would.

    >>> low, high = (sp.Symbol(name, positive=True) for name in ("20[mm]", "110[mm]"))
    >>> folded(high + low / 2 - sp.Symbol("y"))
    120[mm] - y
    """
    if not any(_NAME.fullmatch(symbol.name) for symbol in expr.free_symbols):
        return expr
    return _added_up(expr.replace(lambda part: part.is_Add, _added_up))


def _added_up(expr: sp.Expr) -> sp.Expr:
    by_unit: dict[str, list[tuple[sp.Expr, sp.Rational]]] = defaultdict(list)
    terms = []
    for term in sp.Add.make_args(expr):
        factor, rest = term.as_coeff_Mul(rational=True)
        if rest.is_Symbol and (match := _NAME.fullmatch(rest.name)):
            by_unit[match["unit"]].append((term, factor * sp.Rational(match["digits"])))
        else:
            terms.append(term)
    for unit, alike in by_unit.items():
        total = sum(value for _, value in alike)
        if (total * 10**_MOST_PLACES).is_Integer:
            digits = f"{float(abs(total)):.{_MOST_PLACES}f}".rstrip("0").rstrip(".")
            terms.append(sp.sign(total) * sp.Symbol(f"{digits}[{unit}]", positive=True))
        else:
            terms += [term for term, _ in alike]
    return sp.Add(*terms)
