"""The results as pandas tables: those of the CSV files, and the statistics of the class."""

from functools import cached_property
from operator import attrgetter

import pandas as pd

from menabrea.grading.class_figures import class_figures
from menabrea.grading.marks import VERDICTS, Results

MARK_COLUMNS = "student question typed value expected unit verdict points max_points comment".split()
_MARK_FIELDS = "label typed value expected unit verdict points max_points problem name mistake".split()
_QUESTION = ["question", "problem", "name"]
FEWEST_FOR_DISCRIMINATION = 5


class ClassTables:
    def __init__(self, results: Results) -> None:
        self.results = results

    @cached_property
    def grades(self) -> pd.DataFrame:
        most = self.results.record.max_points
        rows = [
            (g.student.id, g.student.name, g.status, g.points, most, g.grade) for g in self.results.grades
        ]
        frame = pd.DataFrame(rows, columns=["student", "name", "status", "points", "max_points", "grade"])
        if self.results.record.has_groups:
            frame["group"] = [grade.student.group for grade in self.results.grades]
        return frame.astype({"points": float, "grade": float})

    @cached_property
    def marks(self) -> pd.DataFrame:
        """`MARK_COLUMNS`, and also `problem`, `name` and `mistake`."""
        fields, language = attrgetter(*_MARK_FIELDS), self.results.record.language
        rows = [
            (grade.student.id, *fields(mark), mark.comment(language))
            for grade in self.results.grades
            for mark in grade.marks
        ]
        frame = pd.DataFrame(
            rows, columns=["student", "question", *_MARK_FIELDS[1:], "comment"], dtype=object
        )
        return frame.astype({"points": float, "max_points": float})

    @cached_property
    def unmatched(self) -> pd.DataFrame:
        """A row each, whole: its own columns follow ours, and are renamed where they would collide."""
        language = self.results.record.language
        ours = ["row", "source", "identity", "suggestion", "reason"]
        rows = []
        for item in self.results.collected.unmatched:
            about = (item.key, item.source, item.identity, item.suggestion, item.reason[language])
            row = dict(zip(ours, about, strict=True))
            for header, cell in item.cells:
                column, copy = header, 1
                while column in row or not column:
                    copy += 1
                    column = f"{header} ({copy})"
                row[column] = cell
            rows.append(row)
        return pd.DataFrame(rows, columns=None if rows else ours, dtype=object).fillna("")

    @cached_property
    def rows(self) -> pd.DataFrame:
        """Every submitted row, with the key that assigns it and what became of it."""
        collected, language = self.results.collected, self.results.record.language
        states = {key: "graded" for submission in collected.counted.values() for key in submission.rows}
        states |= {row.key: "set-aside" if row.is_set_aside else "unmatched" for row in collected.unmatched}
        rows = [
            (row.key, row.student, row.source[language], str(row.identity), states.get(row.key, "superseded"))
            for row in collected.rows
        ]
        return pd.DataFrame(rows, columns=["row", "student", "source", "identity", "state"], dtype=object)

    @cached_property
    def causes(self) -> pd.DataFrame:
        """A row for each cause found. `used` and `expected` are those of its first name."""
        record = self.results.record
        rows = [
            (
                grade.student.id,
                cause.exercise,
                cause.problem,
                cause.kind,
                " ".join(cause.names),
                *(cause.values[0] if cause.values else (None, None)),
                cause.charged,
                " ".join(cause.carried),
                "overruled" if cause.is_overruled else "applied",
                cause.phrase[record.language],
            )
            for grade in self.results.grades
            for cause in grade.causes
        ]
        columns = "student exercise problem kind names used expected charged carried state comment".split()
        return pd.DataFrame(rows, columns=columns, dtype=object)

    @cached_property
    def summary(self) -> dict[str, float]:
        return class_figures(grade.grade for grade in self.results.grades)

    @cached_property
    def histogram(self) -> list[tuple[float, float, int]]:
        """(from, to, students). A bar holds its lower limit, and the last one its upper limit too."""
        scale, grades = self.results.record.scale, self.grades["grade"].dropna()
        bars = 20 if len(grades) > 60 else 10
        counts = (grades * bars / scale + 1e-9).astype(int).clip(0, bars - 1).value_counts()
        return [
            (scale * bar / bars, scale * (bar + 1) / bars, int(counts.get(bar, 0))) for bar in range(bars)
        ]

    @cached_property
    def questions(self) -> pd.DataFrame:
        """A row a question: `students`, `success`, `score`, `discrimination` and a count for each verdict.

        Discrimination is the correlation of the question's points with those of the rest of the exam.
        """
        marks = self.marks
        totals = marks.groupby("student", sort=False)["points"].transform("sum")
        scores = marks[[*_QUESTION, "verdict", "points", "max_points"]].assign(rest=totals - marks["points"])
        rows = []
        for key, group in scores.groupby(_QUESTION, sort=False):
            points, most = group["points"], group["max_points"]
            varies = min(points.std(ddof=0), group["rest"].std(ddof=0)) > 1e-9
            measurable = varies and len(group) >= FEWEST_FOR_DISCRIMINATION
            counts = group["verdict"].value_counts()
            granted = ((group["verdict"] == "adjusted") & (points >= most - 1e-9)).sum()
            rows.append(
                (
                    *key,
                    len(group),
                    (counts.get("correct", 0) + granted) / len(group),
                    points.sum() / most.sum() if most.any() else None,
                    points.corr(group["rest"]) if measurable else None,
                    *(int(counts.get(verdict, 0)) for verdict in VERDICTS),
                )
            )
        order = {label: position for position, label in enumerate(self.results.record.labels)}
        rows.sort(key=lambda row: (order[str(row[0])], row[1]))
        columns = [*_QUESTION, "students", "success", "score", "discrimination", *VERDICTS]
        return pd.DataFrame(rows, columns=columns, dtype=object)

    @cached_property
    def mistakes(self) -> pd.DataFrame:
        """The typical mistakes that were made, the commonest first."""
        made = self.marks[self.marks["mistake"] != ""]
        counted = made.groupby(["problem", "mistake"], sort=False).agg(
            students=("student", "nunique"),
            questions=("question", lambda labels: ", ".join(sorted(set(labels)))),
        )
        return counted.reset_index().sort_values(["students", "questions"], ascending=[False, True])
