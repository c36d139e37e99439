"""Rows of cells laid out on a worksheet, so that it reads and prints without a touch."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from services.spreadsheets.cells import write_cell

_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 15},
    "subtitle": {"bold": True, "font_size": 12, "font_color": "#1A5F96"},
    "heading": {"bold": True, "bg_color": "#E8EFF6", "bottom": 1},
    "chosen": {"bold": True},
}
# Widths are in letters.
_NARROWEST_COLUMN, _WIDEST_COLUMN, _NARROWEST_SHEET, _LEAST_FOR_A_SENTENCE = 11, 56, 120, 45
_FONT_SIZE, _LINE_HEIGHT, _TALLEST_ROW = 11, 1.4, 409
_A4 = 9


@dataclass(frozen=True)
class Cell:
    """`text` is what a reader sees. A cell that holds a number or a flag has it as `value`."""

    text: str
    style: str = "plain"
    value: float | None = None
    number_format: str = "General"


Row = Sequence[Cell]


def lay_out(book: Any, name: str, rows: Sequence[Row]) -> None:
    """Every row gets its height, since LibreOffice does not always grow one for wrapped text."""
    sheet, widths = book.add_worksheet(name), _widths(rows)

    @cache
    def format_of(style: str, number_format: str, is_text: bool) -> Any:
        wrapped = {"text_wrap": True, "align": "left", "indent": 1} if is_text else {}
        return book.add_format(_STYLES[style] | wrapped | {"valign": "top", "num_format": number_format})

    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    for number, row in enumerate(rows):
        height = 0.0
        for column, cell in enumerate(row):
            style, room = format_of(cell.style, cell.number_format, cell.value is None), widths[column]
            if _ends_in_words(row, column) and column < len(widths) - 1 and _lines(cell, room) > 1:
                sheet.merge_range(number, column, number, len(widths) - 1, "", style)
                room = sum(widths[column:])
            write_cell(sheet, number, column, cell.text if cell.value is None else cell.value, style)
            height = max(height, _lines(cell, room) * _font_size(cell) * _LINE_HEIGHT)
        if height:
            sheet.set_row(number, min(height, _TALLEST_ROW))
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _widths(rows: Sequence[Row]) -> list[int]:
    """The words that end a row run on over the columns beside them, so they widen only the sheet's last."""
    widths, last_words = [_NARROWEST_COLUMN] * max(map(len, rows)), []
    for row in rows:
        for column, cell in enumerate(row):
            if _ends_in_words(row, column):
                last_words.append((column, len(cell.text)))
            else:
                text = max(cell.text.split(), key=len, default="") if cell.style == "heading" else cell.text
                widths[column] = max(widths[column], min(len(text) + 4, _WIDEST_COLUMN))
    lacking = (min(letters + 4, _LEAST_FOR_A_SENTENCE) - sum(widths[at:]) for at, letters in last_words)
    widths[-1] += max(0, _NARROWEST_SHEET - sum(widths), *lacking)
    return widths


def _ends_in_words(row: Row, column: int) -> bool:
    return column == len(row) - 1 and row[column].value is None and row[column].style != "heading"


def _lines(cell: Cell, width: int) -> int:
    if cell.value is not None:
        return 1
    letters = int((width - 3) * _FONT_SIZE / _font_size(cell) * (1 if cell.style == "plain" else 0.9))
    return sum(len(textwrap.wrap(line, letters)) or 1 for line in cell.text.split("\n"))


def _font_size(cell: Cell) -> int:
    return _STYLES[cell.style].get("font_size", _FONT_SIZE)
