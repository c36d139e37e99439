"""What each row and column of a table is for: a field, data, units, or something to pass over."""

from dataclasses import replace
from typing import NamedTuple

from marshmallow import ValidationError

from services.spreadsheets.columns import as_carried, as_text
from services.spreadsheets.headers import Heading, find_heading, is_dash, is_heading, scale_of
from services.spreadsheets.sheets import FILE, Cell, Line, place
from shared._wording import LONGEST_TEXT, quoted
from shared.notices import Fault, Notices, Refusal
from shared.schemas._vocabulary import ASIDES, folded
from shared.schemas.fields import Quantity
from shared.schemas.section import Section

MOST_COLUMNS = 500
_FOOTERS = ("total", "totals", "grand total", "sum", "average", "jumlah", "rata-rata")


class Layout(NamedTuple):
    """`headings` and `asides` go by position in a row. `lines` are the rows of data.

    `asides` has the header of each column that gives no field, or None for a data frame's index.
    """

    headings: dict[int, Heading]
    asides: dict[int, str | None]
    lines: list[Line]


def read_layout(
    header: Line, lines: list[Line], schema: Section, notices: Notices, across: bool = False
) -> Layout:
    """With `across`, the header and the lines are the columns of a sheet."""
    rows = [line for line in lines if line.cells != header.cells]
    headings, asides = _read_header(header, rows, schema, notices, across)
    if not across and rows and (with_units := _with_units(headings, rows[0])):
        headings, lines = with_units, [line for line in lines if line is not rows[0]]
    lines = rows if across else _without_later_headers(lines, header, headings, schema)
    lines = _without_captions(lines, headings, asides, notices)
    if len(lines) > 1 and _is_footer(lines[-1]):
        where = place(lines.pop().number, across=across)
        notices.warn("unused_input", FILE, f"{where} sums up the others, and was passed over.")
    if header.cells[0] is None and _counts_rows(lines):
        asides[0] = None
    return Layout(headings, asides, lines)


def cells_at(index: int, lines: list[Line]) -> list[Cell]:
    return [cells[index] if index < len(cells) else None for _, cells in lines]


def _read_header(
    header: Line, lines: list[Line], schema: Section, notices: Notices, across: bool
) -> tuple[dict[int, Heading], dict[int, str | None]]:
    texts = {at: text for at, cell in enumerate(header.cells[:MOST_COLUMNS]) if (text := as_carried(cell))}
    named, headings, faults = dict[int, Heading](), dict[int, Heading](), dict[int, str]()
    for index, text in texts.items():
        try:
            if heading := find_heading(schema, text, cells_at(index, lines)):
                named[index] = heading
            else:
                _warn_of_aside(text, schema, notices)
        except ValidationError as error:
            faults[index] = error.messages[0]
    # Of two columns for one field the better name is read, or else the one in the key's own unit.
    for index, heading in sorted(
        named.items(), key=lambda each: (each[1].loose, each[1].scale not in (None, 1))
    ):
        other = next((each for each in headings.values() if each.target.keys == heading.target.keys), None)
        if other is None:
            headings[index] = heading
        elif (heading.loose and not other.loose) or (heading.scale or 1) != (other.scale or 1):
            template = "The column {header!r} was not read, since {other!r} gives the same field."
            notices.warn("unused_input", heading.target.path, template, header=heading.text, other=other.text)
        else:
            faults[index] = f"The column {quoted(other.text)} gives `{other.target.path}` already."
    if faults:
        raise Refusal(
            Fault(texts[at][:60], f"{place(header.number, texts[at], across)}: {fault}")
            for at, fault in sorted(faults.items())
        )
    asides = {index: text[:LONGEST_TEXT] for index, text in texts.items() if index not in headings}
    return dict(sorted(headings.items())), {**asides}


def _warn_of_aside(header: str, schema: Section, notices: Notices) -> None:
    name = folded(header.partition("(")[0])
    if name in ("price", "harga"):
        template = "The column {header!r} holds prices, and was not read. Give yours in a request's `prices`."
    elif is_heading(schema, header):
        template = "The column {header!r} holds nothing that a field of that name takes, and was not read."
    else:
        template = "The column {header!r} names no field, and was not read."
    notices.warn("unused_input", FILE, template, header=header[:LONGEST_TEXT], minor=name in ASIDES)


