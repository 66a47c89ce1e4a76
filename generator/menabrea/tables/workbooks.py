"""xlsx, xls and ods workbooks."""

import datetime
import io

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.table import DateCell, NumberCell, Table, check_extent
from menabrea.tables.workbook_checks import checked_package, may_hold_percentages, xls_errors

_DAMAGED_WORKBOOK = MessageKind(
    "damaged-workbook",
    Text(
        "Le fichier est endommagé, protégé par un mot de passe, ou n’est pas un classeur.",
        "It is damaged, protected by a password, or not a workbook.",
    ),
    Text("Ouvrez-le et enregistrez-le de nouveau en xlsx.", "Open it and save it again as xlsx."),
)


def read_workbook(name: str, data: bytes) -> list[Table]:
    try:
        sheets = _sheets(data)
        has_percentages = may_hold_percentages(data)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in calamine is not an Exception
        raise InputError(_DAMAGED_WORKBOOK()) from None
    return [
        Table(
            name,
            rows,
            list(range(1, len(rows) + 1)),
            sheet if len(sheets) > 1 else "",
            is_hidden=is_hidden,
            may_hold_percentages=has_percentages,
        )
        for sheet, is_hidden, rows in sheets
    ]


def _sheets(data: bytes) -> list[tuple[str, bool, list[list[str]]]]:
    errors = {}
    if data.startswith(b"PK"):
        data = checked_package(data)
    else:
        errors = xls_errors(data)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        check_extent(sheet.end[0] + 1, (sheet.end[0] + 1) * (sheet.end[1] + 1))
        rows = [[_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
        for (row, column), error in errors.items():
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = rows[row][column] or error
        sheets.append((about.name, about.visible != SheetVisibleEnum.Visible, rows))
    return sheets


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return NumberCell(repr(cell).removesuffix(".0"))
    return DateCell(cell.isoformat(" ") if isinstance(cell, datetime.datetime) else cell)
