"""Tables with more to them than one row of headers: two rows of them, or a ship in each column."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from services.spreadsheets.headers import is_heading
from services.spreadsheets.layout import MOST_COLUMNS
from services.spreadsheets.numbers import read_number
from services.spreadsheets.sheets import FILE, Cell, Line, Percentage, column_letters, unreadable_file
from shared.notices import Notices
from shared.schemas._names import matches
from shared.schemas._vocabulary import ASIDES, folded
from shared.schemas._written import split_multiple, without_to_one
from shared.schemas.section import Section
from shared.schemas.units import is_unit

# Below a title such as "Generator", the labels `Power` and `Type` are that thing's, and not the ship's.
_EQUIPMENT = re.compile(
    r"engine|generator|genset|auxiliar|bantu|a/e|propell|propuls|gearbox|gear_box|thruster|crane|winch|windlass"
    r"|pump|pompa|tank(?!er)|tangki|anchor|jangkar|rudder|kemudi|shaft|poros|anod|tow(?:ing)?_|lifeboat|sekoci|ramp"
)
_ITS_OWN = re.compile(
    r"(?:power|daya|tenaga|output|mcr|kw|b?hp|pk|ps|rpm|putaran|type|tipe|jenis|model|maker?|mere?k|brand|"
    r"rating|length|panjang|width|breadth|lebar|height|tinggi|diameter|weight|berat|count|jumlah|ratio|rasio|"
    r"volume|name|nama)(?![a-z])"
)
_LABEL_AND_VALUE = re.compile(r"([^:=]*[^\W\d][^:=]*?)\s*[:=]\s*(.*)")
# What heads the one column of a sheet of labels and values, and so is no ship's name.
_VALUE_HEADS = ("value", "values", "nilai", "data", "ukuran", "besaran")
_UNIT_HEADS = ("unit", "units", "satuan", "sat")
_LABEL_COLUMNS = 4


def known_headers(cells: Sequence[Cell], schema: Section) -> int:
    """How many different cells name a field."""
    return sum(is_heading(schema, cell) for cell in set(cells[:MOST_COLUMNS]) if isinstance(cell, str))


def is_header_tier(upper: Line, lower: Line, schema: Section) -> bool:
    """Whether two rows make one header, as "Main dimensions" above `L`, `B` and `H` does."""
    pairs = list(zip_longest(upper.cells, lower.cells))
    return (
        lower.number == upper.number + 1
        and not any(_is_figure(cell) for pair in pairs for cell in pair)
        and sum(above is not None for above, _ in pairs) > 1
        and any(
            above is None and isinstance(below, str) and is_heading(schema, below) for above, below in pairs
        )
    )


def joined_header(upper: Line, lower: Line) -> Line:
    cells: list[Cell] = []
    title = None
    for above, below in zip_longest(upper.cells, lower.cells):
        title = above or title
        if below in (None, above):
            cells.append(above)
        elif above and str(below).startswith(("(", "[")):
            cells.append(f"{above} {below}")
        else:
            cells.append(_under(title, str(below)))
    return Line(lower.number, cells)


def label_column(lines: Sequence[Line], schema: Section) -> tuple[int, int]:
    """The column that names the most fields, and how many it names.

    One that runs through the alphabet names designs, though `B` and `H` are among them.
    """
    columns = list(zip_longest(*(_split(line.cells)[:_LABEL_COLUMNS] for line in lines)))
    scores = [0 if {"A", "B", "C"} <= set(column) else known_headers(column, schema) for column in columns]
    return scores.index(max(scores)), max(scores)


def heads_the_table(lines: Sequence[Line], at: int, labels_at: int, schema: Section) -> bool:
    """Whether line `at` is a header beyond doubt, though the texts of a column below it look like labels.

    Then it names a field over every cell in use, and no label comes before it.
    """
    rows = [_split(line.cells) for line in lines]
    used = {index for cells in rows[at:] for index, cell in enumerate(cells) if cell is not None}
    above = [cells[labels_at] for cells in rows[:at] if any(map(_is_figure, cells[labels_at + 1 :]))]
    if rows[at][0] is None:
        used.discard(0)  # A data frame's index.
    return known_headers(rows[at], schema) == len(used) and not known_headers(above, schema)


def turned(lines: Sequence[Line], at: int, schema: Section, notices: Notices) -> tuple[Line, list[Line]]:
    """The header and rows of a sheet whose labels are in column `at`. A row has its column's number."""
    labels, rows = _labelled_rows(lines, at, schema)
    known = [is_heading(schema, label) for label in labels]
    ships: list[Line] = []
    for number, column in enumerate(zip_longest(*rows), at + 2):
        given = [cell for cell, is_known in zip(column, known, strict=True) if is_known and cell is not None]
        if any(map(_is_figure, given)):
            if ships and _are_decimals(ships[-1].cells, column):
                raise unreadable_file(
                    f"Column {column_letters(number)} seems to hold the decimals of the column before it. "
                    "Put a number with a decimal comma in quotation marks, or save the file with semicolons."
                )
            ships.append(Line(number, list(column)))
        elif _labels_them(column, given, schema):
            labels = [_with_bracket(*each) for each in zip(labels, column, strict=True)]
        elif any(cell is not None for cell in column):
            template = "Column {letters} holds no figure of a field, and was passed over."
            notices.warn("unused_input", FILE, template, letters=column_letters(number))
    if not ships:
        raise unreadable_file("The sheet has its labels in a column, and no figures beside them.")
    header: list[Cell] = [*labels]
    heads, name = (
        _row_of_heads(labels[: known.index(True)], ships),
        "name" if "name" in schema.fields else "model",
    )
    if heads is not None and folded(str(ships[0].cells[heads])) in _VALUE_HEADS:
        for cells in (header, *(ship.cells for ship in ships)):
            del cells[heads]
    elif heads is not None and not any(
        match.target.path == name for label in labels for match in matches(schema, label)
    ):
        header[heads] = name
    return Line(at + 1, header), ships


