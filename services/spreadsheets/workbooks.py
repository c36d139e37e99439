"""XLSX workbooks, read as they appear on the screen."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from typing import Any

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from services.spreadsheets.sheets import Cell, Line, Percentage, Reading, Sheet, Unreadable, unreadable_file
from shared._wording import quoted
from shared.notices import Refusal

_MOST_CELLS = 20_000_000
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
# A formula with no value after it. One that gave empty text is marked t="str".
_NEVER_CALCULATED = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^<>]*t="str")[^<>]*><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|\\.')
_DAMAGED = "This is not a readable XLSX workbook. Open it in a spreadsheet, and save it as XLSX or CSV."


def workbook_sheets(data: bytes, reading: Reading) -> list[Sheet]:
    """The visible worksheets, or the one that was asked for."""
    book = _open(data, reading.most_unpacked_bytes)
    if reading.sheet is None:
        chosen = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    else:
        chosen = [sheet for sheet in book.worksheets if sheet.title.lower() == reading.sheet.lower()]
        if not chosen:
            names = ", ".join(book.sheetnames)
            raise Refusal.of("sheet", f"The workbook has no sheet {quoted(reading.sheet)}. It has: {names}.")
    return [Sheet(_lines(sheet), name=sheet.title) for sheet in chosen]


def _open(data: bytes, most_bytes: int) -> Any:
    try:
        unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if unpacked <= most_bytes:
            with warnings.catch_warnings(action="ignore"):
                return openpyxl.load_workbook(
                    io.BytesIO(data), read_only=True, data_only=True, keep_links=False
                )
    except Exception as error:  # openpyxl passes on whatever a damaged part makes its parsers raise.
        raise unreadable_file(_DAMAGED) from error
    raise unreadable_file(
        f"The workbook unpacks to {unpacked / 2**20:,.0f} MB, and the limit is {most_bytes / 2**20:g} MB. "
        "Save the sheet as CSV, or split it."
    )


def _lines(sheet: Any) -> Iterator[Line]:
    try:
        yield from _filled_lines(sheet)
    except Refusal:
        raise
    except Exception as error:
        raise unreadable_file(_DAMAGED) from error


def _filled_lines(sheet: Any) -> Iterator[Line]:
    merged, uncalculated = _false_blanks(sheet)
    spanning: dict[int, tuple[int, Cell]] = {}
    seen = 0
    sheet.reset_dimensions()
    for number, row in enumerate(sheet.iter_rows(), 1):
        seen += len(row) + len(spanning) + 1
        if seen > _MOST_CELLS:
            raise unreadable_file(f"The sheet spans more than {_MOST_CELLS:,} cells. Save it as CSV.")
        cells = [_cell(cell) for cell in row]
        for column in uncalculated.get(number, ()):
            cells[column] = Unreadable("The formula has no saved value. Open the workbook and save it again.")
        spanning = {column: span for column, span in spanning.items() if span[0] >= number}
        if any(cell is not None for cell in cells):
            cells += [None] * (max(spanning, default=0) + 1 - len(cells))
            for column, (_, value) in spanning.items():
                cells[column] = value
            yield Line(number, cells)
        spanning |= {
            column: (last, cells[column]) for column, last in merged.get(number, ()) if column < len(cells)
        }


def _false_blanks(sheet: Any) -> tuple[dict[int, list[tuple[int, int]]], dict[int, list[int]]]:
    """Cells that read as empty and are not, by row: merged downwards, or formulas without a value.

    openpyxl's streaming reader tells of neither, and both would pass for "not given".
    """
    with sheet._get_source() as source:
        xml = source.read()
    merged: dict[int, list[tuple[int, int]]] = {}
    for cells in _MERGED.findall(xml):
        column, first, _, last = range_boundaries(cells.decode())
        merged.setdefault(first, []).append((column - 1, last))
    uncalculated: dict[int, list[int]] = {}
    for cell in _NEVER_CALCULATED.findall(xml) if b"<f" in xml else ():
        row, column = coordinate_to_tuple(cell.decode())
        uncalculated.setdefault(row, []).append(column - 1)
    return merged, uncalculated


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return value.strip() or None
    if isinstance(value, date | time | timedelta):
        reason = "The spreadsheet has made a date of this cell. Format it as a number or as text."
        return Unreadable(reason, str(value).removesuffix(" 00:00:00"))
    if "%" in cell.number_format and "%" in _LITERAL_IN_FORMAT.sub("", cell.number_format):
        return Percentage(float(f"{value * 100:.15g}"))
    return float(value)
