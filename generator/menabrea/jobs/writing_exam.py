"""Drawing an exam, or keeping what was issued of it, and writing its folder."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from menabrea.documents.exam_printing import build_exam
from menabrea.documents.form.page import FORM, write_form
from menabrea.documents.pdf.pdf_reading import page_count
from menabrea.documents.reprinting import PRINTED
from menabrea.exams import exam_tables, reissuing
from menabrea.exams.accepting import undefined_readings
from menabrea.exams.avoiding import problems_had, repeats
from menabrea.exams.box_table import BOXES, write_boxes
from menabrea.exams.exam_file import ExamSpec
from menabrea.exams.issuing import issue
from menabrea.exams.logo import read_logo
from menabrea.exams.page_codes import with_answer_pages
from menabrea.exams.parted_values import parted_values
from menabrea.exams.plan import plan_exercises
from menabrea.exams.printed_points import with_printed_points
from menabrea.exams.record import ExamRecord
from menabrea.exams.record_file import RECORD_NAME, load_record, save_record
from menabrea.exams.rewording import with_former_symbols
from menabrea.exams.seating import Seating, seat
from menabrea.exams.seeds import shared_seed, short_seed
from menabrea.exams.student import Student
from menabrea.jobs import generate_faults
from menabrea.jobs.generated import Generated, Request
from menabrea.jobs.keeping import SOURCE_DIGESTS, Keeper, note_sources
from menabrea.messages.errors import InputError, IssuedExamError, located
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message
from menabrea.system.progress import Progress
from menabrea.system.publishing import publishing
from menabrea.system.spawning import Spawned

_OUTPUTS = (
    "students/worksheets.pdf",
    "students/worksheets",
    "teacher/corrections.pdf",
    "teacher/corrections",
    "teacher/key.pdf",
    "teacher/class-correction.pdf",
    "teacher/slides.pdf",
    "teacher/latex",
    SOURCE_DIGESTS,
    PRINTED,
    BOXES,
    FORM,
    exam_tables.KEY,
    exam_tables.GIVENS,
    exam_tables.CLASS_BLANK,
    exam_tables.STUDENT_BLANK,
    RECORD_NAME,
)


def write_exam(
    request: Request,
    spec: ExamSpec,
    students: list[Student],
    warnings: list[Message],
    spawned: Spawned,
    progress: Progress,
) -> Generated:
    """`warnings` are those on the roster."""
    path, folder, engine, force = request.path, request.folder, request.engine, request.force
    with located(path), located("header, logo"):
        logo = read_logo(path.parent, spec.header.logo) if spec.header.logo else None
    with located(path):
        exercises = plan_exercises(spec, path.parent)
    warnings += parted_values(exercises)
    entries = list(_OUTPUTS)
    with publishing(folder, entries) as staging:
        previous = _previous(folder, force)
        kept = None if force else previous
        seating = Seating(students)
        if kept:
            if conflicts := list(dict.fromkeys(reissuing.conflicts(kept, spec, exercises))):
                raise IssuedExamError(
                    generate_faults.ISSUED_SHEETS_WOULD_CHANGE(
                        folder=folder, conflicts=joined(Text(" ; ", "; "), conflicts), place=path
                    )
                )
            with located(path):
                seating = seat(kept, students, request.same_students, request.new_students, request.drop_left)
        is_new_draw = previous is None or previous.seed != spec.seed
        warnings += [*seating.warnings, *shared_seed(spec, path, folder)]
        warnings += short_seed(spec, path) if is_new_draw else []
        with located(path):
            variants = {student: sheet.variants for student, sheet in seating.sheets.items()}
            avoids_repeats = is_new_draw or bool(previous and previous.avoids_repeats)
            had, strangers = problems_had(spec, path.parent, seating.students, folder)
            issued = issue(spec, exercises, seating.students, variants, progress, avoids_repeats, had)
        if kept:
            record, withdrawn = with_printed_points(with_former_symbols(issued.record, kept), kept)
            issued = replace(issued, record=record)
            warnings += [*reissuing.warnings_on_kept(kept, seating.sheets, record, exercises), *withdrawn]
        issued = replace(issued, record=with_answer_pages(issued.record, previous))
        printed = issued.record.without_dropped()
        warnings += [*strangers, *repeats(printed, had), *undefined_readings(printed), *_twins(printed)]
        has_slides = request.slides or (folder / "teacher/slides.pdf").exists()

        def write_records() -> None:
            exam_tables.write_tables(issued.record, staging)
            save_record(issued.record, staging / RECORD_NAME)
            if issued.record.submit == "form":
                write_form(issued.record, staging / FORM)

        built = build_exam(
            replace(issued, record=printed, logo=logo),
            staging,
            engine,
            progress,
            write_records,
            has_slides=has_slides,
            earlier=None if force else folder,
            spawned=spawned,
        )
        if engine != "none":
            sheets = staging / "students" / "worksheets"
            write_boxes(printed, staging, lambda student: page_count(sheets / f"{student.file}.pdf"))
        note_sources(staging)
        keeper = Keeper(folder, staging, entries)
        warnings += keeper.keep(previous, issued.record, force)
        if engine == "none" and (folder / "students/worksheets.pdf").exists():
            warnings.append(generate_faults.EARLIER_PDFS_REMOVED())
    return Generated(
        folder=folder,
        students=len(printed.students),
        kept=sum(student.id in variants for student in printed.students),
        engine=built.engine,
        warnings=(*warnings, *built.warnings),
        set_aside=keeper.set_aside,
        submit=spec.submit,
    )


def _previous(folder: Path, force: bool) -> ExamRecord | None:
    if not (folder / RECORD_NAME).exists():
        return None
    try:
        return load_record(folder)
    except InputError as error:
        if force:
            return None
        error.message = error.message.replaced(
            remedy=joined(" ", [error.message.remedy, generate_faults.OR_FORCE])
        )
        raise


def _twins(record: ExamRecord) -> Iterator[Message]:
    sheets = Counter(
        tuple((variant.problem, *variant.givens.values()) for variant in student.variants)
        for student in record.students
        if any(variant.keys for variant in student.variants)
    )
    if record.submit != "none" and (shared := sum(number for number in sheets.values() if number > 1)):
        yield generate_faults.IDENTICAL_SHEETS(shared=shared)
