"""The equilibrium of a beam: its unknowns, and each balance of forces or of moments."""

from collections.abc import Sequence

import sympy as sp

from menabrea.mechanics.beams.statics import Balance, BeamStatics
from menabrea.messages.language import Text, listed
from menabrea.problems.structures.integration import wording as say
from menabrea.problems.structures.integration.beam_writer import BeamWriter
from menabrea.problems.structures.integration.free_bodies import BeamFigures
from menabrea.quantities.formatting import symbol_tex

_LINE_OF_TEX = 170


def listed_symbols(writer: BeamWriter, symbols: Sequence[sp.Symbol]) -> Text:
    return listed([f"${writer.tex(symbol)}$" for symbol in symbols])


def write_equilibrium(writer: BeamWriter, statics: BeamStatics, figures: BeamFigures, only: str) -> None:
    note = writer.board.note
    writer.board.heading(say.EQUILIBRIUM if statics.redundants else say.REACTIONS)
    kinds = []
    for component, words in (("y", (say.FORCE, say.FORCES)), ("rz", (say.COUPLE, say.COUPLES))):
        if found := [symbol for held, symbol in statics.reactions.items() if held[1] == component]:
            kinds.append(words[len(found) > 1].format(names=listed_symbols(writer, found)))
    unknowns = Text(" et ".join(kind.fr for kind in kinds), " and ".join(kind.en for kind in kinds))
    sentences = [say.ISOLATE.format(unknowns=unknowns), *[say.RESULTANTS] * bool(statics.beam.spread)]
    if any(0 != load.q_start != load.q_end != 0 for load in statics.beam.spread):
        sentences.append(say.TRAPEZOID)
    text = Text("".join(part.fr for part in sentences), "".join(part.en for part in sentences))
    whole = [
        line for balance in statics.balances if not balance.side for line in _balance_lines(writer, balance)
    ]
    note(text, only=only)
    figures.write_free_body(only)
    note(None, *whole, only=only)
    for balance in statics.balances:
        if balance.side:
            hinge = say.HINGE.format(node=symbol_tex(balance.about or ""), side=say.SIDES[balance.side])
            note(hinge, *_balance_lines(writer, balance), only=only)
    if statics.redundants:
        degree = len(statics.redundants)
        names, unknown = listed_symbols(writer, statics.redundants), say.UNKNOWNS[degree > 1]
        note(say.REDUNDANT.format(degree=degree, names=names, unknown=unknown), only=only)
        figures.write_released(only)


def _balance_lines(writer: BeamWriter, balance: Balance) -> list[str]:
    """Each action is printed with its lever arm."""
    terms = []
    for action, arm in balance.terms:
        is_negative = action.as_coeff_Mul()[0] < 0
        size = -action if is_negative else action
        factors = [size] if arm == 1 else [size, arm]
        texs = [rf"\left({writer.tex(f)}\right)" if f.is_Add else writer.tex(f) for f in factors]
        terms.append(("- " if is_negative else "+ ") + r" \times ".join(texs))
    lines = [rf"\sum M_{{/{balance.about}}} =" if balance.about else r"\sum F_{\mathrm{vert}} ="]
    for rank, term in enumerate(terms):
        if rank and len(lines[-1] + term) > _LINE_OF_TEX:
            lines.append(r"\qquad")
        lines[-1] += f" {term if rank else term.removeprefix('+ ')}"
    return [*lines[:-1], f"{lines[-1]} = 0"]
