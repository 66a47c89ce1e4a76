"""The whole bank, sat by students whose answers come from solvers that know nothing of the record's formulas.

`MENABREA_STUDENTS=10 pytest -s tests/grading/causes/test_simulation.py` prints the long campaign.
"""

import math
import os
import random
import warnings
from collections import Counter
from functools import cache
from itertools import combinations
from statistics import fmean

from graded_classes import record_of, results_of
from menabrea.grading.simulation import SimulatedStudent, times
from menabrea.problems.bank import template_paths
from menabrea.problems.loading import load_problem
from solvers import solver_of

STUDENTS = int(os.environ.get("MENABREA_STUDENTS", "0"))
CLASS = 40
"""Those who guess or copy need no solver, and always sit in such numbers."""
MISREADINGS = (2, 0.5, 10, 0.1, 1.25, 0.8)


class Sitting:
    def __init__(self, name):
        self.problem, self.solver = load_problem(name), solver_of(name)
        self.record = record_of(name, students=CLASS, seed=2024)
        self.questions = self.record.exercises[0].questions[name]
        self.units = {name: step.unit for name, step in self.problem.derivation.steps.items()}

    def solved(self, givens):
        """By label, in the asked units. `givens` are in SI."""
        with warnings.catch_warnings(action="ignore"):
            found = self.solver(**givens)
        return {
            q.label: value if isinstance(value := found[q.name], str) else self.units[q.name].from_si(value)
            for q in self.questions
        }

    def givens(self, student):
        return self.problem.in_si(student.variants[0].givens)

    def keys(self, student):
        return {q.label: student.variants[0].keys[q.name] for q in self.questions}

    def is_possible(self, givens):
        """A student would notice a negative area, or a hole larger than its tube."""
        values, steps = self.problem.derivation.evaluate(givens), self.problem.derivation.steps
        needed = self.problem.derivation.needed_for(self.problem.default_questions) & steps.keys()
        is_sound = all(name in values and not (steps[name].positive and values[name] <= 0) for name in needed)
        return is_sound and all(condition(values) for condition in self.problem.requirements)

    def grade(self, student, answers):
        return results_of(self.record, {student.id: typed(answers)}).grades[
            self.record.students.index(student)
        ]

    def spoilt(self, student, answers):
        keys = self.keys(student)
        return [
            label
            for label, cell in typed(answers).items()
            if (
                cell != keys[label].value
                if isinstance(keys[label].value, str)
                else abs(float(cell) - keys[label].value) > keys[label].tolerance
            )
        ]


def typed(answers):
    return {label: value if isinstance(value, str) else f"{value:.3g}" for label, value in answers.items()}


sitting_of = cache(Sitting)


def errors_in_givens(sitting, student, dice):
    givens, units = sitting.givens(student), {n: p.unit for n, p in sitting.problem.parameters.items()}
    for name, value in givens.items():
        yield "misread given", {name: value * dice.choice(MISREADINGS)}
        yield "misread given", {name: value * dice.uniform(1.1, 2) ** dice.choice((-1, 1))}
        if units[name].factor != 1:
            yield "unit not converted", {name: value / units[name].factor}
    for one, other in combinations(givens, 2):
        if units[one].dimension == units[other].dimension:
            yield "two givens swapped", {one: givens[other], other: givens[one]}