def _labelled_rows(lines: Sequence[Line], at: int, schema: Section) -> tuple[list[str], list[list[Cell]]]:
    """The label and the values of each row that has any. Any other row may be the title of those below."""
    labels, rows, title = [], [], None
    for line in lines:
        cells = _split(line.cells)
        label = next((str(cell) for cell in reversed(cells[: at + 1]) if cell and not _is_figure(cell)), "")
        values = [_without_colon(cell) for cell in cells[at + 1 :]]
        if any(value is not None for value in values):
            labels.append(_under(title, label) or f"Row {line.number}")
            rows.append(values)
        elif _EQUIPMENT.search(folded(label)) or not is_heading(schema, label):
            title = label
    return labels, rows


def _row_of_heads(labels: list[str], ships: list[Line]) -> int | None:
    """The last of these rows that is as "Field, Boat A, Boat B", and no particular such as the owner."""
    for at in reversed(range(len(labels))):
        cells = [ship.cells[at] for ship in ships]
        if folded(labels[at]) not in ASIDES and None not in cells and not all(map(_is_figure, cells)):
            return at
    return None


def _are_decimals(before: Sequence[Cell], column: Sequence[Cell]) -> bool:
    """Whether a column is what commas split off the one before it: unnamed, with gaps, and only digits."""
    pairs = [
        (str(whole), str(cell), _is_figure(cell))
        for whole, cell in zip(before, column, strict=True)
        if _is_figure(whole)
    ]
    is_named = isinstance(column[0], str) and not _is_figure(column[0]) and not _is_figure(before[0])
    return (
        not is_named
        and not all(is_figure for *_, is_figure in pairs)
        and all(
            whole.isdigit() and cell[0].isdigit() and "." not in cell
            for whole, cell, is_figure in pairs
            if is_figure
        )
    )


def _labels_them(column: Sequence[Cell], given: list[Cell], schema: Section) -> bool:
    """Whether a column holds the labels' units or symbols."""
    fitting = sum(
        isinstance(cell, str) and (is_unit(cell.strip("()[]")) or is_heading(schema, cell)) for cell in given
    )
    return folded(str(column[0])) in _UNIT_HEADS or fitting > len(given) / 2


def _with_bracket(label: str, cell: Cell) -> str:
    text = cell.strip("()[]- ") if isinstance(cell, str) else ""
    return f"{label} ({text})" if text else label


def _under(title: Cell, label: str) -> str:
    is_its_own = isinstance(title, str) and _EQUIPMENT.search(folded(title)) and _ITS_OWN.match(folded(label))
    # A title may be numbered, as "II. MAIN ENGINE".
    return re.sub(r"^\w{1,4}[.)]\s+", "", f"{title} {label}") if is_its_own else label


def _split(cells: list[Cell]) -> list[Cell]:
    """A line of text such as "LOA : 26 m", as a label and a value."""
    filled = [cell for cell in cells if cell is not None]
    found = (
        _LABEL_AND_VALUE.fullmatch(filled[0][:200])
        if len(filled) == 1 and isinstance(filled[0], str)
        else None
    )
    return [*cells[: cells.index(filled[0])], found[1].strip(), found[2] or None] if found else cells


def _without_colon(cell: Cell) -> Cell:
    return re.sub(r"^(?::|=(?=\s|$))\s*", "", cell) or None if isinstance(cell, str) else cell


def _is_figure(cell: Cell) -> bool:
    if isinstance(cell, str):
        return read_number(split_multiple(without_to_one(cell))[1]) is not None
    return isinstance(cell, float | Percentage)
