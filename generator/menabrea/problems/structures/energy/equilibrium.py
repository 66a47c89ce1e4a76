"""The statics of the correction: lengths, the count of unknowns, the equations and what they give."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations, groupby

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear, eliminate
from menabrea.mechanics.structures.model import COMPONENTS, IN_PLANE
from menabrea.mechanics.structures.statics import EquilibriumEquation
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, listed
from menabrea.messages.message import MessageKind
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.free_bodies import write_free_body, write_joint
from menabrea.problems.structures.energy.worked_structure import READABLE, WorkedStructure
from menabrea.problems.structures.question_wording import concatenated, enumerated, points
from menabrea.problems.structures.result_requests import Reaction, reaction_form
from menabrea.problems.structures.step_writer import action_dimension

_LINE = 64
_LETTERS = {"length": "L", "projection": "p", "shadow": "p", "radius": "R", "angle": r"\alpha"}

_REFERENCE_BREAKS_ASSUMPTION = MessageKind(
    "reference-breaks-assumption",
    Text("{fault}", "{fault}"),
    Text("Changez une valeur « reference ».", "Change a 'reference' value."),
)


def write_geometry(worked: WorkedStructure) -> None:
    """The lengths and angles that have a symbol, and what the formulas require of every draw."""
    for symbol, (member, kind, value) in worked.statics.skeleton.geometry.defined.items():
        index, lines = "".join(member.ends), worked.statics.skeleton.geometry.lines
        alike = [worked.member_name(rank) for rank, line in enumerate(lines) if line.extent == symbol]
        worked.steps[symbol] = worked.write_step(
            worked.scope.fresh(f"{kind}_{index}"),
            value.xreplace(worked.steps),
            symbol=worked.scope.free_symbol(f"{_LETTERS[kind]}_{{{index}}}"),
            explain=say.DEFINED[kind].format(member=listed(alike or [f"${points(*member.ends)}$"])),
            unit="rad" if kind == "angle" else None,
            positive=True,
        )
    for condition in dict.fromkeys(worked.statics.conditions):
        formula = worked.board.formula(
            " > ".join(worked.board.formula(side.xreplace(worked.steps)).text for side in condition.test.args)
        )
        if not formula(worked.scope.sample.reference):
            raise InputError(_REFERENCE_BREAKS_ASSUMPTION(fault=condition.otherwise))
        worked.board.require(formula.text)


def write_equations(worked: WorkedStructure) -> None:
    statics = worked.statics
    served = [worked.names[symbol] for symbol in statics.unknowns]
    if worked.live_unknowns():
        worked.write_note(_count(worked), only=served)
    reactions = [worked.names[x] for x, unknown in statics.unknowns.items() if unknown.kind == "reaction"]
    by_whole = reactions if _starts_at_joints(worked) else served
    write_free_body(worked, by_whole)
    _write_resolved(worked, served)
    if (hung := _of_hung_part(worked)) and hung[0].of == "joint":
        write_joint(worked, hung[0].node, served)
    needs = worked.quoted(
        equation.form for equation in statics.equations if equation.of in ("whole", "hinge")
    )
    whole = [equation for equation in (*statics.overall, *statics.equations) if equation.of == "whole"]
    if hung:
        text = say.HUNG[hung[0].of].format(nodes=f"${points(*hung[0].nodes)}$")
        needs = worked.quoted(equation.form for equation in statics.equations)
        worked.write_note(text, *_printed(worked, hung), only=served, needs=needs)
    elif worked.structure.supports:
        worked.write_note(say.WHOLE, *_printed(worked, whole), only=by_whole, needs=needs)
    hinges = [equation for equation in statics.equations if equation.of == "hinge"]
    for (node, *side), equations in groupby(hinges, lambda equation: equation.nodes):
        text = say.HINGE.format(node=f"${points(node)}$", side=listed([f"${points(end)}$" for end in side]))
        worked.write_note(text, *_printed(worked, equations), only=served)
    if idle := [symbol for symbol in worked.energy.idle if symbol not in worked.dormant]:
        letters = [worked.board.tex(worked.letters[symbol]) for symbol in idle]
        forces = listed([f"${letter}$" for letter in letters])
        worked.write_note(say.IDLE.format(forces=forces, zero=f"${' = '.join(letters)} = 0$"), only=served)
    for form in (worked.energy.real(equation.form) for equation in (*(hung or whole), *hinges)):
        if len(form) == 1:
            # One that is asked stays, so that a wrong answer carries.
            worked.nil |= {x for x in form if x in statics.solved and worked.names[x] not in worked.requests}


def _write_resolved(worked: WorkedStructure, served: list[str]) -> None:
    """How projected loads and inclined reactions enter the equations."""
    statics, structure = worked.statics, worked.structure
    if members := dict.fromkeys(
        structure.member_between(*load.on) for load in statics.skeleton.geometry.shadows
    ):
        names = listed([worked.member_name(member or 0) for member in members])
        worked.write_note(say.PROJECTED.format(members=names), only=served)
    for symbol, unknown in statics.unknowns.items():
        if unknown.component == "n":
            x, y = (
                f"${worked.tex(reaction_form(statics, Reaction(unknown.node, axis)))}$"
                for axis in IN_PLANE[:2]
            )
            worked.write_note(
                say.INCLINED.format(force=forces_named(worked, [symbol]), x=x, y=y), only=served
            )


def anchors(worked: WorkedStructure) -> list[str]:
    """The pins that hold one bar each, if a single part hangs from them.

    A teacher isolates that part and cuts the bars: the equilibrium of the whole would be a detour.
    """
    statics, structure = worked.statics, worked.structure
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


def _starts_at_joints(worked: WorkedStructure) -> bool:
    """Whether it is a space truss with a free joint of three bars, and no reaction is asked.

    Six equations of the whole would then be a detour.
    """
    structure = worked.structure
    return (
        structure.in_space
        and all(member.bar for member in structure.members)
        and not worked.statics.redundants
        and not any(isinstance(request, Reaction) for request in worked.requests.values())
        and any(len(structure.members_at(n)) == 3 and n not in structure.supports for n in structure.nodes)
    )


def _of_hung_part(worked: WorkedStructure) -> list[EquilibriumEquation]:
    pins = anchors(worked)
    return [e for e in worked.statics.equations if pins and e.of in say.PART and e.node not in pins]


def write_unknowns(worked: WorkedStructure) -> None:
    """The unknowns that statics gives, in the order in which one equation after another yields them."""
    statics = worked.statics
    waiting = list(statics.solved)
    reactions = [symbol for symbol in waiting if statics.unknowns[symbol].kind == "reaction"]
    hung = _of_hung_part(worked)
    if worked.live_redundants():
        worked.write_note(say.BACK_TO_STATICS, only=[worked.names[symbol] for symbol in waiting])
    elif hung:
        worked.write_note(say.HENCE, only=[worked.names[symbol] for symbol in waiting])
    elif len(reactions) + statics.is_mechanism * len(statics.left_over) == sum(
        e.of in ("whole", "hinge") for e in (*statics.overall, *statics.equations)
    ):
        worked.write_note(say.HENCE, only=[worked.names[symbol] for symbol in reactions])
    order = ("whole", "hinge", "body", "joint")
    equations = sorted((*statics.overall, *statics.equations), key=lambda equation: order.index(equation.of))
    if hung:
        equations = [
            *hung,
            *(equation for equation in equations if equation.of != "whole" and equation not in hung),
        ]
    plan: list[tuple[list[EquilibriumEquation], dict[sp.Expr, Linear]]] = []
    is_free = _starts_at_joints(worked) and not hung
    joints = [e for e in equations if is_free and e.of == "joint" and e.node not in worked.structure.supports]
    while stage := _at_free_joint(worked, joints, waiting):
        plan.append(stage)
        waiting = [symbol for symbol in waiting if symbol not in stage[1]]
    while waiting:
        # Finish with a joint before going to the next.
        last = _part_of(plan[-1][0]) if plan else None
        plan.append(
            _next_solved(worked, sorted(equations, key=lambda e: _part_of([e]) != last or not last), waiting)
        )
        waiting = [symbol for symbol in waiting if symbol not in plan[-1][1]]
    for _, run in groupby(plan, lambda stage: _part_of(stage[0]) or id(stage)):
        stages = list(run)
        used = [equation for equations_used, _ in stages for equation in equations_used]
        found = {symbol: form for _, solved in stages for symbol, form in solved.items()}
        names = [worked.names[symbol] for symbol in found]
        for (of, nodes), alike in groupby(used, lambda equation: (equation.of, equation.nodes)):
            if of in say.PART and not (hung and nodes == hung[0].nodes):
                alike_by_axis = {equation.component: equation for equation in alike}
                printed = [alike_by_axis[axis] for axis in COMPONENTS if axis in alike_by_axis]
                needs = worked.quoted(worked.energy.real(equation.form) for equation in printed)
                text = say.PART[of].format(nodes=f"${points(*nodes)}$")
                worked.write_note(text, only=names)
                if of == "joint":
                    write_joint(worked, nodes[0], names)
                worked.write_note(None, *_printed(worked, printed), only=names, needs=needs)
        if not used:
            worked.write_note(say.TOGETHER, only=names)
        for symbol, form in found.items():
            dimension, letter = (
                action_dimension(statics.unknowns[symbol].component),
                worked.board.tex(worked.letters[symbol]),
            )
            worked.steps[symbol] = worked.write_result(worked.names[symbol], form, dimension, symbol=letter)


def _part_of(used: Sequence[EquilibriumEquation]) -> tuple[str, ...] | None:
    """The nodes of the joint or body whose equilibrium these equations are."""
    return used[0].nodes if used and used[0].of in say.PART else None


def _at_free_joint(
    worked: WorkedStructure, joints: Sequence[EquilibriumEquation], waiting: list[sp.Expr]
) -> tuple[list[EquilibriumEquation], dict[sp.Expr, Linear]] | None:
    """The next forces at a joint that has three unknowns at most. Of three, the first is found alone."""
    for _, alike in groupby(joints, lambda equation: equation.node):
        equations = list(alike)
        symbols = [symbol for symbol in waiting if any(symbol in equation.form for equation in equations)]
        if not 0 < len(symbols) <= 3:
            continue
        if (stage := _next_solved(worked, equations, symbols))[0]:
            return stage
        forms = [worked.energy.real(equation.form) for equation in equations]
        solved, _, pivots = eliminate(worked.algebra, forms, symbols, 10_000)
        if len(solved) == len(symbols) and not any(
            worked.algebra.is_zero(p, at_reference=True) for p in pivots
        ):
            return equations, {symbols[0]: solved[symbols[0]]}
    return None


def _next_solved(
    worked: WorkedStructure, equations: Sequence[EquilibriumEquation], waiting: list[sp.Expr]
) -> tuple[list[EquilibriumEquation], dict[sp.Expr, Linear]]:
    """One equation with one unknown left, else two with the same two, else the solver's own result."""
    left = [(equation, [symbol for symbol in waiting if symbol in equation.form]) for equation in equations]
    singles = [([equation], symbols) for equation, symbols in left if len(symbols) == 1]
    doubles = [pair for pair in left if len(pair[1]) == 2]
    pairs = [([a, b], symbols) for (a, symbols), (b, others) in combinations(doubles, 2) if symbols == others]
    for used, symbols in singles + pairs:
        solved, _, pivots = eliminate(
            worked.algebra, [worked.energy.real(e.form) for e in used], symbols, 10_000
        )
        if len(solved) == len(symbols) and not any(
            worked.algebra.is_zero(pivot, at_reference=True) for pivot in pivots
        ):
            return used, solved
    return [], {waiting[0]: worked.definitions[waiting[0]]}


