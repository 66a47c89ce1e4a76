"""The format of a template, `templates/<problem>.toml`."""

from functools import cached_property
from typing import Any, Literal

from pydantic import Field

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest
from menabrea.problems.asks import Ask
from menabrea.problems.bank import Level
from menabrea.problems.derivation import Display
from menabrea.problems.fallback import FallbackSpec
from menabrea.problems.parameters import DomainSpec, Parameter, ParameterSet, SetOption
from menabrea.problems.schema import QuantityField, Spec, TexField, TextField, UnitField
from menabrea.problems.sections.spec import SectionSpec
from menabrea.problems.stress.spec import StressSpec
from menabrea.problems.structures.fixed_values import with_values_named
from menabrea.problems.structures.spec import StructureSpec
from menabrea.problems.working_units import usual_system
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.formula.grammar import KEYWORDS, NAME

ForceUnit = Literal["N", "daN", "kN", "MN", "lbf", "kip"]
LengthUnit = Literal["mm", "cm", "m", "in", "ft"]

_NAME_USED_TWICE = MessageKind(
    "name-used-twice",
    Text("Ce nom est employé deux fois.", "This name is used twice."),
    Text("Renommez l’un des deux.", "Rename one of the two."),
)
_QUESTION = Text("question « {name} »", "question '{name}'")
_STEP = Text("étape « {name} »", "step '{name}'")
_UNKNOWN_SET = MessageKind(
    "unknown-set", Text("Jeu de valeurs inconnu : « {name} ».", "Unknown set '{name}'.")
)
_SET_WITHOUT_VALUE = MessageKind(
    "set-without-value",
    Text("Le jeu de valeurs « {name} » ne lui donne aucune valeur.", "The set '{name}' gives it no value."),
    Text("Donnez-lui-en une dans chaque option.", "Give it one in every option."),
)
_OPTION = Text("sets, {name}, option « {option} »", "sets, {name}, option '{option}'")
_OPTION_VALUES_MISMATCH = MessageKind(
    "option-values-mismatch",
    Text(
        "Ses valeurs ne correspondent pas aux paramètres du jeu.",
        "Its values do not match the set's parameters.",
    ),
    Text(
        'Donnez chaque paramètre marqué set = "{name}", et aucun autre : {members}.',
        'Give each parameter marked set = "{name}", and no other: {members}.',
    ),
)
_INVALID_NAME = MessageKind(
    "invalid-name",
    Text("« {name} » ne peut pas servir de nom.", "'{name}' cannot be a name."),
    Text(
        "Commencez par une lettre, suivie de lettres, de chiffres ou de _, comme dans R_B.",
        "Use a letter, then letters, digits or _, like R_B.",
    ),
)


class ParameterSpec(DomainSpec):
    in_set: str | None = Field(None, alias="set")
    reference: QuantityField | None = None
    symbol: TexField | None = None
    text: TextField | None = None

    def forms(self) -> list[object]:
        return [*super().forms(), self.in_set]


class OptionSpec(Spec):
    name: str
    text: TextField
    values: dict[str, QuantityField]


class SetSpec(Spec):
    """The first option is the reference."""

    text: TextField
    options: list[OptionSpec] = Field(min_length=1)


class StepSpec(Ask):
    """A step or a question. With no `formula`, a model or the solution file derives it."""

    name: str
    text: TextField | None = None
    formula: str | None = None
    unit: UnitField | None = None
    symbol: TexField | None = None
    explain: TextField | None = None
    lead: TexField | None = None
    choices: dict[str, TextField] = {}
    display: Display | None = None
    helper: bool = False
    positive: bool | None = None
    scale: str | None = None


class MistakeSpec(Spec):
    """`question` may also name a step that is never asked."""

    question: str
    formula: str
    text: TextField
    name: str | None = None


class Template(Spec):
    """`wording` holds the sentences that a solution file calls by key."""

    format: Literal[1] = 1
    title: TextField
    topic: str = "other"
    level: Level | None = None
    picture: str | None = None
    statement: TextField
    constraints: list[str] = []
    default: list[str] | None = Field(None, min_length=1)
    working_units: tuple[ForceUnit, LengthUnit] | None = None
    parameters: dict[str, ParameterSpec] = {}
    sets: dict[str, SetSpec] = {}
    structure: StructureSpec | None = None
    section: SectionSpec | None = None
    sections: dict[str, SectionSpec] = {}
    stress: StressSpec | None = None
    step: list[StepSpec] = []
    question: list[StepSpec] = Field(min_length=1)
    mistake: list[MistakeSpec] = []
    wording: dict[str, TextField] = {}
    fallback: FallbackSpec | None = None

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return with_values_named(data)

    @cached_property
    def specs(self) -> dict[str, StepSpec]:
        """Steps and questions by name."""
        specs: dict[str, StepSpec] = {}
        for spec in [*self.step, *self.question]:
            with located(self.place_of(spec.name)):
                check_name(spec.name)
                if spec.name in specs or spec.name in self.parameters:
                    raise InputError(_NAME_USED_TWICE())
            specs[spec.name] = spec
        return specs

    def place_of(self, name: str) -> Text:
        return (_QUESTION if any(spec.name == name for spec in self.question) else _STEP).fill(name=name)

    @cached_property
    def givens(self) -> dict[str, Parameter]:
        givens = {}
        for name, spec in self.parameters.items():
            with located(f"parameters, {name}"):
                check_name(name)
                givens[name] = self._parameter(name, spec)
        return givens

    def _parameter(self, name: str, spec: ParameterSpec) -> Parameter:
        reference = spec.reference
        if spec.in_set is not None:
            if spec.in_set not in self.sets:
                raise InputError(_UNKNOWN_SET(name=spec.in_set, remedy=suggest(spec.in_set, self.sets)))
            reference = reference or self.sets[spec.in_set].options[0].values.get(name)
        model = reference or spec.value or spec.start or (spec.among[0] if spec.among else None)
        if model is None:
            raise InputError(_SET_WITHOUT_VALUE(name=spec.in_set))
        values = spec.values(model.unit)
        middle = reference.value if reference else values[(len(values) - 1) // 2]
        return Parameter(name, spec.symbol or symbol_tex(name), spec.text, model.unit, values, middle)

    def parameter_sets(self) -> tuple[ParameterSet, ...]:
        sets = []
        for name, spec in self.sets.items():
            members = [member for member, parameter in self.parameters.items() if parameter.in_set == name]
            options = []
            for option in spec.options:
                with located(_OPTION.fill(name=name, option=option.name)):
                    if set(option.values) != set(members):
                        raise InputError(_OPTION_VALUES_MISMATCH(name=name, members=", ".join(members)))
                    values = {
                        member: option.values[member].to(self.givens[member].unit) for member in members
                    }
                options.append(SetOption(option.name, option.text, values))
            sets.append(ParameterSet(name, spec.text, tuple(options)))
        return tuple(sets)

    @cached_property
    def units(self) -> tuple[str, str]:
        """The units of force and length in which the correction substitutes numbers."""
        return self.working_units or usual_system([given.unit for given in self.givens.values()])


def check_name(name: str) -> None:
    if not NAME.fullmatch(name) or name in KEYWORDS or name == "pi":
        raise InputError(_INVALID_NAME(name=name))
