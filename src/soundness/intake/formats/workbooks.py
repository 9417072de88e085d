"""Workbooks to sheets of text, with each cell as the user sees it."""

import datetime
import io
import re
import warnings
import zipfile
from decimal import Decimal
from typing import Any

from soundness.intake.formats import limits
from soundness.intake.formats.sheets import Sheet
from soundness.intake.issues import InputError

_FORMULA_WITHOUT_VALUE = re.compile(rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[ >][^<]*</f>(?:<v ?/>|<v></v>)?</c>')


def read_xlsx(content: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    """Read by openpyxl, which unlike calamine shows percent formats and error cells."""
    import openpyxl

    for member in archive.namelist():
        if member.startswith("xl/worksheets/") and (cell := _FORMULA_WITHOUT_VALUE.search(archive.read(member))):
            raise InputError(
                f"Cell {cell[1].decode()} holds a formula that was never calculated. "
                "Open the workbook in a spreadsheet and save it."
            )
    with warnings.catch_warnings(action="ignore"):
        workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheets, cells = [], 0
        for sheet in workbook.worksheets:
            sheet.reset_dimensions()
            rows, width = [], 0
            for row in sheet.iter_rows():
                rows.append([_text(cell.value, cell.number_format or "") for cell in row])
                width = max(width, len(row))
                limits.enforce(cells + width * len(rows), limits.WORKBOOK_CELLS, "cells")
            cells += width * len(rows)
            sheets.append(Sheet.from_rows(sheet.title, rows))
    return sheets


def read_other_workbook(content: bytes) -> list[Sheet]:
    """xls, xlsb and ods, whose number formats are not available."""
    from python_calamine import CalamineWorkbook

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for name in workbook.sheet_names:
        sheet = workbook.get_sheet_by_name(name)
        limits.enforce(sheet.total_height * sheet.total_width, limits.WORKBOOK_CELLS, "cells")
        rows = sheet.to_python(skip_empty_area=False)
        sheets.append(Sheet.from_rows(name, [[_text(cell, "") for cell in row] for row in rows]))
    return sheets


def _text(value: Any, number_format: str) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        text = "" if value is None else str(value)
        limits.enforce(len(text), limits.CELL_LENGTH, "bytes in one cell")
        return text
    is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", number_format)
    number = Decimal(repr(value)).scaleb(2 * is_percent)
    if number == number.to_integral_value():
        text = str(int(number)).zfill(len(number_format) if set(number_format) == {"0"} else 0)
    else:
        # A fourth decimal keeps a true number from looking like 1.234, which could be thousands.
        text = f"{number:f}" + "0" * (number.as_tuple().exponent == -3)
    return text + "%" * is_percent
