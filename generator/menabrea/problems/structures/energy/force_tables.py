"""What the energy methods share: the energy's formula, the table of internal forces, varying sections."""

import re
from collections.abc import Iterable, Sequence

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.energy import EnergyTerm
from menabrea.mechanics.structures.members import MemberPath
from menabrea.mechanics.structures.sampling import number
from menabrea.mechanics.structures.skeleton import MAX_POWER, section_integral
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.worked_structure import WorkedStructure
from menabrea.problems.structures.question_wording import concatenated, enumerated, moment_sign, points

_MARKUP = re.compile(r"\\[a-z]+|\\,|[{}_^ ]|<<.*>>")
_SYMBOL = re.compile(r"\\?[A-Za-z]+(_(\w|\{\w+\}))?")

_STIFFNESS_VARIES_TOO_MUCH = MessageKind(
    "stiffness-varies-too-much",
    Text(
        "La rigidité {key} de {member} n’est pas partout positive, ou varie dans un rapport de plus de 1000.",
        "The {key} of {member} is not positive all along, or varies more than 1000-fold.",
    ),
    Text("Corrigez-la, ou découpez le tronçon.", "Correct it, or split the member."),
)


def strained_terms(worked: WorkedStructure) -> list[EnergyTerm]:
    """Those that a load, a dummy load or a redundant strains."""
    return [term for term in worked.energy.stores if term.resolved.without(worked.dormant)]


def letter_on(worked: WorkedStructure, energy_term: EnergyTerm) -> str:
    """The symbol of a force, marked with its member."""
    assert energy_term.path
    letter = worked.letter(energy_term.effort)
    return (f"{{{letter}}}" if "^" in letter else letter) + f"^{{{points(*energy_term.path.member.ends)}}}"


def write_energy(worked: WorkedStructure, only: Iterable[str]) -> bool:
    """Returns whether anything stores energy."""
    energy_terms = strained_terms(worked)
    modes = [mode for mode in say.MODES if any(energy_term.mode == mode for energy_term in energy_terms)]
    terms = []
    for mode in modes:
        own = [energy_term for energy_term in energy_terms if energy_term.mode == mode]
        stiffnesses = {energy_term.stiffness if energy_term.varying == 1 else None for energy_term in own}
        common = stiffnesses.pop() if len(stiffnesses) == 1 else None
        is_common = common is not None and _is_plain(common)
        own_stiffness = f"({own[0].key})_i" if own[0].key else "k_i"
        stiffness = worked.board.tex(common) if is_common else own_stiffness
        over = r"\sum" if is_common else r"\sum_i"
        letters = (
            dict.fromkeys(worked.letter(energy_term.effort) for energy_term in own)
            if mode != "springs"
            else ["R"]
        )
        squares = " + ".join(f"{letter}^{{2}}" for letter in sorted(letters))
        if mode == "springs":
            squares = squares if is_common else "R_i^{2}"
            terms.append(rf"{over} \frac{{{squares}}}{{2\,{stiffness}}}")
        elif all(is_bar(worked, energy_term) and energy_term.varying == 1 for energy_term in own):
            terms.append(rf"{over} \frac{{{squares}\,\ell}}{{2\,{stiffness}}}")
        else:
            s = worked.board.tex(worked.abscissa(None))
            terms.append(
                over * (not is_common) + rf"\int \frac{{{squares}}}{{2\,{stiffness}}}\,\mathrm{{d}}{s}"
            )
    names = enumerated([say.MODES[mode] for mode in modes])
    if terms:
        length = say.BAR_LENGTH if any(r"\ell" in term for term in terms) else ""
        worked.write_note(
            say.ENERGY.format(modes=names, length=length),
            f"{energy_letter(worked, is_stored=True)} = {' + '.join(terms)}",
            only=only,
        )
    return bool(terms)


def energy_letter(worked: WorkedStructure, is_stored: bool = False) -> str:
    """That of the energy which is differentiated: the complementary one, if deformations are imposed."""
    letter = worked.scope.free_symbol("U", "W", r"\mathcal{U}")
    return f"{{{letter}}}^{{*}}" if worked.energy.imposed and not is_stored else letter


def is_bar(worked: WorkedStructure, energy_term: EnergyTerm) -> bool:
    return energy_term.path is not None and worked.structure.members[energy_term.member].bar


