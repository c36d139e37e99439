"""A table as the text of its cells, for a page or a terminal."""

from dataclasses import dataclass
from typing import Any

from services.reports.content import Heading, Table
from services.reports.rounding import decimals_for, is_number, written

# Columns in these units are parts of a sum or steps of a chain, so they are rounded alike.
_ADDED_ACROSS = ("kN", "kW")


@dataclass(frozen=True)
class Column:
    heading: Heading
    values: list[Any]
    cells: list[str]
    numeric: bool


@dataclass(frozen=True)
class Grid:
    """`places` are the positions in the table of the rows that are kept."""

    columns: list[Column]
    places: list[int]


def grid_of(table: Table, most_rows: int) -> Grid:
    """At most `most_rows` of the table, with its chosen row among them."""
    places = list(range(min(len(table.rows), most_rows)))
    if table.evenly and len(table.rows) > most_rows:
        places = [round(place * (len(table.rows) - 1) / (most_rows - 1)) for place in places]
    if table.chosen is not None and table.chosen not in places:
        places[-1] = table.chosen
    shown = [(table.headings[at], [table.rows[place][at] for place in places]) for at in table.shown]
    columns = []
    for heading, values in shown:
        alike = [cell for other, cells in shown if other.unit == heading.unit for cell in cells]
        decimals = decimals_for(alike if heading.unit in _ADDED_ACROSS else values, heading)
        is_text = all(isinstance(value, str | list | None) for value in values)
        cells = ["" if is_text and value is None else written(value, heading, decimals) for value in values]
        columns.append(Column(heading, values, cells, any(map(is_number, values))))
    return Grid(columns, places)
