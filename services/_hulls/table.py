"""A table of offsets in a CSV or XLSX file, read into metres."""

import re
from itertools import islice

import numpy as np

from services._hulls.formats import bad_file
from services._hulls.guesses import LONGEST_SHIP
from services._hulls.options import GUESSED, UNITS, Options
from services._hulls.table_cells import PREFIX, Entry, Series, gives_distances, is_numbering, number_in
from services._hulls.table_layout import Layout, layout_of
from services.spreadsheets.numbers import marks_shown_by
from services.spreadsheets.reading import sheets_in
from services.spreadsheets.sheets import Reading, Unreadable
from shared._geometry.offsets import MOST_STATIONS, MOST_WATERLINES, Offsets
from shared._geometry.surface import Array
from shared._stated import assume
from shared._wording import quoted
from shared.notices import Notices, Refusal
from shared.schemas.units import METRES

_MOST_CELLS = 10 * MOST_STATIONS * MOST_WATERLINES
# No hull is this many metres deep, or has such a half breadth.
_DEEPEST_SHIP = 70
_NO_HULL = re.compile(r"[-\u2013\u2014_.x*]+|n/?a|nan", re.IGNORECASE)
_UNIT_WORD = re.compile(r"(?<![a-z0-9.,])(?<![0-9] )(?:(ft|feet)|(cm)|(mm|millimet))", re.IGNORECASE)
_SPACING = (
    r"(?:(?:{0}) (?:spacing|interval)|(?:jarak|spacing of) (?:{0}))"
    r"[^\d,.]{{0,12}}([\d.,]+(?: ?(?:mm|m|ft)\b)?)"
)
_SPACINGS = {
    "station_spacing_m": re.compile(_SPACING.format("stations?|frames?|gading"), re.IGNORECASE),
    "waterline_spacing_m": re.compile(_SPACING.format("water ?lines?|wl|garis air"), re.IGNORECASE),
}


def read_offsets(data: bytes, options: Options, most_unpacked_bytes: int, notices: Notices) -> Offsets:
    """In the file's own frame and size: `scale`, `bow` and `baseline` are not yet applied."""
    reading = Reading(
        options.decimal, options.encoding, options.sheet, most_unpacked_bytes=most_unpacked_bytes
    )
    layout = _find(data, reading, notices)
    notices.warn(
        "unused_input",
        "file",
        "Only half breadths on numbered waterlines were read, and not these: {names}.",
        bool(layout.unread),
        names=", ".join(layout.unread),
    )
    lengths = _Lengths(layout, options, notices)
    x = lengths.positions(layout.stations, "station_spacing_m", options.station_spacing, LONGEST_SHIP)
    z = lengths.positions(layout.waterlines, "waterline_spacing_m", options.waterline_spacing, _DEEPEST_SHIP)
    y, keels = (lengths.in_metres(series, _DEEPEST_SHIP) for series in (layout.breadths, layout.keels))
    lengths.report_units()
    if (y < 0).any() and (y > 0).any():
        raise _bad_cell(layout.breadths.entries[int(np.argmax(y < 0))], "A half breadth cannot be negative.")
    (stations, station), (waterlines, waterline) = (np.unique(each, return_inverse=True) for each in (x, z))
    if not (2 <= len(stations) <= MOST_STATIONS and 2 <= len(waterlines) <= MOST_WATERLINES):
        raise bad_file(
            f"The table has {len(stations):,} stations and {len(waterlines):,} waterlines. It needs 2 to "
            f"{MOST_STATIONS} stations, all cut by the same 2 to {MOST_WATERLINES} waterlines."
        )
    _, firsts = np.unique(station * len(waterlines) + waterline, return_index=True)
    for repeat in np.setdiff1d(np.arange(len(y)), firsts)[:1]:
        raise _bad_cell(layout.breadths.entries[repeat], "This station and waterline were given before.")
    table = np.zeros((len(stations), len(waterlines)))
    table[station, waterline] = np.abs(y)
    if not len(keels):
        return Offsets.of(stations, waterlines, table)
    for blank in np.flatnonzero(np.isnan(keels))[:1]:
        raise _bad_cell(layout.keels.entries[blank], "The keel's height is missing.")
    return Offsets.of(stations, waterlines, table, keels[np.unique(station, return_index=True)[1]])