def how_to_cut(worked: WorkedStructure, energy_terms: Sequence[EnergyTerm]) -> Text:
    """How the forces in a table were found, and their signs."""
    if all(energy_term.path is None or is_bar(worked, energy_term) for energy_term in energy_terms):
        return say.BY_JOINTS if any(energy_term.path for energy_term in energy_terms) else say.IN_SPRINGS
    bent = [energy_term for energy_term in energy_terms if energy_term.effort.kind == "moment"]
    sentences = [say.CUTTING]
    if bent and worked.structure.in_space:
        start, end = (f"${points(node)}$" for node in worked.structure.members[bent[0].member].ends)
        sentences.append(
            say.SPACE_SIGN.format(member=worked.member_name(bent[0].member), start=start, end=end)
        )
    elif bent:
        sign = moment_sign(
            worked.structure, tuple(energy_term.member for energy_term in bent), worked.scope.sample
        )
        sentences.append(say.MOMENT_SIGN.format(M=f"${worked.letter(bent[0].effort)}$", sign=sign))
    flexible = {energy_term.member for energy_term in worked.energy.stores}
    if rigid := [index for index in range(len(worked.structure.members)) if index not in flexible]:
        sentences += [say.RIGID.format(members=", ".join(map(worked.member_name, rigid)))] * bool(flexible)
    return concatenated(*sentences)


def force_table(
    worked: WorkedStructure, energy_terms: Sequence[EnergyTerm], forms: Sequence[Linear], added: int
) -> tuple[list[list[Text | str]], list[str]]:
    """A header and a row for each term: its member, its abscissa and its force. Callers then add columns.

    A force too long for the room that those `added` leave is written in the equations returned.
    """
    only_bars = all(energy_term.path is None or is_bar(worked, energy_term) for energy_term in energy_terms)
    header = [say.BAR, say.LENGTH] if only_bars else [say.MEMBER, say.ABSCISSA]
    only_springs = all(energy_term.path is None for energy_term in energy_terms)
    header = [say.ELEMENT, say.STIFFNESS] if only_springs else header
    rows: list[list[Text | str]] = [[*header, say.EFFORT]]
    equations, previous = [], None
    for energy_term, form in zip(energy_terms, forms, strict=True):
        force = worked.tex(form, energy_term.path)
        if len(form) == 1 and (energy_term.path is None or is_bar(worked, energy_term)):
            [(cause, factor)] = form.items()
            if (
                factor == 1
                and cause in worked.letters
                and cause in worked.steps
                and worked.steps[cause].is_Symbol
            ):
                force += f" = <<{worked.steps[cause].name}>>"
        if energy_term.path is None:
            node = worked.statics.unknowns[next(iter(energy_term.effort.form))].node
            stiffness = f"${worked.board.tex(energy_term.stiffness)}$" if only_springs else ""
            rows.append([say.SPRING.format(node=f"${points(node)}$"), stiffness, f"${force}$"])
            continue
        letter = worked.letter(energy_term.effort)
        cell = force if is_bar(worked, energy_term) else f"{letter} = {force}"
        if len(_MARKUP.sub("", force)) > 42 - 10 * added:
            cell = letter_on(worked, energy_term)
            equations.append(f"{cell} = {force}")
        place: list[Text | str] = [worked.member_name(energy_term.member), span_of(worked, energy_term.path)]
        rows.append([*(["", ""] if energy_term.member == previous else place), f"${cell}$"])
        previous = energy_term.member
    return rows, equations


def span_of(worked: WorkedStructure, path: MemberPath) -> Text:
    extent = worked.board.tex(path.line.extent.xreplace(worked.steps))
    if path.member.bar:
        return Text.of(f"${extent}$")
    limits = rf"$0 \le {worked.board.tex(worked.abscissa(path))} \le {extent}$"
    return say.FROM.format(range=limits, origin=f"${points(path.origin)}$")


def slope_tex(worked: WorkedStructure, energy_term: EnergyTerm, cause: sp.Expr) -> str:
    """The derivative of an energy term's force by a redundant or a load."""
    return (
        worked.tex(Linear({sp.S.One: energy_term.resolved[cause]}), energy_term.path)
        if cause in energy_term.resolved
        else "0"
    )


def integral_tex(worked: WorkedStructure, energy_term: EnergyTerm, force: Linear, cause: sp.Expr) -> str:
    """One term of a derivative of the energy, before it is integrated."""
    assert energy_term.stiffness is not None
    value, slope = worked.tex(force, energy_term.path), slope_tex(worked, energy_term, cause)
    parts = [value, *[slope] * (slope != "1")]
    is_uniform = energy_term.path is None or (is_bar(worked, energy_term) and energy_term.varying == 1)
    if energy_term.path and is_uniform:
        parts.append(worked.board.tex(energy_term.path.line.extent.xreplace(worked.steps)))
    factors = factors_tex(parts)
    stiffness = worked.board.tex(energy_term.stiffness * varying_along(worked, energy_term))
    if energy_term.path is None or is_uniform:
        return rf"\frac{{{factors}}}{{{stiffness}}}"
    line, element = energy_term.path.line, length_element(worked, energy_term.path)
    limits = rf"\int_0^{{{worked.board.tex(line.extent.xreplace(worked.steps))}}}"
    if energy_term.varying != 1:
        return rf"{limits} \frac{{{factors}}}{{{stiffness}}}\,{element}"
    # A stiffness that is a quotient is turned over, not stacked under 1.
    below, above = (worked.board.tex(part) for part in sp.fraction(energy_term.stiffness))
    return rf"\frac{{{above}}}{{{below}}} {limits} {factors}\,{element}"