def _printed(worked: WorkedStructure, equations: Iterable[EquilibriumEquation]) -> list[str]:
    lines: list[tuple[str, int]] = []
    for equation in equations:
        axis = equation.component[-1]
        if len(equation.component) == 1:
            total = f"F_{axis}"
        else:
            total = f"M_{{{axis * worked.structure.in_space}/{equation.node}}}"
        form = equation.form.without(worked.statics.dummies)
        if form.without(worked.nil) and worked.length_of(form) <= 3 * READABLE:
            lines.append((rf"\sum {total} = {worked.tex(form)} = 0", worked.length_of(form) + 10))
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


def _count(worked: WorkedStructure) -> Text:
    statics = worked.statics
    kinds = Counter(unknown.kind for unknown in worked.live_unknowns())
    parts = [concatenated(f"{count} ", say.UNKNOWNS[kind][count > 1]) for kind, count in kinds.items()]
    unknowns = enumerated(parts)
    redundants = worked.live_redundants()
    useful = kinds.total() - len(redundants)
    at_hinges = sum(e.of == "hinge" and bool(e.form.without(worked.dormant)) for e in statics.equations)
    count = say.COUNT.format(
        unknowns=unknowns,
        equations=say.EQUATIONS[useful > 1].format(count=useful) if useful else say.NO_EQUATION,
        hinges=say.HINGE_COUNT[at_hinges > 1].format(count=at_hinges) if at_hinges else "",
    )
    degree = len(redundants)
    sentences = [count, say.INDETERMINATE.format(degree=degree) if degree else say.DETERMINATE]
    if statics.is_mechanism:
        sentences.append(say.MECHANISM[len(statics.left_over) > 1])
    if worked.dormant:
        live = [unknown.symbol for unknown in worked.live_unknowns()]
        sentences.insert(0, say.DORMANT.format(forces=forces_named(worked, live)))
    for member, node in statics.skeleton.cuts.items():
        forces = [
            (say.ABOUT if len(unknown.component) == 2 else say.ALONG).format(
                force=forces_named(worked, [symbol]), axis=f"${unknown.component[-1]}$"
            )
            for symbol, unknown in statics.unknowns.items()
            if unknown.kind == "cut" and unknown.member == member and symbol not in worked.dormant
        ]
        if not forces:
            continue
        fields = {"member": worked.member_name(member), "node": f"${points(node)}$"}
        sentences.append(say.CUT.format(**fields, forces=enumerated(forces)))
    if degree:
        sentences.append(say.CHOICE[degree > 1].format(forces=forces_named(worked, redundants)))
    return concatenated(*sentences)


def forces_named(worked: WorkedStructure, symbols: Iterable[sp.Expr]) -> Text:
    return listed([f"${worked.board.tex(worked.letters[symbol])}$" for symbol in symbols])
