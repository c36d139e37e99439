"""How a table's numbers are read where they could be meant in two ways, and the warnings that say so."""

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from services.spreadsheets.columns import Column
from services.spreadsheets.numbers import POINT
from services.spreadsheets.sheets import Places
from shared._wording import quoted
from shared.notices import Fault, Notices, Refusal
from shared.schemas._written import warn_of_tons
from shared.schemas.units import KILOWATTS


def decimal_marks(
    columns: list[Column], places: Places, asked: str | None, separator: str | None, notices: Notices
) -> list[str | None]:
    """How to read each column's 1.234 and 37,500. A warning's mask has the rows that it concerns."""
    shown = {mark for column in columns for mark in column.marks}
    forced = {
        mark
        for each in columns
        if each.ambiguous and len(each.marks_in_range) == 1
        for mark in each.marks_in_range
    }
    marks, faults = list[str | None](), []
    for column in columns:
        if asked or not column.ambiguous:
            marks.append(asked)
            continue
        mark, minor = _settled(column, shown, forced, separator)
        marks.append(mark)
        text, number = next(iter(column.ambiguous.items()))
        place = places.of(column.cells.index(text), column.heading.text)
        if mark is None:
            readings = " or ".join(f"{value:g}" for value in number.values.values())
            message = (
                f"{place}: {quoted(text)} is ambiguous: it may be {readings}, and the other numbers do not "
                "show which. Write it without a thousands separator and with other than three decimals, or "
                "give `decimal` as `point` or `comma`."
            )
            faults.append(Fault(column.heading.target.path, message))
        elif minor is not None:
            notices.warn(
                "ambiguous_number",
                column.heading.target.path,
                "{place}: {text} was read as {read:g}, not as {other:g}. Others of that form were read "
                "alike. To be sure, write it without a thousands separator and with other than three "
                "decimals.",
                _rows_with(column, column.ambiguous),
                place=place,
                text=quoted(text),
                read=number.values[mark],
                other=next(value for each, value in number.values.items() if each != mark),
                minor=minor,
            )
    if faults:
        raise Refusal(faults)
    return marks


def _settled(
    column: Column, shown: set[str], forced: set[str], separator: str | None
) -> tuple[str | None, bool | None]:
    """The column's decimal mark, and whether the doubt that is left is minor: None if there is none.

    `shown` are the marks that the file's numbers show, and `forced` those that its fields' ranges leave.
    """
    if column.marks:
        return _only(column.marks), None
    in_range, likely = _only(column.marks_in_range), column.likely_mark
    if mark := _only(shown):
        # A figure pasted from a foreign brochure keeps its own separator, so the file's mark is no proof.
        first = next(iter(column.ambiguous.values())).values
        as_thousands = abs(first[mark]) == max(map(abs, first.values()))
        sure = len(column.marks_in_range) < 2 or likely == mark or (likely is None and as_thousands)
        return mark, None if sure else False
    by_format = POINT if not shown and separator == "," and "," not in "".join(column.ambiguous) else None
    if in_range:
        return in_range, None if by_format in (None, in_range) else True
    if likely:
        return likely, None if likely == by_format else True
    return (_only(forced) if not shown else None) or by_format, False if column.marks_in_range else None


def warn_of_units(column: Column, notices: Notices) -> None:
    """Warn of a unit that may be another: "tons", and a power that names none."""
    heading, path = column.heading, column.heading.target.path
    units = {text: number.unit for text, number in column.numbers.items() if number and number.unit}
    without_unit = ~_rows_with(column, {None, *units, *(text for text, n in column.numbers.items() if not n)})
    if heading.unit:
        warn_of_tons(heading.unit, path, notices, without_unit)
    elif getattr(heading.target.field, "unit", None) is KILOWATTS and "kw" not in heading.text.lower():
        template = (
            "The column {header!r} names no unit, so it was read in kW. Write `(kW)` or `(hp)` after it."
        )
        notices.warn("unit_assumed", path, template, without_unit, header=heading.text)
    for unit in dict.fromkeys(units.values()):
        warn_of_tons(unit, path, notices, _rows_with(column, {text for text in units if units[text] == unit}))


def _rows_with(column: Column, cells: Collection[str | None]) -> NDArray[np.bool_]:
    return np.fromiter(map(cells.__contains__, column.cells), bool, len(column.cells))


def _only(marks: set[str]) -> str | None:
    return next(iter(marks)) if len(marks) == 1 else None