def factors_tex(parts: Iterable[str]) -> str:
    return r"\,".join(tex if _SYMBOL.fullmatch(tex) else rf"\left({tex}\right)" for tex in parts)


def length_element(worked: WorkedStructure, path: MemberPath) -> str:
    element = rf"\mathrm{{d}}{worked.board.tex(worked.abscissa(path))}"
    if not path.line.radius:
        return element
    radius = worked.board.tex(path.line.radius.xreplace(worked.steps))
    return (radius if _is_plain(path.line.radius) else rf"\left({radius}\right)") + r"\," + element


def varying_along(worked: WorkedStructure, energy_term: EnergyTerm) -> sp.Expr:
    """The varying factor of a stiffness, as a function of the term's own abscissa."""
    if energy_term.path is None or energy_term.varying == 1:
        return sp.S.One
    s, member = worked.abscissa(None), energy_term.path.member
    distance = (
        s
        if energy_term.path.origin == member.start
        else energy_term.path.line.extent.xreplace(worked.steps) - s
    )
    return energy_term.varying.xreplace({member.along: distance})


def write_section_integrals(worked: WorkedStructure) -> None:
    """The integrals of the powers of the abscissa over each varying stiffness. Few of them get printed."""
    s, written = worked.abscissa(None), set()
    for energy_term in worked.energy.stores:
        if (
            energy_term.path is None
            or energy_term.varying == 1
            or (energy_term.member, energy_term.key) in written
        ):
            continue
        written.add((energy_term.member, energy_term.key))
        assert energy_term.stiffness is not None
        length, varying = (
            energy_term.path.line.extent.xreplace(worked.steps),
            varying_along(worked, energy_term),
        )
        _require_positive(worked, energy_term, energy_term.stiffness * varying, length)
        ends = "".join(energy_term.path.member.ends)
        letter = worked.scope.free_symbol(
            {"EI": "J", "EA": "K", "GJ": "H", "GAs": "S"}[energy_term.key], "C", "D"
        )
        names = [worked.scope.fresh(f"{energy_term.key}_{ends}_{power}") for power in range(MAX_POWER + 1)]
        origin = f"${points(energy_term.path.origin)}$"
        worked.write_note(
            say.VARYING.format(
                member=worked.member_name(energy_term.member), s=f"${worked.board.tex(s)}$", origin=origin
            ),
            only=names,
        )
        for power, name in enumerate(names):
            body = s**power / varying
            tex = worked.board.tex
            lead = rf"\int_0^{{{tex(length)}}} {tex(body)}\,\mathrm{{d}}{tex(s)}"
            symbol = worked.scope.free_symbol(f"{letter}_{{{power},{ends}}}")
            step = worked.write_step(
                name,
                sp.Integral(body, (s, 0, length)),
                symbol=symbol,
                lead=lead,
                display="result",
                positive=True,
            )
            worked.steps[section_integral(energy_term.member, energy_term.key, power)] = step
            worked.amplification[step] = 1.0


def _require_positive(
    worked: WorkedStructure, energy_term: EnergyTerm, stiffness: sp.Expr, length: sp.Expr
) -> None:
    """The quadrature is exact to many digits only if the stiffness stays well away from zero."""
    s = worked.abscissa(None)
    stiffness = stiffness.xreplace(dict.fromkeys(worked.scope.valueless.values(), sp.S.One))
    along = [stiffness.xreplace({s: length * sp.Rational(rank, 8)}) for rank in range(9)]
    values = [number(value, worked.scope.sample.reference) for value in along]
    if min(values) <= max(values) / 1000:
        name = "-".join(worked.structure.members[energy_term.member].ends)
        raise InputError(_STIFFNESS_VARIES_TOO_MUCH(key=energy_term.key, member=name))
    texts = ", ".join(worked.board.formula(value).text for value in along[::2])
    worked.board.require(f"1000*min({texts}) > max({texts})")


def _is_plain(expr: sp.Expr) -> bool:
    return not expr.is_Add and expr.as_coeff_Mul()[0] == 1 and sp.denom(expr) == 1
