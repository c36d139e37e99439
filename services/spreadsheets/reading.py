"""A CSV or XLSX file as a table of request fields: the one reader of batches and catalogues."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Any

from services.spreadsheets.columns import Column, as_carried
from services.spreadsheets.doubts import decimal_marks, warn_of_units
from services.spreadsheets.forms import (
    heads_the_table,
    is_header_tier,
    joined_header,
    known_headers,
    label_column,
    turned,
)
from services.spreadsheets.headers import Heading
from services.spreadsheets.layout import MOST_COLUMNS, cells_at, read_layout
from services.spreadsheets.sheets import FILE, Cell, Line, Places, Reading, Sheet, Unreadable, unreadable_file
from services.spreadsheets.text_files import text_sheets
from shared._wording import quoted
from shared.notices import Fault, Notices, Refusal
from shared.schemas.section import Section

_ROWS_ABOVE_HEADER = 30
_ZIP = b"PK\x03\x04"
_OLD_OR_ENCRYPTED_WORKBOOK = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Table:
    """`values` has a list for each heading, with a JSON value or None for each row.

    `row_numbers` are the rows as the file numbers them, or with `across` its columns. `faults` holds, by
    position, the rows that could not be read in full. `cells` are those of the headings as they were typed,
    and `carried` has the header and the texts of each other column.
    """

    headings: list[Heading]
    values: list[list[Any]]
    row_numbers: list[int]
    faults: dict[int, list[Fault]]
    cells: list[list[Cell]]
    carried: list[tuple[str, list[str | None]]]
    across: bool = False

    @property
    def places(self) -> Places:
        return Places(self.row_numbers, self.across)

    def carrying(self, paths: Collection[str]) -> "Table":
        """This table with the columns of those fields carried as text."""
        kept = [at for at, heading in enumerate(self.headings) if heading.target.path not in paths]
        moved = [
            (heading.text, [as_carried(cell) for cell in cells])
            for heading, cells in zip(self.headings, self.cells, strict=True)
            if heading.target.path in paths
        ]
        faults = {at: [one for one in found if one.field not in paths] for at, found in self.faults.items()}
        return replace(
            self,
            headings=[self.headings[at] for at in kept],
            values=[self.values[at] for at in kept],
            cells=[self.cells[at] for at in kept],
            faults={at: found for at, found in faults.items() if found},
            carried=[*self.carried, *moved],
        )


def read_table(data: bytes, schema: Section, notices: Notices, reading: Reading | None = None) -> Table:
    """The file's rows as fields of `schema`, or a `Refusal` that names row, column and cause.

    A warning about some of the rows has their mask.
    """
    reading = reading or Reading()
    found = _find_table(sheets_in(data, reading, notices), schema, notices)
    header, lines, across = found.header, list(islice(found.body, reading.most_rows + 1)), False
    if found.labels_at is not None:
        if len(lines) > MOST_COLUMNS:
            raise unreadable_file(f"The sheet has its labels in a column, and more than {MOST_COLUMNS} rows.")
        (header, lines), across = turned(lines, found.labels_at, schema, notices), True
    if len(lines) > reading.most_rows:
        raise unreadable_file(f"The table has more than {reading.most_rows:,} rows, the limit. Split it.")
    headings, asides, lines = read_layout(header, lines, schema, notices, across)
    columns = [Column(heading, cells_at(index, lines)) for index, heading in headings.items()]
    places = Places([line.number for line in lines], across)
    marks = decimal_marks(columns, places, reading.decimal, found.sheet.separator, notices)
    for column in columns:
        warn_of_units(column, notices)
    table = Table(
        list(headings.values()),
        [column.values(mark) for column, mark in zip(columns, marks, strict=True)],
        places.numbers,
        _stray_cells(lines, {*headings, *asides}),
        [column.cells for column in columns],
        [(text, [as_carried(cell) for cell in cells_at(at, lines)]) for at, text in asides.items() if text],
        across,
    )
    _take_out_unreadable(table)
    return table


@dataclass(frozen=True)
class _Found:
    """With `labels_at`, the fields are named down that column, and `body` is the whole sheet."""

    sheet: Sheet
    header: Line
    body: Iterator[Line]
    known_columns: int
    labels_at: int | None = None


def sheets_in(data: bytes, reading: Reading, notices: Notices) -> list[Sheet]:
    if data.startswith(_OLD_OR_ENCRYPTED_WORKBOOK):
        raise unreadable_file("This is an old .xls workbook, or it has a password. Save it as XLSX or CSV.")
    if data.startswith(_ZIP):
        from services.spreadsheets.workbooks import workbook_sheets  # openpyxl is slow to import.

        return workbook_sheets(data, reading)
    return text_sheets(data, reading.encoding, notices)


def _find_table(sheets: list[Sheet], schema: Section, notices: Notices) -> _Found:
    """The sheet, and the row or column in it, with the most headers that name a field."""
    found, refusals = [], []
    for sheet in sheets:
        lines, top = iter(sheet.lines), list[Line]()
        try:
            top.extend(islice(lines, _ROWS_ABOVE_HEADER))
        except Refusal as refusal:
            refusals.append(refusal)
            lines = _failing(refusal)
        if top:
            found.append(_table_in(sheet, top, lines, schema))
    if not found:
        raise refusals[0] if refusals else unreadable_file("The file is empty.")
    best = max(found, key=lambda table: (table.known_columns, len(table.header.cells)))
    if not best.known_columns:
        raise unreadable_file(
            f"No header was found: row {best.header.number} starts with {quoted(best.header.cells[0])}. "
            "Name each column in a row above the data, by its key or its dotted path."
        )
    if others := [
        table.sheet.name
        for table in found
        if table.sheet.name and table.known_columns > 1 and table is not best
    ]:
        template = "Only the sheet {read!r} was read, not {others}. Give `sheet` to read another."
        notices.warn(
            "unread_sheet", FILE, template, read=best.sheet.name, others=", ".join(map(repr, others))
        )
    return best


def _failing(refusal: Refusal) -> Iterator[Line]:
    """A wrong separator trips over quotation marks too, so a fault counts only in the sheet that is read."""
    yield from ()
    raise refusal


def _table_in(sheet: Sheet, top: list[Line], rest: Iterator[Line], schema: Section) -> _Found:
    scores = [known_headers(line.cells, schema) for line in top]
    at = scores.index(max(scores))
    labels_at, labels = label_column(top, schema)
    if labels > max(scores[at], 1) and not heads_the_table(top, at, labels_at, schema):
        return _Found(sheet, top[at], chain(top, rest), labels, labels_at)
    for upper in (at, at - 1):
        if 0 <= upper < len(top) - 1 and is_header_tier(top[upper], top[upper + 1], schema):
            header = joined_header(top[upper], top[upper + 1])
            return _Found(sheet, header, chain(top[upper + 2 :], rest), known_headers(header.cells, schema))
    return _Found(sheet, top[at], chain(top[at + 1 :], rest), scores[at])


def _stray_cells(lines: list[Line], headed: set[int]) -> dict[int, list[Fault]]:
    faults = {}
    for position, (_, cells) in enumerate(lines):
        for index, cell in enumerate(cells):
            if cell is not None and index not in headed:
                message = (
                    f"Cell {index + 1} holds {quoted(cell)} and has no header. "
                    "Is there a separator too many, such as a decimal comma outside quotation marks?"
                )
                faults[position] = [Fault(FILE, message)]
                break
    return faults


def _take_out_unreadable(table: Table) -> None:
    for heading, values in zip(table.headings, table.values, strict=True):
        for position, value in enumerate(values):
            if isinstance(value, Unreadable):
                table.faults.setdefault(position, []).append(Fault(heading.target.path, value.reason))
                values[position] = None
