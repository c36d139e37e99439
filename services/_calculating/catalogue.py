"""The catalogue that a deployment works with: the starter one, extended by the yard's own files."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from marshmallow import ValidationError

from services.spreadsheets.reading import Table, read_table
from shared._particulars.built import built_hull
from shared._wording import nearest
from shared.catalogue import Catalogue
from shared.engine import SAME_RATING
from shared.notices import Fault, Notice, Notices, Refusal
from shared.schemas._fleet_row import own_vessel
from shared.schemas.catalogue import ROW_SCHEMAS, Row, extend_catalogue, is_curve_of, starter_catalogue
from shared.schemas.section import Section, faults_in, instance
from shared.units import KILOWATT, RPM

_log = logging.getLogger(__name__)

_READ = (".csv", ".tsv", ".xlsx")
_OTHER_TABLES = (".xls", ".xlsm", ".xlsb", ".ods", ".numbers")


@dataclass(frozen=True)
class _Entry:
    file: str
    place: str
    row: Row

    def fault(self, message: str) -> Fault:
        return Fault(self.file, f"{self.place}: {message}")


def load_catalogue(directory: Path | None) -> Catalogue:
    """The catalogue, or a `Refusal` whose faults each name a file, a row, a column and the cause."""
    if directory is None:
        return starter_catalogue()
    entries: dict[str, list[_Entry]] = {kind: [] for kind in ROW_SCHEMAS}
    faults, doubts = [], list[Notice]()
    for path in _table_files(directory):
        try:
            kind = _kind_of(path)
            entries[kind] += _read(path, instance(ROW_SCHEMAS[kind]), notices := Notices())
            doubts += _doubts(kind, path.name, notices)
        except Refusal as refusal:
            faults += [Fault(path.name, fault.message) for fault in refusal.faults]
    if faults:
        raise Refusal(faults)
    rows = {kind: [entry.row for entry in listed] for kind, listed in entries.items()}
    catalogue = extend_catalogue(starter_catalogue(), rows)
    faults = [
        *(fault for kind, listed in entries.items() for fault in _repeats(kind, listed)),
        *_engine_faults(entries["engines"]),
        *_vessel_faults(entries["fleet"]),
        *_curve_faults(entries["engine_curves"], catalogue),
    ]
    if faults:
        raise Refusal(faults)
    return replace(catalogue, doubts=tuple(doubts))


def _table_files(directory: Path) -> list[Path]:
    try:
        paths = sorted(directory.iterdir())
    except OSError as error:
        raise Refusal.of(str(directory), f"The catalogue folder cannot be read: {error.strerror}.") from None
    # Office programs keep a lock file beside an open workbook.
    return [
        path
        for path in paths
        if path.suffix.lower() in (*_READ, *_OTHER_TABLES) and not path.name.startswith((".", "~$"))
    ]


def _kind_of(path: Path) -> str:
    kind = path.stem.lower()
    if path.suffix.lower() not in _READ:
        raise Refusal.of(path.name, "This kind of file is not read. Save it as XLSX or CSV.")
    if kind not in ROW_SCHEMAS:
        closest = nearest(kind, ROW_SCHEMAS)
        advice = f"Did you mean '{closest}{path.suffix}'?" if closest else "Rename it, or move it away."
        raise Refusal.of(path.name, f"A catalogue file is named one of: {', '.join(ROW_SCHEMAS)}. {advice}")
    return kind


def _read(path: Path, schema: Section, notices: Notices) -> list[_Entry]:
    try:
        table = read_table(path.read_bytes(), schema, notices)
    except OSError as error:
        raise Refusal.of(path.name, f"The file cannot be read: {error.strerror}.") from None
    if any(warning.code == "unread_sheet" for warning in notices.warnings):
        raise Refusal.of(path.name, "Several sheets hold a table. Put all the rows on one sheet.")
    for warning in notices.warnings:
        _log.warning("%s: %s", path.name, warning.message)
    return _entries(table, schema, path.name)


def _doubts(kind: str, file: str, notices: Notices) -> Iterator[Notice]:
    """The warnings about a file's figures, for the results that draw on it."""
    for warning in notices.warnings:
        if warning.code in ("ambiguous_number", "unit_assumed"):
            field = f"catalogue.{'engines' if kind == 'engine_curves' else kind}.{warning.field}"
            template, values = "{file}: " + warning.template, {**warning.values, "file": file}
            yield Notice(warning.code, field, template, True, values)


