"""Formulas that would be out by a factor 2 pi, which no dimension shows.

A speed in rpm enters a formula as an angular speed, in rad/s, and a frequency in Hz as cycles a second.
"""

from collections.abc import Iterator, Mapping

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.derivation import Derivation
from menabrea.problems.template import Template
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.formula.nodes import Name, Node, Number, Power, Product, Sum, walk
from menabrea.quantities.units import MOMENT, Turning, Unit, parse_unit

_PI = Name("pi")
_SPEED_TIMES_PI = MessageKind(
    "speed-times-pi",
    Text(
        "« {name} », en {unit}, compte déjà comme une vitesse angulaire : le facteur 2π/60 serait appliqué "
        "deux fois.",
        "'{name}', in {unit}, already counts as an angular speed: the factor 2π/60 would be applied twice.",
    ),
    Text(
        "Écrivez P/{name} pour un couple, sans 2*pi ni 60. Si ce facteur a une autre raison, passez par une "
        "étape en rad/s.",
        "Write P/{name} for a torque, with no 2*pi and no 60. If that factor has another reason, go through "
        "a step in rad/s.",
    ),
)
_SPEED_OVER_PI = MessageKind(
    "speed-over-pi",
    Text(
        "Un résultat en {unit} est converti depuis des rad/s : le facteur 60/2π serait appliqué deux fois.",
        "A result in {unit} is converted from rad/s: the factor 60/2π would be applied twice.",
    ),
    Text(
        "Écrivez la vitesse angulaire, comme P/T. Si ce facteur a une autre raison, passez par une étape "
        "en rad/s.",
        "Write the angular speed, like P/T. If that factor has another reason, go through a step in rad/s.",
    ),
)
_FREQUENCY_AS_SPEED = MessageKind(
    "frequency-as-speed",
    Text(
        "« {name} », en Hz, compte des tours par seconde et non des radians : il manque un facteur 2π.",
        "'{name}', in Hz, counts turns a second and not radians: a factor 2π is missing.",
    ),
    Text("Écrivez 2*pi*{name} pour la vitesse angulaire.", "Write 2*pi*{name} for the angular speed."),
)
_SPEED_AS_FREQUENCY = MessageKind(
    "speed-as-frequency",
    Text(
        "Un résultat en Hz compte des tours par seconde et non des radians : il manque un facteur 2π.",
        "A result in Hz counts turns a second and not radians: a factor 2π is missing.",
    ),
    Text("Divisez la vitesse angulaire par 2*pi.", "Divide the angular speed by 2*pi."),
)


def check_speeds(template: Template, derivation: Derivation) -> None:
    """Only what the author wrote is looked at: a derived formula may well have pi beside a speed."""
    units = {name: given.unit for name, given in template.givens.items()}
    units |= {name: step.unit for name, step in derivation.steps.items()}
    if any(unit.turning for unit in units.values()):
        for place, text, result in _written(template, units):
            formula = Formula(text)
            with located(place):
                _check(formula.tree, {name: units[name] for name in formula.names & units.keys()}, result)


def _written(template: Template, units: Mapping[str, Unit]) -> Iterator[tuple[Text | str, str, Unit]]:
    """The formulas that may hold a speed, each with its place and the unit of its result."""
    pure, force, torque = map(parse_unit, ("", "N", "N*m"))
    yield from (
        (template.place_of(n), spec.formula, units[n]) for n, spec in template.specs.items() if spec.formula
    )
    yield from (("constraints", text, pure) for text in template.constraints)
    for number, load in enumerate(template.structure.loads if template.structure else (), 1):
        for texts, unit in ((load.force, force), (load.line, force), (load.couple, torque)):
            yield from ((f"structure, loads {number}", text, unit) for text in texts or ())
    for section in filter(None, (template.section, *template.sections.values())):
        for key, unit in {"N": force, "Vy": force, "Mt": torque, "Mz": torque, "My": torque}.items():
            if text := getattr(section.forces, key, None):
                yield f"forces, {key}", text, unit


def _check(tree: Node, units: Mapping[str, Unit], result: Unit) -> None:
    """`units` are those of the names in the formula."""
    rates = {node: unit for node in walk(tree) if (unit := _unit_of(node, units)) and unit.turning}
    if not (rates or result.turning):
        return
    kinds: dict[Turning | None, Node] = {unit.turning: node for node, unit in rates.items()}
    for product in (node for node in walk(tree) if isinstance(node, Product)):
        factors = list(_factors(product, 1))
        for node, side in factors:
            if node in rates and rates[node].turning == "turns" and _converts(factors, side):
                raise InputError(_SPEED_TIMES_PI(name=_name(node), unit=rates[node].text))
    if result.turning == "turns" and _converts(list(_factors(tree, 1)), -1):
        raise InputError(_SPEED_OVER_PI(unit=result.text))
    if _PI in walk(tree):
        return
    # A power and a frequency give a torque through 2 pi, and the energy of a cycle without it.
    dimensions = {unit.dimension for unit in (*units.values(), result) if not unit.text.endswith("J")}
    is_angular = result.turning in ("turns", "angle")
    if "cycles" in kinds and len(kinds) == 1:
        power = MOMENT * rates[kinds["cycles"]].dimension
        if is_angular or {MOMENT, power} <= dimensions:
            raise InputError(_FREQUENCY_AS_SPEED(name=_name(kinds["cycles"])))
    is_from_speed = kinds or {MOMENT, MOMENT * result.dimension} <= dimensions
    if result.turning == "cycles" and "cycles" not in kinds and is_from_speed:
        raise InputError(_SPEED_AS_FREQUENCY())


def _unit_of(node: Node, units: Mapping[str, Unit]) -> Unit | None:
    return units.get(node.name) if isinstance(node, Name) else node.unit if isinstance(node, Number) else None


def _name(node: Node) -> str:
    if isinstance(node, Name):
        return node.name
    assert isinstance(node, Number) and node.unit
    return f"{node.value:g}[{node.unit.text}]"


def _converts(factors: list[tuple[Node, int]], side: int) -> bool:
    """Whether a product has a part of 2 pi/60, with pi on that side of its bar."""
    return (_PI, side) in factors or any((Number(count), -side) in factors for count in (30, 60))


def _factors(node: Node, side: int) -> Iterator[tuple[Node, int]]:
    """Each factor with its side of the bar, 1 or -1."""
    match node:
        case Product(above, below):
            for parts, own in ((above, side), (below, -side)):
                for part in parts:
                    yield from _factors(part, own)
        case Power(base, Number()) | Sum(((_, base),)):
            yield from _factors(base, side)
        case _:
            yield node, side
