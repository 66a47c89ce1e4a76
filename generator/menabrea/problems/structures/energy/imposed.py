"""What temperature and settlement add to the energy: their terms, and the table of their derivatives."""

from collections.abc import Iterable, Mapping, Sequence

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.energy import EnergyTerm
from menabrea.messages.language import Text
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.force_tables import (
    energy_letter,
    factors_tex,
    is_bar,
    length_element,
    slope_tex,
    span_of,
)
from menabrea.problems.structures.energy.worked_structure import WorkedStructure
from menabrea.problems.structures.question_wording import enumerated, points

_MOST_DERIVATIVES = 3

COMPLEMENTARY = Text(
    "Les déformations imposées ajoutent leurs termes à l’énergie, qui devient l’**énergie complémentaire**. "
    "On note {meanings} :",
    "The imposed deformations add their terms to the energy, which becomes the **complementary energy**. "
    "Write {meanings}:",
)
_MEANINGS = {
    "axial": Text("{symbol} la dilatation thermique libre", "{symbol} for the free thermal strain"),
    "moment": Text(
        "{symbol} la courbure thermique libre (de même convention de signe que le moment)",
        "{symbol} for the free thermal curvature (signed as the bending moment)",
    ),
    "settlement": Text(
        "{symbol} le déplacement imposé à un appui, dans le sens de sa réaction $R$",
        "{symbol} for the movement imposed on a support, the way of its reaction $R$",
    ),
}
_SYMBOLS = {
    "axial": (r"\varepsilon_0", r"\varepsilon_{\mathrm{th}}"),
    "moment": (r"\kappa_0", r"\chi_0"),
    "settlement": ("c", r"\Delta", "w"),
}
_OPENING = Text("Pour les déformations imposées :", "For the imposed deformations:")
_HEADER = (say.ELEMENT, Text("Étendue", "Extent"), Text("Déformation imposée", "Imposed deformation"))
_SUPPORT = Text("Appui {node}", "Support {node}")
_DERIVATIVE = Text("Dérivée", "Derivative")
COMPATIBLE = (
    Text(
        "La structure déformée doit rester continue et suivre ses appuis. D’après le **théorème de "
        "Menabrea**, "
        "la dérivée de l’énergie complémentaire par rapport à l’inconnue hyperstatique est donc nulle.",
        "The deformed structure must stay whole and follow its supports. By **Menabrea’s theorem**, the "
        "derivative of the complementary energy with respect to the redundant is therefore zero.",
    ),
    Text(
        "La structure déformée doit rester continue et suivre ses appuis. D’après le **théorème de "
        "Menabrea**, "
        "la dérivée de l’énergie complémentaire par rapport à chaque inconnue hyperstatique est donc nulle.",
        "The deformed structure must stay whole and follow its supports. By **Menabrea’s theorem**, the "
        "derivative of the complementary energy with respect to each redundant is therefore zero.",
    ),
)


def imposed_on(worked: WorkedStructure, causes: Iterable[sp.Expr]) -> list[EnergyTerm]:
    """The imposed deformations in which one of these redundants or dummy loads does work."""
    wanted = set(causes)
    return [term for term in worked.energy.imposed if not wanted.isdisjoint(term.resolved)]


def write_complementary(worked: WorkedStructure, stored: bool, only: Iterable[str]) -> None:
    """`stored` tells that the strain energy has just been written."""
    parts, meanings = {}, {}
    for term in worked.energy.imposed:
        symbol, s = _symbol(worked, term), worked.board.tex(worked.abscissa(None))
        meanings[_kind(term)] = _MEANINGS[_kind(term)].format(symbol=f"${symbol}$")
        if term.path is None:
            parts[rf"- \sum R\,{symbol}"] = True
        elif is_bar(worked, term) and stored:
            parts[rf"+ \sum {worked.letter(term.effort)}\,{symbol}\,\ell"] = True
        else:
            parts[rf"+ \int {worked.letter(term.effort)}\,{symbol}\,\mathrm{{d}}{s}"] = True
    if parts:
        total = " ".join([energy_letter(worked, is_stored=True)] * stored + list(parts)).removeprefix("+ ")
        text = COMPLEMENTARY.format(meanings=enumerated(list(meanings.values())))
        worked.write_note(text, f"{energy_letter(worked)} = {total}", only=only)


def write_imposed_table(
    worked: WorkedStructure, letters: Mapping[sp.Expr, str], only: Iterable[str], shares: Sequence[str] = ()
) -> None:
    """Each imposed deformation, and the derivatives of its force by the causes that have these `letters`.

    `shares` are the cells of a last column, with what each adds to a displacement.
    """
    terms = imposed_on(worked, letters)
    are_few = len(letters) <= _MOST_DERIVATIVES
    rows: list[list[Text | str]] = [[*_HEADER, *([_DERIVATIVE] * len(letters) if are_few else [say.EFFORT])]]
    for term in terms:
        assert term.imposed
        if term.path:
            force, value = worked.letter(term.effort), term.imposed
            place: list[Text | str] = [worked.member_name(term.member), span_of(worked, term.path)]
        else:
            [reaction] = term.effort.form
            force, value = worked.board.tex(worked.letters[reaction]), term.imposed * -1
            place = [_SUPPORT.format(node=f"${points(worked.statics.unknowns[reaction].node)}$"), ""]
        slopes = [
            rf"$\partial {force}/\partial {letter} = {slope_tex(worked, term, cause)}$"
            for cause, letter in letters.items()
        ]
        varying = Linear({cause: part for cause, part in term.resolved.items() if cause in letters})
        constant = r" + \ldots" * bool(worked.energy.real(term.resolved).without(letters))
        forces = slopes if are_few else [f"${force} = {worked.tex(varying, term.path)}{constant}$"]
        rows.append([*place, f"${_symbol(worked, term)} = {worked.tex(value)}$", *forces])
    if shares:
        rows = [[*rows[0], say.TERM], *([*row, share] for row, share in zip(rows[1:], shares, strict=True))]
    if not any(term.path for term in terms):
        rows = [[row[0], *row[2:]] for row in rows]
    if terms:
        needs = worked.quoted(term.imposed or Linear() for term in terms)
        worked.write_note(_OPENING, table=rows, only=only, needs=needs)


def imposed_tex(worked: WorkedStructure, term: EnergyTerm, cause: sp.Expr) -> str:
    """Its term in a derivative of the energy, with its sign in front, before it is integrated."""
    assert term.imposed
    value, slope = worked.tex(term.imposed * (1 if term.path else -1)), slope_tex(worked, term, cause)
    parts = [value, *[slope] * (slope != "1")]
    if term.path is None:
        return f"- {factors_tex(parts)}"
    extent = worked.board.tex(term.path.line.extent.xreplace(worked.steps))
    if is_bar(worked, term):
        return f"+ {factors_tex([*parts, extent])}"
    return rf"+ \int_0^{{{extent}}} {factors_tex(parts)}\,{length_element(worked, term.path)}"


def _kind(term: EnergyTerm) -> str:
    return term.effort.kind if term.path else "settlement"


def _symbol(worked: WorkedStructure, term: EnergyTerm) -> str:
    return worked.scope.free_symbol(*_SYMBOLS[_kind(term)])
