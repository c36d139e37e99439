"""A column's cells as the JSON values of its field."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from services.spreadsheets.headers import FLAGS, Heading, is_dash, scale_of
from services.spreadsheets.numbers import COMMA, POINT, TypedNumber, marks_shown_by, read_number
from services.spreadsheets.sheets import Cell, Percentage, Unreadable
from shared._wording import quoted
from shared.schemas.fields import Choice, Flag, Quantity

# Two readings differ a thousandfold. One within this factor of the column's plain numbers is like them.
_ALIKE = 5


@dataclass(frozen=True)
class Column:
    heading: Heading
    cells: list[Cell]

    @cached_property
    def marks(self) -> set[str]:
        return marks_shown_by(self.numbers.values())

    @cached_property
    def ambiguous(self) -> dict[str, TypedNumber]:
        return {text: number for text, number in self.numbers.items() if number and number.is_ambiguous}

    @cached_property
    def marks_in_range(self) -> set[str]:
        """The decimal marks under which the field takes any of the ambiguous cells."""
        field: Any = self.heading.target.field
        return {mark for mark in (POINT, COMMA) if any(map(field.allows, self._ambiguous_values(mark)))}

    @cached_property
    def likely_mark(self) -> str | None:
        """The one mark that makes ambiguous cells like the others: beside 829, "1.200" is no 1.2."""
        values = (self._value(cell, None) for cell in dict.fromkeys(self.cells) if cell not in self.ambiguous)
        sizes = [abs(value) for value in values if isinstance(value, float) and value]
        low, high = min(sizes, default=math.inf) / _ALIKE, max(sizes, default=0) * _ALIKE
        alike = [
            mark
            for mark in self.marks_in_range
            if any(low <= abs(value) <= high for value in self._ambiguous_values(mark))
        ]
        return alike[0] if len(alike) == 1 else None

    def values(self, mark: str | None) -> list[Any]:
        """One JSON value a cell: None if it is empty, and `Unreadable` if it does not suit the field."""
        field = self.heading.target.field
        if isinstance(field, Quantity):
            read = {text: self._with_count(text, self._from_text(text, mark)) for text in self.numbers}
            return [read[cell] if isinstance(cell, str) else self._value(cell, mark) for cell in self.cells]
        takes_any_text = not isinstance(field, Flag | Choice)
        texts = [as_text(cell) if takes_any_text or not is_dash(cell) else None for cell in self.cells]
        if isinstance(field, Flag):
            return [FLAGS.get(text.lower(), text) if isinstance(text, str) else text for text in texts]
        return texts

    @cached_property
    def numbers(self) -> dict[str, TypedNumber | None]:
        """By the text of each cell that is text, in a column of quantities."""
        field = self.heading.target.field
        if not isinstance(field, Quantity):
            return {}
        texts = (cell for cell in dict.fromkeys(self.cells) if isinstance(cell, str))
        return {text: read_number(text, field) for text in texts}

    def _ambiguous_values(self, mark: str) -> Iterator[float]:
        values = (self._value(text, mark) for text in self.ambiguous)
        return (value for value in values if isinstance(value, float))

    def _value(self, cell: Cell, mark: str | None) -> float | Unreadable | None:
        if isinstance(cell, str):
            return self._from_text(cell, mark)
        if isinstance(cell, Percentage):
            return self._in_key_unit(cell.shown, "%")
        if isinstance(cell, bool):
            return Unreadable(f"Expected a number or an empty cell, not {str(cell).upper()}.")
        return self._in_key_unit(cell, None) if isinstance(cell, float) else cell

    def _from_text(self, text: str, mark: str | None) -> float | Unreadable | None:
        field: Any = self.heading.target.field
        if number := self.numbers[text]:
            value = number.values.get(mark or POINT)
            value = next(iter(number.values.values())) if value is None else value
            return self._in_key_unit(value, number.unit)
        # A spreadsheet may show zero as a dash, so a dash is "not given" only where zero is impossible.
        if is_dash(text) and not field.allows(0):
            return None
        return Unreadable(f"Expected a number or an empty cell, not {quoted(text)}.")

    def _with_count(self, text: str, value: float | Unreadable | None) -> float | str | Unreadable | None:
        """Whether "2 x 380" is one engine or their sum is for its field to say. Four decimals are plain."""
        number = self.numbers[text]
        if number and number.count and isinstance(value, float):
            return f"{number.count} x {np.format_float_positional(value, min_digits=4)}"
        return value

    def _in_key_unit(self, value: float, unit: str | None) -> float | Unreadable:
        scale = (self.heading.scale or 1.0) if unit is None else scale_of(self.heading.target, unit)
        if scale is None:
            return Unreadable(f"{quoted(unit)} is not a unit of this field.")
        if not math.isfinite(value * scale):
            return Unreadable("Expected a finite number.")
        return value if scale == 1 else float(f"{value * scale:.15g}")


def as_text(cell: Cell) -> str | Unreadable | None:
    """A cell as it is shown: a spreadsheet stores the engine model 3512 as a number."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, Percentage):
        return f"{cell.shown:g}%"
    if isinstance(cell, str):
        # A workbook's escapes can spell half of a surrogate pair, which JSON cannot hold.
        return cell.encode(errors="replace").decode()
    return f"{cell:.15g}" if isinstance(cell, float) else cell


def as_carried(cell: Cell) -> str | None:
    """As `as_text`, for a column that no field reads, and in which a date is no fault."""
    text = as_text(cell)
    return text.shown if isinstance(text, Unreadable) else text