def _without_later_headers(
    lines: list[Line], header: Line, headings: dict[int, Heading], schema: Section
) -> list[Line]:
    """Without repeats of the header and of its units.

    A column has one field and one unit, so a second table below the first must not bring others.
    """
    settled = {index: replace(each, scale=each.scale or 1.0) for index, each in headings.items()}
    figures = [index for index, each in headings.items() if isinstance(each.target.field, Quantity)]
    kept, follows_header = list[Line](), False
    for line in lines:
        if follows_header and line.cells != header.cells and _with_units(settled, line):
            follows_header = False
        elif follows_header := line.cells == header.cells or _is_header(line, figures, schema):
            _refuse_other_columns(line, settled, schema)
        else:
            kept.append(line)
    return kept


def _is_header(line: Line, figures: list[int], schema: Section) -> bool:
    """Whether a row names fields where the others have figures."""
    texts = []
    for index in figures:
        cell = line.cells[index] if index < len(line.cells) else None
        if isinstance(cell, str) and not cell[:1].isdigit():
            texts.append(cell)
        elif cell is not None:
            return False
    # One word among several columns is a subheading, such as "Draught".
    return (
        len(set(texts)) >= min(len(figures), 2)
        and sum(is_heading(schema, text) for text in texts) > len(texts) / 2
    )


def _refuse_other_columns(line: Line, headings: dict[int, Heading], schema: Section) -> None:
    faults = []
    for index, first in headings.items():
        text = as_carried(line.cells[index]) if index < len(line.cells) else None
        if text is None or text == first.text:
            continue
        try:
            second = find_heading(schema, text)
        except ValidationError:
            second = None
        if second is None or second.target.keys != first.target.keys or (second.scale or 1.0) != first.scale:
            message = (
                f"{place(line.number, first.text)}: A second header here reads {quoted(text)}. "
                "A column has one field and one unit, so put that table in a file of its own."
            )
            faults.append(Fault(first.target.path, message))
    if faults:
        raise Refusal(faults)


def _without_captions(
    lines: list[Line], headings: dict[int, Heading], asides: dict[int, str | None], notices: Notices
) -> list[Line]:
    """Without subheadings and footnotes: the rows that give no field, or only a catalogue's maker or name."""
    fields = {
        index
        for index, heading in headings.items()
        if heading.target.path != "maker"
        and not (heading.target.path == "name" and heading.target.field.required)
    }
    unread = {*headings, *asides} - fields
    kept, captions = list[Line](), list[Line]()
    for line in lines:
        given = (cell for index, cell in enumerate(line.cells) if index not in unread and cell is not None)
        (captions if all(map(is_dash, given)) else kept).append(line)
    if captions:
        template = "Rows that give no field were passed over: {count} of them, the first being row {first}."
        notices.warn(
            "unused_input", FILE, template, count=len(captions), first=captions[0].number, minor=True
        )
    return kept


def _with_units(headings: dict[int, Heading], line: Line) -> dict[int, Heading] | None:
    """The headings with the units in the row below them, if that is what the row holds."""
    cells = {
        index: str(cell).strip("()[] ")
        for index, cell in enumerate(line.cells)
        if cell is not None and index in headings and isinstance(headings[index].target.field, Quantity)
    }
    scales = {index: scale_of(headings[index].target, cell) for index, cell in cells.items() if cell != "-"}
    if not any(scales.values()) or any(cell[:1].isdigit() for cell in cells.values()):
        return None
    faults = [
        Fault(
            headings[index].target.path,
            f"{place(line.number, headings[index].text)}: "
            f"The unit {quoted(cells[index])} does not suit the header.",
        )
        for index, scale in scales.items()
        if scale is None or headings[index].scale not in (None, scale)
    ]
    if faults:
        raise Refusal(faults)
    return headings | {
        index: replace(headings[index], scale=scale, unit=cells[index]) for index, scale in scales.items()
    }


def _is_footer(line: Line) -> bool:
    first = next(cell for cell in line.cells if cell is not None)
    return isinstance(first, str) and first.lower().rstrip(": ") in _FOOTERS


def _counts_rows(lines: list[Line]) -> bool:
    """Whether the first column numbers the rows, as data frames write it."""
    first = [as_text(line.cells[0]) for line in lines]
    return any(first == [str(start + count) for count in range(len(first))] for start in (0, 1))
