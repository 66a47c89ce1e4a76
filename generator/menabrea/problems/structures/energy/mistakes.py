"""The mistakes that follow from the model: an energy left out, a redundant support ignored."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.model import Mode
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, listed
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.displacements import dummy_for, is_on_spring
from menabrea.problems.structures.energy.worked_structure import WorkedStructure
from menabrea.problems.structures.question_wording import points
from menabrea.problems.structures.result_requests import Displacement, InternalForce, Reaction
from menabrea.quantities.formula.evaluation import Formula, UndefinedError

_VISIBLE = 0.04
_MOST_REDUNDANTS = 3


def write_mistakes(worked: WorkedStructure) -> None:
    sample = worked.scope.sample
    # Answers that agree would hide each other, so only the likelier mistake is kept.
    taken = {name: [sample.reference[name]] for name in worked.requests if name in worked.results}
    for label, mode, solution, text in _wrong_models(worked):
        for name, request in worked.requests.items():
            if not isinstance(request, Reaction | Displacement | InternalForce) or name not in worked.results:
                continue
            groups = worked.results[name]
            if isinstance(request, Displacement) and (mode or is_on_spring(worked, request)):
                if request.energy:
                    continue
                works = worked.energy.works(dummy_for(request).symbol)
                groups = worked.energy.by_stiffness({s: work for s, work in works.items() if s.mode != mode})
            wrong = worked.closed(groups, solution)
            terms = worked.terms(wrong or {}, {})
            if not terms or any(term.has(*worked.scope.valueless.values()) for term in terms):
                continue
            formula = Formula(f"abs({worked.text(terms)})" if request.magnitude else worked.text(terms))
            with suppress(UndefinedError):
                answer = formula.number(sample.reference)
                shows = not any(math.isclose(answer, other, rel_tol=_VISIBLE) for other in taken[name])
                if shows and not _is_authors(worked, name, formula.number(sample.generic)):
                    taken[name].append(answer)
                    worked.board.mistake(name, formula.text, text, f"{name}-{label}")


def _wrong_models(
    worked: WorkedStructure,
) -> Iterator[tuple[str, Mode | None, Mapping[sp.Expr, Linear], Text]]:
    """The likeliest first."""
    energy = worked.energy
    unknowns = [worked.statics.unknowns[symbol] for symbol in energy.redundants]
    if unknowns and all(unknown.kind == "reaction" for unknown in unknowns):
        nodes = listed(list(dict.fromkeys(f"${points(unknown.node)}$" for unknown in unknowns)))
        released = {symbol: Linear() for symbol in energy.redundants}
        yield "as-determinate", None, released, say.IGNORED_SUPPORT.format(nodes=nodes)
    modes = list(
        dict.fromkeys(energy_term.mode for energy_term in energy.stores if energy.real(energy_term.resolved))
    )
    imposed = list(dict.fromkeys(term.mode for term in energy.imposed))
    modes = imposed + modes * (len(modes) > 1)
    for mode in modes if len(energy.redundants) <= _MOST_REDUNDANTS else ():
        solution = energy.closed_form(energy.redundants, without=mode) if energy.redundants else {}
        if solution is not None:
            text = say.FORGOT_IMPOSED if mode in imposed else say.FORGOT_ENERGY
            yield f"without-{mode}", mode, solution, text.format(mode=say.MODES[mode])


def _is_authors(worked: WorkedStructure, name: str, value: float) -> bool:
    """Whether the template names this very mistake: two that agree would hide each other."""
    for mistake in worked.scope.template.mistake:
        with suppress(UndefinedError, InputError):
            if mistake.question == name and math.isclose(
                Formula(mistake.formula).number(worked.scope.sample.generic), value
            ):
                return True
    return False
