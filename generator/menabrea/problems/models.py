"""A template's models besides its structure: sections, profiles and a state of stress.

Each result is written when a formula first names it, so any of them may use any other.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from menabrea.figures.toolkit.arranging import in_rows
from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.problems import board_faults
from menabrea.problems.board import Board, attach_models, written_on
from menabrea.problems.derivation import Heading, Step
from menabrea.problems.figure_by_shape import FigureByShape, ShapedFigure
from menabrea.problems.keys import Answers
from menabrea.problems.model_writer import ModelWriter
from menabrea.problems.problem import Problem
from menabrea.problems.sections.catalogue import COLUMNS
from menabrea.problems.sections.derive import Sections
from menabrea.problems.sections.lightest import Lightest
from menabrea.problems.sections.naming import check_sections, sections_of
from menabrea.problems.sections.question_wording import caption_of, question_text
from menabrea.problems.sections.statement_figure import section_figure
from menabrea.problems.stress.derive import PlaneStress
from menabrea.problems.stress.wording import NO_STATE
from menabrea.problems.structures.derive import OTHER_RESULTS
from menabrea.problems.structures.extreme_forces import ExtremeForces
from menabrea.problems.structures.scope import STRUCTURE_USES_ITS_RESULT, Scope
from menabrea.problems.template import StepSpec, Template
from menabrea.problems.tolerance import Tolerance
from menabrea.quantities.formula.evaluation import Formula, Values

_VISIBLE = 0.04
"""By this share, a mistake must stand clear of the key and of the likelier ones."""
_PAGE_WIDTH = 165.0


class Models:
    def __init__(self, board: Board, template: Template) -> None:
        self._board, self._template = board, template
        self._asked = {name: spec for name, spec in template.specs.items() if spec.result and not spec.kind}
        self._is_used = bool(self._asked or sections_of(template) or template.stress)
        self._pending: list[str] = []
        self._lightest: dict[str, Lightest] = {}
        check_sections(template)
        if self._is_used:
            attach_models(board, self._write)

    @property
    def conditions(self) -> list[Formula]:
        return self._writer.conditions if self._is_used else []

    @property
    def questions(self) -> dict[str, Text]:
        """The default wording of each."""
        return {name: self._question_text(spec) for name, spec in self._asked.items()}

    @property
    def catalogues(self) -> dict[str, tuple[tuple[Text, ...], ...]]:
        needed = written_on(self._board)[0].needed_for(spec.name for spec in self._template.question)
        return {name: choice.table(needed) for name, choice in self._lightest.items()}

    def write_properties(self) -> None:
        """After a structure, they come together. Otherwise the order of the questions is the natural one."""
        for spec in [*self._template.question, *self._template.step] if self._template.structure else ():
            if spec.property:
                self._board[spec.name]

    def figure(self, structure: FigureByShape | None, drawn: Figure | None) -> FigureByShape | None:
        """That of the statement, if a model has one. `drawn` is that of the solution file."""
        if not self._is_used:
            return structure.beside(drawn) if structure and drawn else structure
        template, keys = self._template, sections_of(self._template)
        size = 22.0 if len(keys) > 1 else 30.0 if structure else 40.0
        has_origin = any(
            spec.property in ("centroid_y", "centroid_z")
            or isinstance(spec.normal_stress or spec.shear_stress, dict)
            for spec in template.question
        )
        geometries = [self._sections[key].geometry for key in keys]
        largest, sections = max((geometry.size for geometry in geometries), default=0.0), []
        for geometry, spec in zip(geometries, keys.values(), strict=True):
            loaded = self._sections[geometry.key].load_point if spec.forces and spec.forces.at else None
            own = size * max(geometry.size / largest, 0.6) * (0.7 if geometry.is_round else 1)
            lines = [caption_of(template, geometry.key)]
            lines += [f"${force}$" for force in self._sections[geometry.key].stated_forces]
            sections.append(section_figure(geometry, lines, own, has_origin, loaded))
        shapes = ([structure] if structure else []) + ([_joined(sections, [])] if sections else [])
        fixed = [self._stress.figure()] if template.stress else []
        if any(spec.stress for spec in self._asked.values()):
            self._stress.draw()
        fixed += [drawn] if drawn else []
        return _joined(shapes, fixed) if shapes or fixed else None

    def with_telling_mistakes(self, problem: Problem) -> Problem:
        """Without those of the models that no answer would tell from the key, or from a likelier one."""
        guessed = self._writer.guessed if self._is_used else []
        if not guessed:
            return problem
        ordered = sorted(problem.mistakes, key=lambda mistake: mistake.name in guessed)
        answers = Answers(
            replace(problem, mistakes=tuple(ordered)), dict.fromkeys(problem.questions, Tolerance())
        )
        values, telling = problem.evaluate(problem.reference), set()
        for name in problem.questions:
            if isinstance(values.get(name), float):
                taken = [float(values[name])]
                for mistake, answer in answers.mistaken(name, values).items():
                    if not any(math.isclose(float(answer), other, rel_tol=_VISIBLE) for other in taken):
                        taken.append(float(answer))
                        telling.add(mistake)
        return replace(
            problem, mistakes=tuple(m for m in ordered if m.name in telling or m.name not in guessed)
        )

    @cached_property
    def _writer(self) -> ModelWriter:
        return ModelWriter(Scope(self._board, self._template))

    @cached_property
    def _sections(self) -> Sections:
        return Sections(self._writer, lambda: self._extremes)

    @cached_property
    def _extremes(self) -> ExtremeForces:
        forces = self._board.structure().forces
        assert forces
        self._writer.scope.refresh()
        return ExtremeForces(self._writer, forces)

    @cached_property
    def _stress(self) -> PlaneStress:
        assert self._template.stress
        return PlaneStress(self._writer, self._template.stress)

    def _question_text(self, spec: StepSpec) -> Text:
        if spec.lightest:
            return self._lightest[spec.name].question_text()
        return (
            self._stress.question_text(spec)
            if spec.stress
            else question_text(self._board, self._template, spec)
        )

    def _write(self, name: str) -> None:
        spec = self._template.specs.get(name)
        choice, _, column = name.rpartition("_")
        if spec is None and column in COLUMNS and choice in self._asked and self._asked[choice].lightest:
            self._board[choice]
            self._lightest[choice].write_column(column)
        elif spec and name in self._pending:
            circle = " -> ".join([*self._pending[self._pending.index(name) :], name])
            raise InputError(board_faults.CIRCULAR(circle=circle))
        elif spec and spec.kind and self._asked.keys() & {*self._pending}:
            raise InputError(STRUCTURE_USES_ITS_RESULT(chain=" -> ".join([*self._pending, name])))
        elif spec and (spec.formula or name in self._asked):
            self._pending.append(name)
            if spec.formula:
                self._head_formula(spec)
            else:
                self._write_result(spec)
            self._pending.pop()

    def _write_result(self, spec: StepSpec) -> None:
        place = self._template.place_of(spec.name)
        if spec.stress:
            if not self._template.stress:
                raise InputError(NO_STATE(place=place))
            stress = self._stress
            with located(place):
                stress.write(spec)
        elif spec.lightest:
            with located(place):
                self._lightest[spec.name] = Lightest(self._writer, spec)
        else:
            self._sections.write(spec)

    def _head_formula(self, spec: StepSpec) -> None:
        """Write what an author's formula needs. It stays under the last heading if it follows from it."""
        with located(self._template.place_of(spec.name)):
            names = self._board.formula(spec.formula or "").names
        items = written_on(self._board)[0].items
        starts = [rank for rank, item in enumerate(items) if isinstance(item, Heading)]
        recent = {item.name for item in items[starts[-1] :] if isinstance(item, Step)} if starts else set()
        if recent and names.isdisjoint(recent):
            self._writer.heading(OTHER_RESULTS)


def _joined(shapes: Sequence[FigureByShape], fixed: Sequence[Figure]) -> FigureByShape:
    def whole(parts: Sequence[ShapedFigure]) -> ShapedFigure:
        figure = in_rows([*(part.figure for part in parts), *fixed], _PAGE_WIDTH)
        return ShapedFigure(figure, tuple(test for part in parts for test in part.conditions))

    def redrawn(values: Values) -> ShapedFigure:
        return whole([shape.shaped(values) for shape in shapes])

    return FigureByShape(whole([shape.common for shape in shapes]), redrawn)
