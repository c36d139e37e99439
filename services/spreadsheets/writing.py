"""Rows as CSV and XLSX files, in which a user's text stays text."""

import io
import re
from collections.abc import Iterable, Iterator
from typing import IO

import polars as pl
import xlsxwriter

from services.spreadsheets.cells import write_cell

# What a spreadsheet would run as a formula, in half and in full width.
_FORMULA = r"^(?:[\t\r]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20])"
_ROWS_AT_ONCE = 4096


def csv_pieces(frames: Iterable[pl.DataFrame], separator: str, decimal_comma: bool) -> Iterator[bytes]:
    """With semicolons the file is meant for Excel, which needs a byte-order mark to read UTF-8."""
    text = pl.col(pl.String)
    harmless = pl.when(text.str.contains(_FORMULA)).then("'" + text).when(text != "").then(text).name.keep()
    first = True
    for frame in frames:
        for start in range(0, max(len(frame), 1), _ROWS_AT_ONCE):
            piece = io.BytesIO()
            rows = frame.slice(start, _ROWS_AT_ONCE).with_columns(harmless)
            # A batch carries its file's own headers.
            rows.columns = [f"'{name}" if re.match(_FORMULA, name) else name for name in rows.columns]
            rows.write_csv(
                piece,
                include_header=first,
                include_bom=first and separator == ";",
                separator=separator,
                decimal_comma=decimal_comma,
            )
            yield piece.getvalue()
            first = False


def write_workbook(file: IO[bytes], columns: list[str], frames: Iterable[pl.DataFrame]) -> None:
    with xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        sheet, bold, plain = book.add_worksheet("Rows"), book.add_format({"bold": True}), book.add_format()
        for column, name in enumerate(columns):
            sheet.set_column(column, column, max(len(name) + 4, 12))
            write_cell(sheet, 0, column, name, bold)
        row = 0
        for row, cells in enumerate((cells for frame in frames for cells in frame.iter_rows()), 1):
            for column, cell in enumerate(cells):
                write_cell(sheet, row, column, cell, plain)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, row, len(columns) - 1)
