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
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.step_writer import Working
from menabrea.problems.structures.question_wording import enumerated, joined, moment_sign, points

_MARKUP = re.compile(r"\\[a-z]+|\\,|[{}_^ ]|<<.*>>")
_SYMBOL = re.compile(r"\\?[A-Za-z]+(_(\w|\{\w+\}))?")


def write_energy(work: Working, only: Iterable[str]) -> None:
    stores = [store for store in work.energy.stores if store.resolved]
    modes = [mode for mode in say.MODES if any(store.mode == mode for store in stores)]
    terms = []
    for mode in modes:
        own = [store for store in stores if store.mode == mode]
        stiffnesses = {store.stiffness if store.varying == 1 else None for store in own}
        common = stiffnesses.pop() if len(stiffnesses) == 1 else None
        is_common = common is not None and _is_plain(common)
        own_stiffness = f"({own[0].key})_i" if own[0].key else "k_i"
        stiffness = work.board.tex(common) if is_common else own_stiffness
        over = r"\sum" if is_common else r"\sum_i"
        letters = dict.fromkeys(work.letter(store.effort) for store in own) if mode != "springs" else ["R"]
        squares = " + ".join(f"{letter}^{{2}}" for letter in sorted(letters))
        if mode == "springs":
            squares = squares if is_common else "R_i^{2}"
            terms.append(rf"{over} \frac{{{squares}}}{{2\,{stiffness}}}")
        elif all(is_bar(work, store) and store.varying == 1 for store in own):
            terms.append(rf"{over} \frac{{{squares}\,\ell}}{{2\,{stiffness}}}")
        else:
            s = work.board.tex(work.abscissa(None))
            terms.append(
                over * (not is_common) + rf"\int \frac{{{squares}}}{{2\,{stiffness}}}\,\mathrm{{d}}{s}"
            )
    names = enumerated([say.MODES[mode] for mode in modes])
    if terms:
        work.note(say.ENERGY.format(modes=names), f"{energy_letter(work)} = {' + '.join(terms)}", only=only)


def energy_letter(work: Working) -> str:
    return work.scope.free_symbol("U", "W", r"\mathcal{U}")


def is_bar(work: Working, store: EnergyTerm) -> bool:
    return store.path is not None and work.structure.members[store.member].bar


def how_to_cut(work: Working, stores: Sequence[EnergyTerm]) -> Text:
    """How the forces in a table were found, and their signs."""
    if all(store.path is None or is_bar(work, store) for store in stores):
        return say.BY_JOINTS if any(store.path for store in stores) else say.IN_SPRINGS
    bent = [store for store in stores if store.mode == "bending"]
    sentences = [say.CUTTING]
    if bent and work.structure.in_space:
        start, end = (f"${points(node)}$" for node in work.structure.members[bent[0].member].ends)
        sentences.append(say.SPACE_SIGN.format(member=work.member_name(bent[0].member), start=start, end=end))
    elif bent:
        sign = moment_sign(work.structure, tuple(store.member for store in bent), work.scope.sample)
        sentences.append(say.MOMENT_SIGN.format(M=f"${work.letter(bent[0].effort)}$", sign=sign))
    flexible = {store.member for store in work.energy.stores}
    if rigid := [index for index in range(len(work.structure.members)) if index not in flexible]:
        sentences += [say.RIGID.format(members=", ".join(map(work.member_name, rigid)))] * bool(flexible)
    return joined(*sentences)


def force_table(
    work: Working, stores: Sequence[EnergyTerm], forms: Sequence[Linear], added: int
) -> tuple[list[list[Text | str]], list[str]]:
    """A header and a row for each store: its member, its abscissa and its force. Callers then add columns.

    A force too long for the room that those `added` leave is written in the equations returned.
    """
    only_bars = all(store.path is None or is_bar(work, store) for store in stores)
    header = [say.BAR, say.LENGTH] if only_bars else [say.MEMBER, say.ABSCISSA]
    only_springs = all(store.path is None for store in stores)
    header = [say.ELEMENT, say.STIFFNESS] if only_springs else header
    rows: list[list[Text | str]] = [[*header, say.EFFORT]]
    equations, previous = [], None
    for store, form in zip(stores, forms, strict=True):
        force = work.tex(form, store.path)
        if len(form) == 1 and (store.path is None or is_bar(work, store)):
            [(cause, factor)] = form.items()
            if factor == 1 and cause in work.letters and cause in work.steps and work.steps[cause].is_Symbol:
                force += f" = <<{work.steps[cause].name}>>"
        if store.path is None:
            node = work.statics.unknowns[next(iter(store.effort.form))].node
            stiffness = f"${work.board.tex(store.stiffness)}$" if only_springs else ""
            rows.append([say.SPRING.format(node=f"${points(node)}$"), stiffness, f"${force}$"])
            continue
        letter = work.letter(store.effort)
        cell = force if is_bar(work, store) else f"{letter} = {force}"
        if len(_MARKUP.sub("", force)) > 42 - 10 * added:
            cell = f"{letter}^{{{''.join(store.path.member.ends)}}}"
            equations.append(f"{cell} = {force}")
        place: list[Text | str] = [work.member_name(store.member), span_of(work, store.path)]
        rows.append([*(["", ""] if store.member == previous else place), f"${cell}$"])
        previous = store.member
    return rows, equations


