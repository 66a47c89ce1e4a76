"""What a problem draws from when an exam's own values leave its usual ranges no fair draw."""

from dataclasses import replace

from pydantic import Field

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest
from menabrea.problems.parameters import DomainSpec
from menabrea.problems.problem import Problem
from menabrea.problems.schema import Spec

_UNKNOWN = MessageKind(
    "fallback-of-unknown-name",
    Text(
        "« {name} » ne figure pas ainsi dans le reste du modèle.",
        "'{name}' does not stand so in the rest of the template.",
    ),
)


class FallbackSpec(Spec):
    """Other ranges for some `parameters`, and the constraints to go `without`."""

    parameters: dict[str, DomainSpec] = Field(default_factory=dict)
    without: list[str] = Field(default_factory=list)


def with_fallback(problem: Problem, spec: FallbackSpec) -> Problem:
    optional = [rule.text for rule in problem.constraints if rule not in problem.requirements]
    drawn = [name for name, given in problem.parameters.items() if given.values]
    for key, names, known in (("parameters", spec.parameters, drawn), ("without", spec.without, optional)):
        for name in names:
            if name not in known:
                raise InputError(_UNKNOWN(name=name, remedy=suggest(name, known), place=f"fallback, {key}"))
    parameters = dict(problem.parameters)
    for name, domain in spec.parameters.items():
        with located(f"fallback, parameters, {name}"):
            values = domain.values(parameters[name].unit)
            problem.check_sign(name, min(values))
        parameters[name] = replace(parameters[name], values=values)
    constraints = tuple(rule for rule in problem.constraints if rule.text not in spec.without)
    return replace(problem, fallback=replace(problem, parameters=parameters, constraints=constraints))
