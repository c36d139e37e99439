"""Finding a table of offsets among a sheet's cells: a grid either way round, or a list of points."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, takewhile

from services._hulls.formats import bad_file
from services._hulls.table_cells import (
    DISTANCE,
    PREFIX,
    STATION,
    WATERLINE,
    Entry,
    Series,
    is_numbering,
    number_in,
    value_in,
    values_in,
)
from services.spreadsheets.sheets import Cell, Line
from shared._wording import quoted

_ROWS_ABOVE_HEADER = 30
_FORE = re.compile(r"f\.?p\.?\Z", re.I)
_KEEL_HEIGHT = re.compile(r"keel.?(?:height|z|m\b)|height of keel|tinggi lunas|profile", re.I)
_NAMED_LINE = re.compile(r"keel|lunas|profile|deck|geladak|sheer|chine|knuckle|transom|stem|[dl]wl", re.I)
_POINT_COLUMNS = {
    "x": re.compile(rf"(?:{STATION})(?![a-z])", re.I),
    "z": re.compile(rf"(?:{WATERLINE}|height|tinggi)(?![a-z])", re.I),
    "y": re.compile(r"(?:y|half.?(?:breadth|beam)s?|hb|offsets?|setengah lebar)(?![a-z])", re.I),
}


@dataclass(frozen=True)
class Layout:
    """A half breadth for each entry of `stations` and `waterlines`, which repeat as they need to.

    `keels` has an entry for each half breadth too, or none. `words` is the text above the table.
    """

    stations: Series
    waterlines: Series
    breadths: Series
    words: str
    keels: Series = field(default_factory=lambda: Series([]))
    unread: Sequence[str] = ()


def layout_of(lines: list[Line]) -> Layout | None:
    """None if these rows hold no table of offsets."""
    for at, line in enumerate(lines[:_ROWS_ABOVE_HEADER]):
        words = _words(cell for above in lines[:at] for cell in above.cells)
        if columns := _point_columns(line):
            return _points(line, columns, lines[at + 1 :], words)
        if (columns := _numbered_columns(line)) and (found := _grid(lines[at:], columns, words)):
            return found
    return None


def _at(line: Line, column: int) -> Entry:
    return Entry(line.number, column + 1, line.cells[column] if column < len(line.cells) else None)


def _point_columns(line: Line) -> list[int]:
    """Those of x, z and y, if this row heads a list of points. A plain letter wins over a word."""
    if sum(value_in(cell) is not None for cell in line.cells) > 1:
        return []
    found = []
    for letter, pattern in _POINT_COLUMNS.items():
        named = [n for n, cell in enumerate(line.cells) if isinstance(cell, str) and pattern.match(cell)]
        found += sorted(named, key=lambda n: str(line.cells[n])[0].lower() != letter)[:1]
    return found if len(found) == len(_POINT_COLUMNS) else []


def _points(header: Line, columns: list[int], lines: list[Line], words: str) -> Layout | None:
    rows = [line for line in lines if any(value_in(_at(line, column).cell) is not None for column in columns)]
    x, z, y = (Series([_at(line, column) for line in rows], str(header.cells[column])) for column in columns)
    return Layout(x, z, y, words) if rows else None


def _numbered_columns(line: Line) -> list[int]:
    """Those after the first that hold a number, if any two are side by side."""
    columns = [column for column, cell in enumerate(line.cells) if column and value_in(cell) is not None]
    return columns if any(b - a == 1 for a, b in pairwise(columns)) else []


def _grid(lines: list[Line], columns: list[int], words: str) -> Layout | None:
    """The table whose first line heads `columns`, unless that is only a line of a title."""
    header, *body = lines
    if not body or any(value_in(cell) is not None for cell in body[0].cells[_width(header) :]):
        return None
    heads, labels = [header], range(columns[0])
    if all(value_in(_at(body[0], column).cell) is None for column in labels) and not _is_named_line(body[0]):
        heads.append(body.pop(0))
    # A line of words alone ends the table: notes, or a table of heights.
    rows = list(takewhile(lambda line: any(value_in(cell) is not None for cell in line.cells), body))
    _check_widths(header, rows)
    across = _positions(
        Series([_at(line, n) for n in range(columns[0], _width(header))], _words(line.cells[: columns[0]]))
        for line in heads
    )
    down = _positions(
        Series([_at(line, column) for line in rows], _words(_at(line, column).cell for line in heads))
        for column in labels
    )
    if across is None or down is None:
        return None
    grid = [[_at(line, entry.column - 1) for entry in across.entries] for line in rows]
    if _are_stations(across, down):
        across, down, grid = down, across, [list(line) for line in zip(*grid, strict=True)]
    below = [f"row {line.number}" for line in body[len(rows) :] if _numbered_columns(line)][:1]
    return _from_grid(down, across, grid, f"{words} {_words(header.cells[: columns[0]])}", below)


def _from_grid(
    stations: Series, waterlines: Series, grid: list[list[Entry]], words: str, unread: list[str]
) -> Layout:
    """`grid` has a list for each station. Whatever has a name in place of a height is no waterline."""

    def has_numbers(entries: Iterable[Entry]) -> bool:
        return any(value_in(entry.cell) is not None for entry in entries)

    kept = [n for n, row in enumerate(grid) if has_numbers([stations.entries[n], *row])]
    levels, keel = [], None
    for n, entry in enumerate(waterlines.entries):
        if value_in(entry.cell) is not None:
            levels.append(n)
        elif _KEEL_HEIGHT.search(str(entry.cell)):
            keel = n
        elif has_numbers(row[n] for row in grid):
            # Among the waterlines, it is one whose height was mistyped, and is refused as that.
            among = levels and has_numbers(waterlines.entries[n:]) and not _NAMED_LINE.search(str(entry.cell))
            if among:
                levels.append(n)
            else:
                unread.append(quoted(entry.cell or ""))
    cells = [(station, level) for station in kept for level in levels]
    return Layout(
        replace(stations, entries=[stations.entries[station] for station, _ in cells]),
        replace(waterlines, entries=[waterlines.entries[level] for _, level in cells]),
        Series([grid[station][level] for station, level in cells]),
        words,
        Series([] if keel is None else [grid[station][keel] for station, _ in cells]),
        unread,
    )


def _positions(candidates: Iterable[Series]) -> Series | None:
    """Of the lines or columns that label a grid, the one with its distances rather than its numbering."""

    def merit(series: Series) -> tuple[bool, bool, bool]:
        values = values_in(series)
        in_order = len({a < b for a, b in pairwise(values)}) == 1 and len(set(values)) == len(values)
        return in_order, not is_numbering(series), bool(DISTANCE.search(series.heading))

    numbered = [_with_fore_perpendicular(each) for each in candidates if len(values_in(each)) > 1]
    best = max(numbered, key=merit, default=None)
    if best and DISTANCE.search(best.heading) and any(map(is_numbering, numbered)):
        return replace(best, beside_numbers=True)
    return best


def _with_fore_perpendicular(series: Series) -> Series:
    """Numbered stations may end in FP, which is the next whole number."""
    if not is_numbering(series):
        return series
    last = float(int(max(values_in(series))) + 1)
    entries = [each._replace(cell=last) if _FORE.match(str(each.cell)) else each for each in series.entries]
    return Series(entries, series.heading)


def _are_stations(one: Series, other: Series) -> bool:
    """Whether `one` has the stations: by the cells' own words, or else because a ship is longer than deep."""

    def evidence(series: Series) -> tuple[int, float]:
        prefixes = filter(None, (PREFIX.match(str(entry.cell)) for entry in series.entries))
        # Read as thousands, an ambiguous 2.500 comes to the same in the end.
        numbers = filter(None, (number_in(entry.cell) for entry in series.entries))
        values = [max(number.values.values(), key=abs) for number in numbers]
        span = max(values) - min(values)
        return sum(1 if prefix[1] else -1 for prefix in prefixes), span / 1000 if span > 500 else span

    return evidence(one) > evidence(other)


def _check_widths(header: Line, rows: list[Line]) -> None:
    for line in rows:
        if any(value_in(cell) is not None for cell in line.cells[_width(header) :]):
            raise bad_file(
                f"Row {line.number} has more numbers than the table has headings. Is there a separator too "
                "many, such as a decimal comma outside quotation marks?"
            )
    if len(rows) > 2 and len(rows[-1].cells) < _width(header) <= min(len(line.cells) for line in rows[:-1]):
        raise bad_file(f"The file is cut off: row {rows[-1].number} is shorter than all the others.")


def _is_named_line(line: Line) -> bool:
    return bool(_NAMED_LINE.search(str(line.cells[0])) or _FORE.match(str(line.cells[0])))


def _width(line: Line) -> int:
    return max(column for column, cell in enumerate(line.cells, 1) if cell is not None)


def _words(cells: Iterable[Cell]) -> str:
    return " ".join(str(cell) for cell in cells if cell is not None)