def span_of(work: Working, path: MemberPath) -> Text:
    extent = work.board.tex(path.line.extent.xreplace(work.steps))
    if path.member.bar:
        return Text.of(f"${extent}$")
    limits = rf"$0 \le {work.board.tex(work.abscissa(path))} \le {extent}$"
    return say.FROM.format(range=limits, origin=f"${points(path.origin)}$")


def slope_tex(work: Working, store: EnergyTerm, cause: sp.Expr) -> str:
    """The derivative of a store's force by a redundant or a load."""
    return work.tex(Linear({sp.S.One: store.resolved[cause]}), store.path) if cause in store.resolved else "0"


def integral_tex(work: Working, store: EnergyTerm, force: Linear, cause: sp.Expr) -> str:
    """One term of a derivative of the energy, before it is integrated."""
    assert store.stiffness is not None
    value, slope = work.tex(force, store.path), slope_tex(work, store, cause)
    parts = [value, *[slope] * (slope != "1")]
    is_uniform = store.path is None or (is_bar(work, store) and store.varying == 1)
    if store.path and is_uniform:
        parts.append(work.board.tex(store.path.line.extent.xreplace(work.steps)))
    factors = r"\,".join(tex if _SYMBOL.fullmatch(tex) else rf"\left({tex}\right)" for tex in parts)
    stiffness = work.board.tex(store.stiffness * varying_along(work, store))
    if store.path is None or is_uniform:
        return rf"\frac{{{factors}}}{{{stiffness}}}"
    line = store.path.line
    element = rf"\mathrm{{d}}{work.board.tex(work.abscissa(store.path))}"
    if line.radius:
        radius = work.board.tex(line.radius.xreplace(work.steps))
        element = (radius if _is_plain(line.radius) else rf"\left({radius}\right)") + r"\," + element
    limits = rf"\int_0^{{{work.board.tex(line.extent.xreplace(work.steps))}}}"
    if store.varying != 1:
        return rf"{limits} \frac{{{factors}}}{{{stiffness}}}\,{element}"
    return rf"\frac{{1}}{{{stiffness}}} {limits} {factors}\,{element}"


def varying_along(work: Working, store: EnergyTerm) -> sp.Expr:
    """The varying factor of a stiffness, as a function of the store's own abscissa."""
    if store.path is None or store.varying == 1:
        return sp.S.One
    s, member = work.abscissa(None), store.path.member
    distance = s if store.path.origin == member.start else store.path.line.extent.xreplace(work.steps) - s
    return store.varying.xreplace({member.along: distance})


def write_section_integrals(work: Working) -> None:
    """The integrals of the powers of the abscissa over each varying stiffness. Few of them get printed."""
    s, written = work.abscissa(None), set()
    for store in work.energy.stores:
        if store.path is None or store.varying == 1 or (store.member, store.key) in written:
            continue
        written.add((store.member, store.key))
        assert store.stiffness is not None
        length, varying = store.path.line.extent.xreplace(work.steps), varying_along(work, store)
        _require_positive(work, store, store.stiffness * varying, length)
        ends = "".join(store.path.member.ends)
        letter = work.scope.free_symbol({"EI": "J", "EA": "K", "GJ": "H"}[store.key], "C", "D")
        names = [work.scope.fresh(f"{store.key}_{ends}_{power}") for power in range(MAX_POWER + 1)]
        origin = f"${points(store.path.origin)}$"
        work.note(
            say.VARYING.format(
                member=work.member_name(store.member), s=f"${work.board.tex(s)}$", origin=origin
            ),
            only=names,
        )
        for power, name in enumerate(names):
            body = s**power / varying
            tex = work.board.tex
            lead = rf"\int_0^{{{tex(length)}}} {tex(body)}\,\mathrm{{d}}{tex(s)}"
            symbol = work.scope.free_symbol(f"{letter}_{{{power},{ends}}}")
            step = work.step(
                name,
                sp.Integral(body, (s, 0, length)),
                symbol=symbol,
                lead=lead,
                display="result",
                positive=True,
            )
            work.steps[section_integral(store.member, store.key, power)] = step
            work.amplification[step] = 1.0


def _require_positive(work: Working, store: EnergyTerm, stiffness: sp.Expr, length: sp.Expr) -> None:
    """The quadrature is exact to many digits only if the stiffness stays well away from zero."""
    s = work.abscissa(None)
    stiffness = stiffness.xreplace(dict.fromkeys(work.scope.valueless.values(), sp.S.One))
    along = [stiffness.xreplace({s: length * sp.Rational(rank, 8)}) for rank in range(9)]
    values = [number(value, work.scope.sample.reference) for value in along]
    if min(values) <= max(values) / 1000:
        name = "-".join(work.structure.members[store.member].ends)
        cause = f"The {store.key} of {name} is not positive all along, or varies more than 1000-fold."
        raise InputError(cause, "Correct it, or split the member.")
    texts = ", ".join(work.board.formula(value).text for value in along[::2])
    work.board.require(f"1000*min({texts}) > max({texts})")


def _is_plain(expr: sp.Expr) -> bool:
    return not expr.is_Add and expr.as_coeff_Mul()[0] == 1 and sp.denom(expr) == 1