def _find(data: bytes, reading: Reading, notices: Notices) -> Layout:
    """The largest table of any worksheet, or of any way to split the text."""
    found, refusals = [], []
    for sheet in sheets_in(data, reading, notices):
        try:
            lines = list(islice(sheet.lines, _MOST_CELLS // 5))
            if len(lines) == _MOST_CELLS // 5 or sum(len(line.cells) for line in lines) > _MOST_CELLS:
                raise bad_file(
                    f"The table is too large for offsets, which have at most {MOST_STATIONS} stations and "
                    f"{MOST_WATERLINES} waterlines."
                )
            if layout := layout_of(lines):
                found.append(
                    (sum(bool(number_in(each.cell)) for each in layout.breadths.entries), sheet, layout)
                )
        except Refusal as refusal:
            refusals.append(refusal)
    if not found:
        raise (
            refusals[0]
            if refusals
            else bad_file(
                "The file is no STL, OBJ, IGES or STEP, and no table of offsets was found in it. Such a "
                "table has the stations down its first column and the waterlines along its first row, or "
                "the other way round; or it has columns headed x, y and z."
            )
        )
    _, best, layout = max(found, key=lambda each: each[0])
    others = ", ".join(repr(sheet.name) for _, sheet, _ in found if sheet.name != best.name)
    template = "Only the sheet {read!r} was read, not {others}. Give `sheet` to read another."
    notices.warn("unread_sheet", "file", template, bool(others), read=best.name, others=others)
    return layout


class _Lengths:
    """Reads each quantity in its own unit: tables often have metres along and millimetres across."""

    def __init__(self, layout: Layout, options: Options, notices: Notices) -> None:
        self._words, self._options, self._notices = layout.words, options, notices
        entries = (*layout.stations.entries, *layout.waterlines.entries, *layout.breadths.entries)
        self._marks = marks_shown_by(number_in(cell) for cell in {entry.cell for entry in entries})
        self._guessed: list[str] = []

    def positions(self, series: Series, key: str, spacing: float | None, longest: float) -> Array:
        """Where the stations or the waterlines are. `key` is the option that gives their `spacing`."""
        along = longest == LONGEST_SHIP
        if spacing is not None and gives_distances(series, along):
            self._notices.warn("unused_input", key, "The table gives these distances itself.")
            spacing = None
        if spacing is None and is_numbering(series) and (stated := _SPACINGS[key].search(self._words)):
            typed = Series([Entry(1, 1, stated[1].rstrip(".,"))])
            spacing = assume(
                self._notices, key, float(self.in_metres(typed, 50)[0]), "the words above the table"
            )
        if spacing is None:
            self._notices.warn(
                GUESSED,
                key,
                "The labels 1, 2, 3 and so on were taken for distances. If they are only numbers, give "
                f"`{key}`.",
                is_numbering(series) and (along or bool(PREFIX.match(str(series.entries[-1].cell)))),
            )
        values = (
            self.in_metres(series, longest)
            if spacing is None
            else np.round(spacing * self._numbers(series)[0], 7)
        )
        for blank in np.flatnonzero(np.isnan(values))[:1]:
            raise _bad_cell(series.entries[blank], "The station or waterline has no position.")
        return values

    def in_metres(self, series: Series, longest: float) -> Array:
        """NaN for a blank. Without a unit, they are millimetres if any would be over `longest` in metres."""
        values, factors = self._numbers(series)
        if np.isnan(factors[~np.isnan(values)]).any():
            largest = np.nanmax(np.abs(values)) * self._options.scale
            unit = self._options.unit or _unit_in(series.heading) or _unit_in(self._words)
            # A title's "mm" is often that of the half breadths alone.
            if unit is None or (unit == "mm" and not self._options.unit and largest <= longest):
                unit = "mm" if largest > longest else "m"
            self._guessed += [] if self._options.unit else [unit]
            factors[np.isnan(factors)] = UNITS[unit]
        return np.round(values * factors, 7)

    def report_units(self) -> None:
        if units := list(dict.fromkeys(self._guessed)):
            self._notices.assume("unit", ", ".join(units), "the table's headings and the size of its numbers")

    def _numbers(self, series: Series) -> tuple[Array, Array]:
        """The cells' values, and the metres in each one's own unit: NaN where either is lacking."""
        numbers = [number_in(entry.cell) for entry in series.entries]
        shown = marks_shown_by(numbers) or self._marks
        # Where nothing shows the mark, 1.250 beside 950 is in thousands, and 1.250 alone is not.
        in_thousands = self._options.unit == "mm" or any(
            number and not number.is_ambiguous and max(number.values.values()) >= 100 for number in numbers
        )
        mark = self._options.decimal or (min(shown) if len(shown) == 1 else None)
        values, factors = np.full((2, len(numbers)), np.nan)
        for n, (entry, number) in enumerate(zip(series.entries, numbers, strict=True)):
            if number is not None:
                readings = sorted(number.values.values(), key=abs)
                values[n] = number.values.get(mark or "", readings[-1 if in_thousands else 0])
                factors[n] = METRES.factor_of(number.unit or "?") or np.nan
            if isinstance(entry.cell, Unreadable):
                raise _bad_cell(entry, entry.cell.reason)
            if abs(values[n]) > 1e7 or not (
                number or entry.cell is None or _NO_HULL.fullmatch(str(entry.cell))
            ):
                raise _bad_cell(entry, f"{quoted(entry.cell)} is not a length.")
        return values, factors


def _unit_in(words: str) -> str | None:
    found = _UNIT_WORD.search(words)
    return found and ("ft", "cm", "mm")[(found.lastindex or 1) - 1]


def _bad_cell(entry: Entry, message: str) -> Refusal:
    return bad_file(f"Row {entry.row}, column {entry.column}: {message}")
