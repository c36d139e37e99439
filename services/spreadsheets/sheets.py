"""What both kinds of file are read into: numbered rows of cells."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from shared._wording import quoted
from shared.notices import Refusal

# The field that a fault of the whole file is filed under.
FILE = "file"


@dataclass(frozen=True)
class Unreadable:
    """A cell that holds something other than text or a number. `shown` is a date as text."""

    reason: str
    shown: str | None = None


@dataclass(frozen=True)
class Percentage:
    """A number that a spreadsheet shows with a percent sign: `shown` is 15 where it stores 0.15."""

    shown: float


Cell = str | float | bool | Percentage | Unreadable | None


class Line(NamedTuple):
    """One row that is not empty. `number` is the one that a spreadsheet shows beside it."""

    number: int
    cells: list[Cell]


@dataclass(frozen=True)
class Sheet:
    """One worksheet, or one way of splitting a text file. `lines` can be read once."""

    lines: Iterable[Line]
    name: str | None = None
    separator: str | None = None


@dataclass(frozen=True)
class Reading:
    """How to read a file. What is None is worked out from the file itself."""

    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    most_rows: int = 100_000
    most_unpacked_bytes: int = 200_000_000


@dataclass(frozen=True)
class Places:
    """The file's own number for each row of a table. With `across`, those rows are the file's columns."""

    numbers: list[int]
    across: bool = False

    def of(self, position: int, header: str | None = None) -> str:
        return place(self.numbers[position], header, self.across)


def place(row_number: int, header: str | None = None, across: bool = False) -> str:
    """Where a cell is, as every message about one begins."""
    if not across:
        return f"Row {row_number}" if header is None else f"Row {row_number}, column {quoted(header)}"
    letters = column_letters(row_number)
    return f"Column {letters}" if header is None else f"Column {letters}, row {quoted(header)}"


def column_letters(number: int) -> str:
    """As a spreadsheet names its columns: 1 is A, and 27 is AA."""
    return column_letters((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number else ""


def unreadable_file(message: str) -> Refusal:
    return Refusal.of(FILE, message)
