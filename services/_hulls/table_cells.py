"""The cells of a table of offsets, and the lengths that people type in them."""

import re
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from services.spreadsheets.numbers import COMMA, POINT, TypedNumber, read_number
from services.spreadsheets.sheets import Cell
from shared.schemas.units import METRES

STATION = r"stations?|stns?|sta|st|frames?|fr|sections?|ord(?:inates?)?|gading|x"
WATERLINE = r"water ?lines?|[dl]?wl|w\.l|garis air|ga|z"
PREFIX = re.compile(rf"(?:half.?breadths? (?:at )?)?(?:({STATION})|({WATERLINE}))(?![a-z])[ .:=_@#]*", re.I)
_SUFFIX = re.compile(rf" *(?:{WATERLINE})\Z", re.I)
_ORIGIN = re.compile(r"(?:b\.?l\.?|base ?(?:line)?|garis dasar|a\.?p\.?)\Z", re.I)
DISTANCE = re.compile(r"(?<![a-z])(?:x|z|m|mm|ft)(?![a-z])|dist|jarak|pos|from|height|tinggi", re.I)


class Entry(NamedTuple):
    """A cell, with its row and column as a spreadsheet numbers them."""

    row: int
    column: int
    cell: Cell


@dataclass(frozen=True)
class Series:
    """The cells of one quantity, and the words that head them.

    With `beside_numbers`, they are headed as distances, and the table numbers the same lines apart from them.
    """

    entries: list[Entry]
    heading: str = ""
    beside_numbers: bool = False


def number_in(cell: Cell) -> TypedNumber | None:
    """A length as a table has it: 2.5, "2,5 m", "WL 500", "x=2.5", "1.0 WL", or "BL" for zero."""
    if isinstance(cell, float):
        return TypedNumber({POINT: cell, COMMA: cell}, None)
    if not isinstance(cell, str):
        return None
    if _ORIGIN.match(cell):
        return number_in(0.0)
    prefix = PREFIX.match(cell)
    number = read_number(_SUFFIX.sub("", cell[prefix.end() if prefix else 0 :]))
    if number is None or number.unit is None:
        return number
    unit = number.unit.strip("()[] ")
    if _ORIGIN.match(unit) or unit.upper() in ("FP", "DWL"):
        return TypedNumber(number.values, None)
    return TypedNumber(number.values, unit) if METRES.factor_of(unit) else None


def value_in(cell: Cell) -> float | None:
    number = number_in(cell)
    return None if number is None else next(iter(number.values.values()))


def values_in(series: Series) -> list[float]:
    return [value for entry in series.entries if (value := value_in(entry.cell)) is not None]


def has_unit(series: Series) -> bool:
    return any((number := number_in(entry.cell)) and number.unit for entry in series.entries)


def gives_distances(series: Series, along: bool) -> bool:
    """Whether these are surely distances: `along` the ship, or else above its baseline."""
    # A table's corner heads both ways, so its unit counts only for the axis that it names.
    headed = re.search(rf"(?<![a-z]){'x' if along else 'z'} ?[(\[](?:mm?|cm|ft)[)\]]", series.heading, re.I)
    return series.beside_numbers or has_unit(series) or bool(headed)


def is_numbering(series: Series) -> bool:
    """Whether these may be mere numbers, such as 0, 0.5, 1, 2 and so on to 10, rather than distances."""
    values = sorted(set(values_in(series)))
    steps = {b - a for a, b in pairwise(values)}
    plain = not has_unit(series) and not DISTANCE.search(f"{series.heading} {series.entries[-1].cell}")
    return plain and 1 in steps and steps <= {0.25, 0.5, 1} and abs(values[0]) <= 1
