"""The statics of the correction: lengths, the count of unknowns, the equations and what they give."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations, groupby

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear, eliminate
from menabrea.mechanics.structures.statics import EquilibriumEquation
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, listed
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.pictures import write_free_body
from menabrea.problems.structures.energy.step_writer import READABLE, Working, dimension_of
from menabrea.problems.structures.question_wording import enumerated, joined, points

_LINE = 64
_LETTERS = {"length": "L", "projection": "p", "radius": "R", "angle": r"\alpha"}


def write_geometry(work: Working) -> None:
    """The lengths and angles that have a symbol, and what the formulas require of every draw."""
    for symbol, (member, kind, value) in work.statics.skeleton.geometry.defined.items():
        index, lines = "".join(member.ends), work.statics.skeleton.geometry.lines
        alike = [work.member_name(rank) for rank, line in enumerate(lines) if line.extent == symbol]
        work.steps[symbol] = work.step(
            work.scope.fresh(f"{kind}_{index}"),
            value.xreplace(work.steps),
            symbol=work.scope.free_symbol(f"{_LETTERS[kind]}_{{{index}}}"),
            explain=say.DEFINED[kind].format(member=listed(alike or [f"${points(*member.ends)}$"])),
            unit="rad" if kind == "angle" else None,
            positive=True,
        )
    for condition in dict.fromkeys(work.statics.conditions):
        formula = work.board.formula(
            " > ".join(work.board.formula(side.xreplace(work.steps)).text for side in condition.test.args)
        )
        if not formula(work.scope.sample.reference):
            raise InputError(condition.otherwise, "Change a 'reference' value.")
        work.board.require(formula.text)


def write_equations(work: Working) -> None:
    statics = work.statics
    served = [work.names[symbol] for symbol in statics.unknowns]
    work.note(_count(work), only=served)
    if not work.quiet and served:
        write_free_body(work, " ".join(served))
    needs = work.quoted(equation.form for equation in statics.equations if equation.of in ("whole", "hinge"))
    whole = [equation for equation in (*statics.overall, *statics.equations) if equation.of == "whole"]
    if hung := _of_hung_part(work):
        text = say.HUNG[hung[0].of].format(nodes=f"${points(*hung[0].nodes)}$")
        needs = work.quoted(equation.form for equation in statics.equations)
        work.note(text, *_printed(work, hung), only=served, needs=needs)
    elif work.structure.supports:
        work.note(say.WHOLE, *_printed(work, whole), only=served, needs=needs)
    at_hinges = (equation for equation in statics.equations if equation.of == "hinge")
    for (node, *side), equations in groupby(at_hinges, lambda equation: equation.nodes):
        text = say.HINGE.format(node=f"${points(node)}$", side=listed([f"${points(end)}$" for end in side]))
        work.note(text, *_printed(work, equations), only=served)
    if work.energy.idle:
        letters = [work.board.tex(work.letters[symbol]) for symbol in work.energy.idle]
        forces = listed([f"${letter}$" for letter in letters])
        work.note(say.IDLE.format(forces=forces, zero=f"${' = '.join(letters)} = 0$"), only=served)
    for form in (work.energy.real(equation.form) for equation in hung or whole):
        if len(form) == 1:
            # One that is asked stays, so that a wrong answer carries.
            work.nil |= {x for x in form if x in statics.solved and work.names[x] not in work.asks}


def anchors(work: Working) -> list[str]:
    """The pins that hold one bar each, if a single part hangs from them.

    A teacher isolates that part and cuts the bars: the equilibrium of the whole would be a detour.
    """
    statics, structure = work.statics, work.structure
    released = {
        statics.unknowns[x].node for x in statics.redundants if statics.unknowns[x].kind == "reaction"
    }
    pins = [
        node
        for node, support in structure.supports.items()
        if [structure.members[index].bar for index in structure.members_at(node)] == [True]
        and len(support.held) == 2 + structure.in_space
        and node not in released
    ]
    return pins if len(statics.skeleton.bodies) == len(pins) + 1 else []


def _of_hung_part(work: Working) -> list[EquilibriumEquation]:
    pins = anchors(work)
    return [e for e in work.statics.equations if pins and e.of in say.PART and e.node not in pins]


def write_unknowns(work: Working) -> None:
    """The unknowns that statics gives, in the order in which one equation after another yields them."""
    statics = work.statics
    waiting = list(statics.solved)
    reactions = [symbol for symbol in waiting if statics.unknowns[symbol].kind == "reaction"]
    hung = _of_hung_part(work)
    if statics.redundants:
        work.note(say.BACK_TO_STATICS, only=[work.names[symbol] for symbol in waiting])
    elif hung:
        work.note(say.HENCE, only=[work.names[symbol] for symbol in waiting])
    elif len(reactions) == sum(e.of in ("whole", "hinge") for e in (*statics.overall, *statics.equations)):
        work.note(say.HENCE, only=[work.names[symbol] for symbol in reactions])
    order = ("whole", "hinge", "body", "joint")
    equations = sorted((*statics.overall, *statics.equations), key=lambda equation: order.index(equation.of))
    if hung:
        equations = [
            *hung,
            *(equation for equation in equations if equation.of != "whole" and equation not in hung),
        ]
    plan: list[tuple[list[EquilibriumEquation], dict[sp.Expr, Linear]]] = []
    while waiting:
        # Finish with a joint before going to the next.
        last = _part_of(plan[-1][0]) if plan else None
        plan.append(
            _next_solved(work, sorted(equations, key=lambda e: _part_of([e]) != last or not last), waiting)
        )
        waiting = [symbol for symbol in waiting if symbol not in plan[-1][1]]
    for _, run in groupby(plan, lambda stage: _part_of(stage[0]) or id(stage)):
        stages = list(run)
        used = [equation for equations_used, _ in stages for equation in equations_used]
        found = {symbol: form for _, solved in stages for symbol, form in solved.items()}
        names = [work.names[symbol] for symbol in found]
        for (of, nodes), alike in groupby(used, lambda equation: (equation.of, equation.nodes)):
            if of in say.PART and not (hung and nodes == hung[0].nodes):
                printed = list(alike)
                needs = work.quoted(work.energy.real(equation.form).without(found) for equation in printed)
                text = say.PART[of].format(nodes=f"${points(*nodes)}$")
                work.note(text, *_printed(work, printed), only=names, needs=needs)
        if not used:
            work.note(say.TOGETHER, only=names)
        for symbol, form in found.items():
            dimension, letter = dimension_of(statics.unknowns[symbol]), work.board.tex(work.letters[symbol])
            work.steps[symbol] = work.result(work.names[symbol], form, dimension, symbol=letter)


def _part_of(used: Sequence[EquilibriumEquation]) -> tuple[str, ...] | None:
    """The nodes of the joint or body whose equilibrium these equations are."""
    return used[0].nodes if used and used[0].of in say.PART else None


def _next_solved(
    work: Working, equations: Sequence[EquilibriumEquation], waiting: list[sp.Expr]
) -> tuple[list[EquilibriumEquation], dict[sp.Expr, Linear]]:
    """One equation with one unknown left, else two with the same two, else the solver's own result."""
    left = [(equation, [symbol for symbol in waiting if symbol in equation.form]) for equation in equations]
    singles = [([equation], symbols) for equation, symbols in left if len(symbols) == 1]
    doubles = [pair for pair in left if len(pair[1]) == 2]
    pairs = [([a, b], symbols) for (a, symbols), (b, others) in combinations(doubles, 2) if symbols == others]
    for used, symbols in singles + pairs:
        solved, _, pivots = eliminate(work.algebra, [work.energy.real(e.form) for e in used], symbols, 10_000)
        if len(solved) == len(symbols) and not any(
            work.algebra.is_zero(pivot, at_reference=True) for pivot in pivots
        ):
            return used, solved
    return [], {waiting[0]: work.definitions[waiting[0]]}


