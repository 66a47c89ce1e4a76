"""From paths to entries. A file that cannot be used is reported by name, and the others are still read."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from menabrea.exams.record import ExamRecord
from menabrea.grading.collecting import file_faults
from menabrea.grading.collecting.entry import Entry
from menabrea.grading.collecting.foreign_tables import about_strangers
from menabrea.grading.collecting.leftovers import looks_like_a_number
from menabrea.grading.collecting.name_clues import identity_of_file, names_a_student, with_uploader
from menabrea.grading.collecting.question_columns import Questions
from menabrea.grading.collecting.table_kinds import OwnOutputError, checked_roles, is_grid_header, read_table
from menabrea.grading.collecting.times import moment_of
from menabrea.grading.collecting.typed_text import typed_text
from menabrea.grading.collecting.uploads import Upload, upload_of
from menabrea.grading.submission import Collected
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import some_of
from menabrea.system.file_names import file_stem
from menabrea.tables.columns import blocks, find_columns, named_column, unpacked
from menabrea.tables.headers import label_of
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.sources import Source, sources_in
from menabrea.tables.table import Table
from menabrea.tables.table_files import tables_in

if TYPE_CHECKING:
    from menabrea.grading.paper.pile import Pile

_OWN_FILE = re.compile(
    r"(?:^|/)(?:exam\.json|exam\.toml|(?:worksheets|corrections)\.(?:pdf|tex)"
    r"|(?:worksheets|corrections|feedback)/[^/]+\.pdf|teacher/latex/.*|teacher/boxes\.csv)$"
)
# A teacher may well call their scans worksheets.pdf.
_OWN_PDF = re.compile(r"(?:^|/)(?:students/worksheets(?:/[^/]+)?|teacher/.*|feedback(?:/[^/]+)?)\.pdf$")
_RESULT_FILES = (
    "grades.xlsx",
    "report.html",
    "unmatched.csv",
    "adjustments.csv",
    "assignments.csv",
    "readings.csv",
    "readings.json",
    "pages.csv",
    "causes.csv",
    "rows.csv",
    "changes.csv",
    "gradebook-filled.csv",
)
_CAUSES_SHOWN = 8

_OWN_OUTPUTS = MessageKind(
    "own-files-left-out",
    Text(
        "{count} {count:|fichier écrit|fichiers écrits} par Menabrea{count:|,|, dont} {first}, ne "
        "{count:|contient|contiennent} pas de réponses et {count:|a été ignoré|ont été ignorés}.",
        "{count} file(s) written by Menabrea, such as {first}, are not answers and were left out.",
    ),
)
_SKIPPED_SHEET = MessageKind(
    "sheet-not-read",
    Text("cette feuille n’a pas été lue. {cause}", "this sheet was not read. {cause}"),
)
_HIDDEN = Text("Elle est masquée.", "It is hidden.")
_NO_ANSWERS = Text("Aucune réponse n’y a été reconnue.", "No answers were recognised in it.")
_UNFILLED = MessageKind(
    "file-without-answers", Text("{file} ne contient aucune réponse.", "{file} holds no answer.")
)
_TYPED_REMARK = MessageKind(
    "typed-remark",
    Text("l’étudiant a écrit « {text} ».", "the student wrote “{text}”."),
)
_UNKNOWN_COLUMNS = MessageKind(
    "columns-not-read",
    Text("Ces colonnes n’ont pas été lues : {headers}.", "These columns were not read: {headers}."),
    Text(
        'Si l’une répond à une question, nommez-la, comme dans --column "1a=EN-TÊTE".',
        'If one answers a question, name it, as in --column "1a=HEADER".',
    ),
)
_ODD_ENCODING = MessageKind(
    "unsure-encoding",
    Text(
        "l’encodage est incertain (lu comme {encoding}).",
        "the encoding is unsure (read as {encoding}).",
    ),
    Text(
        "Si des accents sont faux, enregistrez en « CSV UTF-8 ».",
        "If accents are wrong, save it as “CSV UTF-8”.",
    ),
)


class FileReader:
    """Adds to `collected` the files that are unreadable and the notices about the others.

    `fruitless` are the files that gave no answers, readable or not, but for the `remarks`: receipts, and
    typed texts with no number in them.
    """

    def __init__(
        self, record: ExamRecord, matcher: StudentMatcher, named: Mapping[str, str], collected: Collected
    ) -> None:
        self._questions = Questions(record)
        self._matcher = matcher
        self._by_file_stem = {file_stem(old): one.id for one in record.students for old in one.former_ids}
        self._by_file_stem |= {student.file: student.id for student in record.students}
        self._named = checked_roles(named, self._questions)
        self._collected = collected
        self._roles_found: set[str] = set()
        self._headers_seen: Text | None = None
        self._unknown: dict[str, None] = {}
        self.fruitless: list[Source] = []
        self.remarks: list[Source] = []

    def read(self, paths: Iterable[Path], pile: "Pile | None" = None) -> list[Entry]:
        sources = list(sources_in(paths))
        results = {source.path.parent for source in sources if source.path.name == "marks.csv"}
        entries: list[Entry] = []
        own: list[str] = []
        files_used = 0
        if pile:
            sources, files_used = self._without_scans(sources, pile, own)
        for source in _without_indexes(sources):
            is_result = source.path.parent in results and source.path.name in _RESULT_FILES
            try:
                if is_result or (_OWN_FILE.search(source.name) and not upload_of(source)):
                    raise OwnOutputError(file_faults.OWN_FILE())
                if (read := self._read_source(source)) is not None:
                    entries += read
                    files_used += 1
            except InputError as error:
                if isinstance(error, OwnOutputError) and not (source.is_given or upload_of(source)):
                    own.append(source.name)
                else:
                    self._collected.unreadable.append((source.name, error.message))
                    self.fruitless.append(source)
        if own:
            self._collected.notices.append(_OWN_OUTPUTS(count=len(own), first=own[0]))
        if self._unknown:
            self._collected.notices.append(_UNKNOWN_COLUMNS(headers=some_of(self._unknown)))
        self._check_named_columns()
        if not (files_used or self.remarks):
            raise self._nothing_to_grade(own)
        return entries

    def _without_scans(self, sources: list[Source], pile: "Pile", own: list[str]) -> tuple[list[Source], int]:
        """Hands the scans to the pile. Returns the other files, and how many scans had pages."""
        others, scans = [], []
        for source in sources:
            if not pile.takes(source):
                others.append(source)
            elif _OWN_PDF.search(source.name) and not (source.is_given or upload_of(source)):
                own.append(source.name)
            else:
                scans.append(source)
        read = pile.read(scans)
        for source, faults, _ in read:
            self._collected.unreadable += [(source.name, fault) for fault in faults]
            self.fruitless += [source] if faults else []
        return others, sum(has_pages for _, _, has_pages in read)

    def _read_source(self, source: Source) -> list[Entry] | None:
        """`None` for a receipt or a typed text that holds no answer."""
        upload = upload_of(source)
        text = typed_text(source, upload)
        if text is None:
            return self._read_tables(source, upload, tables_in(source.name, source.read()))
        try:
            if entries := self._read_tables(source, upload, tables_in(source.name, text.encode())):
                return entries
            self.fruitless.pop()
        except InputError:
            pass
        excerpt = " ".join(text.split())[:200]
        if re.search(r"[0-9]|\[image\]", text):
            raise InputError(file_faults.TYPED_TEXT_NOT_READ(text=excerpt))
        if text:
            self._collected.notices.append(_TYPED_REMARK(place=source.name, text=excerpt))
        self.remarks.append(source)
        return None

    def _read_tables(self, source: Source, upload: Upload | None, sheets: list[Table]) -> list[Entry]:
        entries: list[Entry] = []
        titles: list[str] = []
        notices: list[Message] = []
        failed: list[tuple[Table, InputError]] = []
        sheets = [unpacked(sheet) for sheet in sheets]
        strangers = [
            (one, fault) for one in sheets if (fault := about_strangers(one, self._named, self._matcher))
        ]
        sheets = [sheet for sheet in sheets if all(sheet is not other for other, _ in strangers)]
        tables = [block for sheet in sheets for block in blocks(sheet, is_grid_header)]
        for table in tables:
            try:
                if table.is_hidden:
                    raise InputError(file_faults.HIDDEN_SHEET())
                entries += self._read_table(table, titles, notices)
            except InputError as error:
                failed.append((table, error))
        if len(failed) == len(tables):
            raise InputError(strangers[0][1]) if strangers else failed[0][1]
        self._collected.unreadable += [(sheet.name, fault) for sheet, fault in strangers]
        self._collected.notices += notices
        for table, cause in failed:
            self._report_skipped(table, cause)
        for entry in entries:
            if not entry.is_absence:
                self._identify(entry, source, upload, titles, is_alone=len(entries) == 1)
        sent = [
            entry for entry in entries if entry.identity or entry.doubts or entry.leftovers or entry.filled()
        ]
        if not sent:
            self._collected.notices.append(_UNFILLED(file=source.name))
        if all(entry.is_absence for entry in sent):
            self.fruitless.append(source)
        return sent

    def _report_skipped(self, table: Table, error: InputError) -> None:
        """A sheet of notes calls for a word. One that has students' numbers calls for a decision."""
        is_left_out = table.is_hidden or isinstance(error, OwnOutputError) or error.kind.startswith("marks-")
        if not is_left_out and any(self._may_be_answers(row) for row in table.rows[:200]):
            self._collected.unreadable.append((table.name, error.message))
        else:
            cause = _HIDDEN if table.is_hidden else _NO_ANSWERS
            self._collected.notices.append(_SKIPPED_SHEET(place=table.name, cause=cause))

    def _may_be_answers(self, row: list[str]) -> bool:
        numbers = [cell for cell in row if looks_like_a_number(cell) and not self._matcher.by_id(cell)]
        if numbers and any(label_of(cell) in self._questions for cell in row[:3]):
            return len(numbers) > 1
        return len(numbers) > 1 and any(
            self._matcher.by_id(cell) or names_a_student(cell, self._matcher) for cell in row if cell
        )

    def _read_table(self, table: Table, titles: list[str], notices: list[Message]) -> list[Entry]:
        found = find_columns(table, self._named)
        if found is None:
            raise InputError(file_faults.EMPTY_TABLE())
        self._headers_seen = self._headers_seen or file_faults.COLUMNS_SEEN.fill(
            table=table.name, headers=found.seen()
        )
        self._roles_found |= {
            r for r, header in self._named.items() if named_column(found.headers, header) is not None
        }
        contents = read_table(table, found, self._questions, self._matcher)
        titles += contents.titles
        notices += contents.notices
        self._unknown |= dict.fromkeys(header[:60] for header in contents.unknown)
        if not table.is_encoding_sure:
            notices.append(_ODD_ENCODING(place=table.name, encoding=table.encoding))
        return contents.entries

    def _identify(
        self, entry: Entry, source: Source, upload: Upload | None, titles: list[str], is_alone: bool
    ) -> None:
        """Every row that a student uploads is theirs; other file names speak only for a lone sheet."""
        identity = with_uploader(entry.identity, upload, self._matcher)
        if upload:
            entry.account = upload.account
            entry.alias = upload.name if upload.is_alias and not self._matcher.by_name(upload.name) else ""
            if upload.time and is_alone:
                entry.moment = partial(moment_of, upload.time)
        if is_alone or (not identity and entry.table.sheet):
            identity = identity_of_file(
                source, [*titles * is_alone, entry.table.sheet], identity, self._matcher
            )
        if is_alone and not identity and (student := self._by_file_stem.get(source.path.stem)):
            identity = replace(identity, ids=(student,))
        entry.identity = identity

    def _check_named_columns(self) -> None:
        for role, header in self._named.items():
            if role not in self._roles_found and self._headers_seen:
                raise InputError(
                    file_faults.NAMED_COLUMN_IN_NO_FILE(
                        header=header, remedy=self._headers_seen, place=f"--column {role}"
                    )
                )

    def _nothing_to_grade(self, own: list[str]) -> InputError:
        unreadable = self._collected.unreadable
        if len(unreadable) == 1:
            name, fault = unreadable[0]
            return InputError(fault.at(name))
        if not unreadable:
            return InputError(
                file_faults.ONLY_OWN_FILES(first=own[0]) if own else file_faults.NO_SUBMITTED_FILE()
            )
        causes: list[Message | Text] = [fault.at(name) for name, fault in unreadable[:_CAUSES_SHOWN]]
        if len(unreadable) > _CAUSES_SHOWN:
            causes.append(file_faults.AND_MORE.fill(count=len(unreadable) - _CAUSES_SHOWN))
        return InputError(
            file_faults.NO_USABLE_FILE(count=len(unreadable), causes=joined("\n  ", ["", *causes]))
        )


def _without_indexes(sources: list[Source]) -> list[Source]:
    """Brightspace adds a page that lists the files of a download."""
    indexes = [source for source in sources if source.name.endswith("/index.html") and not upload_of(source)]
    if indexes and any((upload := upload_of(one)) and upload.platform == "brightspace" for one in sources):
        return [source for source in sources if source not in indexes]
    return sources
