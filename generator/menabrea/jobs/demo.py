"""`demo`: a sample exam, built and graded."""

from dataclasses import dataclass
from pathlib import Path

from menabrea.documents.engines.names import EngineName
from menabrea.exams.exam_file import read_exam
from menabrea.exams.record_file import RECORD_NAME, load_record
from menabrea.grading.simulation import sample_answers
from menabrea.jobs.generate import Generated, generate
from menabrea.jobs.grade import grade
from menabrea.jobs.graded import Graded
from menabrea.jobs.init import starter_exam
from menabrea.jobs.options import check_engine, check_language
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.system.paths import STARTER
from menabrea.system.progress import Progress, silent
from menabrea.system.publishing import write_whole

_TITLE = Text("Résistance des matériaux : démonstration", "Strength of materials: demonstration")

_ON_PAPER = 6
_DEMO_OVER_REAL_EXAM = MessageKind(
    "demo-over-real-exam",
    Text(
        "Le dossier contient un véritable examen ; il est laissé tel quel.",
        "It holds a real exam, which is left as it is.",
    ),
    Text("Choisissez un autre dossier.", "Choose another folder."),
)


@dataclass(frozen=True)
class Demo:
    """`inputs` is the folder of what a teacher would provide: exam file, roster and answers.

    `paper` is the grading of a second class, which answered by hand. Its course folder is `paper`, beside
    `inputs`. With no engine there is nothing to print, and so no such class.
    """

    inputs: Path
    generated: Generated
    graded: Graded
    paper: Graded | None = None


def demo(
    out: str | Path = "output/demo",
    *,
    language: Language = "fr",
    engine: EngineName = "auto",
    progress: Progress = silent,
) -> Demo:
    """Build an exam of four problems for twelve sample students, then grade their simulated answers.

    Then do the same on paper for six of them: print, fill by hand, scan and grade.
    """
    check_language(language)
    check_engine(engine)
    folder = Path(out)
    if (folder / RECORD_NAME).exists() and load_record(folder).seed != read_exam(STARTER / "demo.toml").seed:
        raise InputError(_DEMO_OVER_REAL_EXAM(place=folder))
    inputs = folder / "sample-inputs"
    write_whole(inputs / "exam.toml", starter_exam("demo.toml", title=_TITLE[language], language=language))
    write_whole(inputs / "roster.csv", (STARTER / "roster.csv").read_bytes())
    generated = generate(inputs / "exam.toml", out=folder, engine=engine, force=True, progress=progress)
    answers = inputs / "answers.csv"
    adjustments = sample_answers(load_record(folder), answers)
    graded = grade(
        folder, answers, adjust=adjustments, feedback=engine != "none", engine=engine, progress=progress
    )
    paper = None if engine == "none" else _on_paper(folder / "paper", language, engine, progress)
    return Demo(inputs, generated, graded, paper)


def _on_paper(course: Path, language: Language, engine: EngineName, progress: Progress) -> Graded:
    """The scans go where the web page keeps submissions, so that it can show the doubtful boxes."""
    from menabrea.grading.paper.simulation import sample_scans

    exam, scans = course / "exam.toml", course / "submissions" / "exam" / "scans.pdf"
    write_whole(exam, starter_exam("demo-paper.toml", title=_TITLE[language], language=language))
    roster = (STARTER / "roster.csv").read_bytes().splitlines(keepends=True)
    write_whole(course / "roster.csv", b"".join(roster[: 1 + _ON_PAPER]))
    folder = generate(exam, engine=engine, force=True, progress=progress).folder
    sample_scans(load_record(folder), folder, scans)
    return grade(folder, scans, feedback=True, engine=engine, progress=progress)