def _entries(table: Table, schema: Section, file: str) -> list[_Entry]:
    headers = {heading.target.path: heading.text for heading in table.headings}
    if absent := [key for key, field in schema.fields.items() if field.required and key not in headers]:
        raise Refusal(
            Fault(file, f"The header has no column for `{key}`, which is required.") for key in absent
        )
    entries, faults = [], []
    for position, values in enumerate(zip(*table.values, strict=True)):
        found = table.faults.get(position, [])
        try:
            given = {key: value for key, value in zip(headers, values, strict=True) if value is not None}
            entries.append(_Entry(file, table.places.of(position), schema.load(given)))
        except ValidationError as error:
            found = found or list(faults_in(error.messages))
        faults += [
            Fault(file, f"{table.places.of(position, headers.get(f.field))}: {f.message}") for f in found
        ]
    if faults:
        raise Refusal(faults)
    return entries


def _repeats(kind: str, entries: list[_Entry]) -> Iterator[Fault]:
    """Rows of which one would silently replace the other."""
    sizes = {
        "engines": ("power", "revs"),
        "engine_curves": ("rated_power", "curve", "revs"),
        "gearboxes": ("ratio",),
        "thrusters": ("power",),
        "fleet": (),
    }[kind]
    same = "model and size" if sizes else "name"
    first: dict[tuple[object, ...], _Entry] = {}
    for entry in entries:
        other = first.setdefault(
            ((entry.row.get("model") or entry.row.get("name", "")).lower(), *map(entry.row.get, sizes)), entry
        )
        if other.row != entry.row:
            yield entry.fault(
                f"{other.place} of {other.file} has the same {same}, with other figures. "
                f"Keep one of them, or give each a {'model ' * bool(sizes)}name of its own."
            )


def _engine_faults(entries: list[_Entry]) -> Iterator[Fault]:
    for entry in entries:
        if entry.row.get("full_power_from_revs", 0) > entry.row["revs"]:
            yield entry.fault("`full_power_from_rpm` is above the rated `rpm`.")


def _vessel_faults(entries: list[_Entry]) -> Iterator[Fault]:
    for entry in entries:
        try:
            built_hull(own_vessel(entry.row))
        except Refusal as refusal:
            yield from (entry.fault(f"`{fault.field}`: {fault.message}") for fault in refusal.faults)


def _curve_faults(entries: list[_Entry], catalogue: Catalogue) -> Iterator[Fault]:
    for entry in entries:
        row = entry.row
        engine = next((engine for engine in catalogue.engines if is_curve_of(engine, row)), None)
        if engine is None:
            yield entry.fault(
                f"No engine is listed with the `model` {row['model']!r} and a power of "
                f"{row['rated_power'] / KILOWATT:g} kW (`rated_power_kw`), so the curve would not be used."
            )
        elif row["curve"] != "limit":
            point = row["power"], row.get("sfoc")
            if point not in engine.sfoc_curve and (row["revs"], *point) not in engine.sfoc_map:
                unused = entry.fault(
                    "Not used: a load curve needs `sfoc_g_kwh` at two or more distinct powers."
                )
                _log.warning("%s: %s", unused.field, unused.message)
        elif row["revs"] > engine.revs:
            yield entry.fault(f"`rpm` is above the engine's rated speed of {engine.revs / RPM:g} rpm.")
        elif row["power"] > engine.power * (1 + SAME_RATING):
            yield entry.fault(f"`power_kw` is above the engine's rating of {engine.power / KILOWATT:g} kW.")