def scripts_with_one_error(sitting, student, dice, most):
    givens, errors = sitting.givens(student), list(errors_in_givens(sitting, student, dice))
    for kind, changes in dice.sample(errors, min(most, len(errors))):
        if sitting.is_possible(givens | changes):
            try:
                yield kind, sitting.solved(givens | changes)
            except Exception:  # such as a load that is now off its beam: no student gets that far either
                yield "unsolvable", {}
    right, steps = sitting.solved(givens), sitting.problem.derivation.steps
    signed = {
        q.label: steps[q.name]
        for q in sitting.questions
        if not (steps[q.name].positive or steps[q.name].choices)
    }
    for dimension in {step.unit.dimension for step in signed.values()}:
        flipped = {label: -right[label] for label, step in signed.items() if step.unit.dimension == dimension}
        yield "opposite signs", right | flipped
    yield "opposite signs", right | {label: -right[label] for label in signed}
    # Only the record knows its unasked steps, so these alone are worked with its formulas.
    worker = SimulatedStudent(sitting.record, student, 0)
    asked = {question.name for question in sitting.questions}
    for name in sorted(sitting.problem.derivation.needed_for(asked) & steps.keys() - asked):
        if steps[name].display != "hidden" and not steps[name].choices:
            error = {name: times(dice.choice((2, 0.5, dice.uniform(1.1, 3), dice.uniform(0.3, 0.9))))}
            if all(not steps[n].positive or v > 0 for n, v in worker.values(error).items() if n in steps):
                yield "unasked step", worker.work(error, 4)


def test_one_error_is_charged_once_and_no_right_answer_loses_a_point():
    tried, once = Counter(), Counter()
    for name in template_paths():
        sitting, dice = sitting_of(name), random.Random(name)
        for student in sitting.record.students[: STUDENTS or 1]:
            assert sitting.grade(student, sitting.solved(sitting.givens(student))).grade == 20, name
            for kind, answers in scripts_with_one_error(sitting, student, dice, 100 if STUDENTS else 6):
                spoilt = sitting.spoilt(student, answers)
                marks = sitting.grade(student, answers).marks if answers else ()
                assert all(m.verdict == "correct" for m in marks if m.label in answers.keys() - spoilt), name
                tried["unsolvable"] += kind == "unsolvable"
                if len(spoilt) >= 3:
                    charged = [m.label for m in marks if m.label in spoilt and m.points < 0.75 * m.max_points]
                    tried[kind] += 1
                    once[kind] += len(charged) <= 1
    print(f"\nleft out, as their solver fails: {tried.pop('unsolvable')}")
    for kind, count in sorted(tried.items()):
        print(f"{kind}: {once[kind]} of {count} charged once, {once[kind] / count:.1%}")
    assert len(tried) == 5 and once.total() >= 0.95 * tried.total()


def sat_by(answering):
    """Over the bank, the mean grade out of 20 and the part of it that is follow-through."""
    grades, carried = [], []
    for name in template_paths():
        sitting, dice = sitting_of(name), random.Random(name)
        scripts = {s.id: typed(answering(sitting, s, dice)) for s in sitting.record.students}
        for grade in results_of(sitting.record, scripts).grades:
            grades.append(grade.grade)
            points = sum(mark.points for mark in grade.marks if mark.verdict == "follow-through")
            carried.append(20 * points / sitting.record.max_points)
    print(f"\n{answering.__name__}: {fmean(grades):.2f}/20, of which follow-through {fmean(carried):.3f}")
    return fmean(grades), fmean(carried)


def with_choices(sitting, dice, number):
    steps = sitting.problem.derivation.steps
    return {
        q.label: dice.choice(sorted(steps[q.name].choices)) if steps[q.name].choices else number(q)
        for q in sitting.questions
    }


def constant(sitting, student, dice):
    value = dice.choice((1, 1, 2, 5, 10, 100, 1000, 0.5, -1, 12.5, 42))
    return with_choices(sitting, dice, lambda question: value)


def guesses(sitting, student, dice):
    keys = student.variants[0].keys
    return with_choices(
        sitting, dice, lambda q: keys[q.name].value * math.exp(dice.uniform(-1, 1) * math.log(3))
    )


def copies(sitting, student, dice):
    students = sitting.record.students
    return {label: key.value for label, key in sitting.keys(students[students.index(student) - 1]).items()}


def test_constant_answers_earn_no_follow_through():
    assert sat_by(constant)[1] < 0.05


def test_guesses_within_a_factor_of_three_earn_next_to_none():
    assert sat_by(guesses)[1] < 0.4


def test_copiers_are_never_explained_away():
    assert sat_by(copies)[1] < 0.05