def _printed(work: Working, equations: Iterable[EquilibriumEquation]) -> list[str]:
    lines: list[tuple[str, int]] = []
    for equation in equations:
        axis = equation.component[-1]
        if len(equation.component) == 1:
            total = f"F_{axis}"
        else:
            total = f"M_{{{axis * work.structure.in_space}/{equation.node}}}"
        form = equation.form.without(work.statics.dummies)
        if form and work.length_of(form) <= 3 * READABLE:
            lines.append((rf"\sum {total} = {work.tex(form)} = 0", work.length_of(form) + 10))
    return packed(lines)


def packed(equations: Iterable[tuple[str, int]]) -> list[str]:
    """Equations, each with its rough length, several to a line where they are short."""
    lines: list[str] = []
    room = 0
    for tex, length in equations:
        if length <= room:
            lines[-1] += rf" \,;\qquad {tex}"
        else:
            lines.append(tex)
            room = _LINE
        room -= length
    return lines


def _count(work: Working) -> Text:
    statics = work.statics
    kinds = Counter(unknown.kind for unknown in statics.unknowns.values())
    parts = [joined(f"{count} ", say.UNKNOWNS[kind][count > 1]) for kind, count in kinds.items()]
    unknowns = enumerated(parts)
    useful = len(statics.equations) - statics.freedoms
    at_hinges = sum(equation.of == "hinge" for equation in statics.equations)
    count = say.COUNT.format(
        unknowns=unknowns,
        equations=say.EQUATIONS.format(count=useful) if useful else say.NO_EQUATION,
        hinges=say.HINGE_COUNT[at_hinges > 1].format(count=at_hinges) if at_hinges else "",
    )
    degree = len(statics.redundants)
    sentences = [count, say.INDETERMINATE.format(degree=degree) if degree else say.DETERMINATE]
    for member, node in statics.skeleton.cuts.items():
        forces = [
            (say.ABOUT if len(unknown.component) == 2 else say.ALONG).format(
                force=forces_named(work, [symbol]), axis=f"${unknown.component[-1]}$"
            )
            for symbol, unknown in statics.unknowns.items()
            if unknown.kind == "cut" and unknown.member == member
        ]
        fields = {"member": work.member_name(member), "node": f"${points(node)}$"}
        sentences.append(say.CUT.format(**fields, forces=enumerated(forces)))
    if degree:
        sentences.append(say.CHOICE[degree > 1].format(forces=forces_named(work, statics.redundants)))
    return joined(*sentences)


def forces_named(work: Working, symbols: Iterable[sp.Expr]) -> Text:
    return listed([f"${work.board.tex(work.letters[symbol])}$" for symbol in symbols])
