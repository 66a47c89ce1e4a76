"""A small exam record written by hand, and helpers to hand it files."""

import csv
import io
import zipfile

import xlsxwriter

from menabrea.exams.record import (
    ExamRecord,
    ExerciseRecord,
    GradingRules,
    ProblemRecord,
    QuestionRecord,
    StepRecord,
    StudentRecord,
    Variant,
)
from menabrea.grading.collecting.collect import collect
from menabrea.messages.language import Text

ELISE, BENOIT, CHLOE = "00123", "00456", "00789"
CLASS = (
    (ELISE, "Élise Exemple", "elise@example.org"),
    (BENOIT, "Benoît Modèle", "benoit@example.org"),
    (CHLOE, "Chloé O'Témoin-Cœur", "chloe@example.org"),
)
# The unit of each question; `None` is a choice.
UNITS = {"beam": ["mm", "kN"], "strut": [None, "N*m"], "shaft": ["MPa"]}


def exam(students=CLASS, exercises=(("beam",), ("strut",)), units=UNITS):
    """Labels 1a (mm), 1b (kN), 2a (a choice) and 2b (N*m). The problems of a list are dealt in turn."""
    words = Text.of("words")

    def step(unit):
        return StepRecord(symbol="x", formula="1", unit=unit or "", choices={} if unit else {"euler": words})

    def questions(number, problem):
        return [
            QuestionRecord(label=f"{number}{letter}", name=f"q{place}", text=words, points=1)
            for place, letter in enumerate("abcdefghijklmnopqrstuvwxyz"[: len(units[problem])])
        ]

    return ExamRecord(
        title="Sample",
        language="fr",
        seed=1,
        scale=20,
        grading=GradingRules(),
        problems={
            problem: ProblemRecord(
                title=words,
                working_units=("N", "mm"),
                parameters={},
                steps={f"q{place}": step(unit) for place, unit in enumerate(own)},
                mistakes={},
            )
            for problem, own in units.items()
        },
        exercises=[
            ExerciseRecord(points=2, questions={problem: questions(number, problem) for problem in dealt})
            for number, dealt in enumerate(exercises, 1)
        ],
        students=[
            StudentRecord(
                id=student,
                name=name,
                email=email,
                file=student,
                variants=[
                    Variant(problem=dealt[turn % len(dealt)], givens={}, keys={}) for dealt in exercises
                ],
            )
            for turn, (student, name, email) in enumerate(students)
        ],
    )


def write(folder, files):
    """Write `{relative path: text or bytes}`, and give the paths at the top of the folder, in order."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return [folder / top for top in dict.fromkeys(name.split("/")[0] for name in files)]


def collected(folder, files, record=None, **options):
    return collect(record or exam(), write(folder, files), **options)


def typed(result):
    """What counts for each student, without the blanks."""
    return {
        student: {label: cell.typed for label, cell in submission.answers.items() if cell.typed}
        for student, submission in result.counted.items()
    }


def notices(result):
    return [notice.kind for notice in result.notices]


def doubts(result, student):
    return " ".join(doubt.en for doubt in result.counted[student].doubts)


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def workbook(hidden=(), **sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "m/d/yy h:mm:ss"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
            if name in hidden:
                sheet.hide()
    return content.getvalue()


ANSWERS = {"1a": "8,27", "1b": "-3,5", "2a": "Euler", "2b": "600"}
SHEET = 'student,question,unit,answer\n{},1a,mm,"8,27"\n,1b,kN,"\'-3,5"\n,2a,,Euler\n,2b,N*m,600\n'
BLANK_SHEET = "student,question,unit,answer\n{},1a,mm,\n,1b,kN,\n,2a,,\n,2b,N*m,\n"
COPIES = exam([(str(number), "", "") for number in range(1, 13)])


def as_csv(rows, separator=",", newline="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=newline).writerows(rows)
    return text.getvalue()
