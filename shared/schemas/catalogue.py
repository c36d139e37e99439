"""The rows of catalogue files, and the starter catalogue made from them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from shared.catalogue import Catalogue, Gearbox, ThrusterUnit
from shared.engine import SAME_RATING, Engine
from shared.schemas import units
from shared.schemas._fleet_row import FleetRowSchema, own_vessel
from shared.schemas.engine import EngineSchema, input_rating_field, power_field, rpm_field, sfoc_field
from shared.schemas.fields import Choice, Count, Quantity, Text
from shared.schemas.section import Section, instance
from shared.tables import read_table

Row = Mapping[str, Any]


class EngineRowSchema(Section):
    maker = Text("The maker.")
    model = Text("The model.", required=True)
    rating = Text("The maker's rating class.")
    power_kw = power_field("Maximum continuous rating.", required=True)
    rpm = rpm_field("Rated speed.", required=True)
    full_power_from_rpm = rpm_field("The lowest speed at which it gives its rated power.")
    cylinders = Count(1, 64, "Number of cylinders.")
    sfoc_g_kwh = sfoc_field("Specific fuel consumption at rated power.")
    mass_kg = Quantity(units.KILOGRAMS, 1, 5e6, "Dry mass.")
    note = Text("Where the figures come from.")


class EngineCurveRowSchema(Section):
    model = Text("The model.", required=True)
    rated_power_kw = power_field("The rating that the curve belongs to.", required=True)
    curve = Choice(
        ("limit", "propeller", "map"), "The greatest output, a load curve, or any other point.", required=True
    )
    rpm = rpm_field("Engine speed.", required=True)
    power_kw = power_field("Brake power of one engine.", required=True)
    sfoc_g_kwh = sfoc_field("Specific fuel consumption at that point.")


class GearboxRowSchema(Section):
    maker = Text("The maker.")
    model = Text("The model.")
    ratio = Quantity(units.NUMBER, 1, 30, "Engine speed over propeller speed.", required=True)
    max_power_kw = power_field("The greatest input power.")
    max_rpm = rpm_field("The greatest input speed.")
    kw_per_rpm = input_rating_field()
    rating = Text("The maker's duty class. A `light` one is kept for fast craft.")
    efficiency = Quantity(units.NUMBER, 0.8, 1, "Output over input power.")
    note = Text("Where the figures come from.")


class ThrusterRowSchema(Section):
    maker = Text("The maker.")
    model = Text("The model.", required=True)
    kind = Choice(("tunnel", "azimuth", "azimuth ducted"), "The kind of unit; `tunnel` if left out.")
    power_kw = power_field("Input power.")
    diameter_m = Quantity(units.METRES, 0.1, 6, "Propeller diameter.", hint="Is the value in millimetres?")
    max_rpm = rpm_field("An azimuth unit's greatest input speed.")
    note = Text("Where the figures come from.")


# The schema of one row, by the name of its file.
ROW_SCHEMAS: Mapping[str, type[Section]] = {
    "engines": EngineRowSchema,
    "engine_curves": EngineCurveRowSchema,
    "gearboxes": GearboxRowSchema,
    "thrusters": ThrusterRowSchema,
    "fleet": FleetRowSchema,
}

# The schema of one entry of `GET /v1/catalogue/<kind>`, by the attribute of `Catalogue`.
ENTRY_SCHEMAS: Mapping[str, type[Section]] = {
    "engines": EngineSchema,
    "gearboxes": GearboxRowSchema,
    "thrusters": ThrusterRowSchema,
}


@cache
def starter_catalogue() -> Catalogue:
    loaded = {
        name: [
            instance(schema).load({key: cell for key, cell in row.items() if cell})
            for row in read_table(name)
        ]
        for name, schema in ROW_SCHEMAS.items()
        # Tunda's own built vessels are always consulted. A catalogue holds only a yard's.
        if name != "fleet"
    }
    return extend_catalogue(Catalogue(), loaded)


def extend_catalogue(base: Catalogue, rows: Mapping[str, Sequence[Row]]) -> Catalogue:
    """`base` with rows loaded by `ROW_SCHEMAS`. A row replaces the entry of the same model and size."""
    engines = [
        Engine(name=" ".join(filter(None, (row.get("maker"), row["model"]))), **row)
        for row in rows.get("engines", ())
    ]
    gearboxes = [Gearbox(**row) for row in rows.get("gearboxes", ())]
    thrusters = [ThrusterUnit(**row) for row in rows.get("thrusters", ())]
    monohulls = [own_vessel(row) for row in rows.get("fleet", ()) if row.get("hull_count", 1) == 1]
    return Catalogue(
        tuple(
            _with_curves(engine, rows.get("engine_curves", ()))
            for engine in _merged(base.engines, engines, "power", "revs")
        ),
        _merged(base.gearboxes, gearboxes, "ratio"),
        _merged(base.thrusters, thrusters, "power"),
        tuple({vessel.name.lower(): vessel for vessel in (*base.fleet, *monohulls)}.values()),
        base.doubts,
    )


def _merged(old: Iterable[Any], new: Iterable[Any], *sizes: str) -> tuple[Any, ...]:
    entries = {
        ((entry.model or "").lower(), *(getattr(entry, size) for size in sizes)): entry
        for entry in (*old, *new)
    }
    return tuple(entries.values())


def is_curve_of(engine: Engine, row: Row) -> bool:
    same_model = row["model"].lower() == (engine.model or "").lower()
    return same_model and abs(row["rated_power"] / engine.power - 1) < SAME_RATING


def _with_curves(engine: Engine, rows: Sequence[Row]) -> Engine:
    own = [row for row in rows if is_curve_of(engine, row)]
    limit = {row["revs"]: row["power"] for row in own if row["curve"] == "limit"}
    # Only a load curve spans the engine's powers; a limit curve's consumption is all at full load.
    sfoc = {row["power"]: row["sfoc"] for row in own if row["curve"] == "propeller" and "sfoc" in row}
    engine = replace(engine, limit_curve=tuple(sorted(limit.items())) or engine.limit_curve)
    # One curve cannot tell the effect of speed from that of power. Two can, and so can points of a map.
    curves = {row["curve"] for row in own if "sfoc" in row}
    points = {(row["revs"], row["power"]): row["sfoc"] for row in own if "sfoc" in row}
    if len(points) > 1 and (len(curves) > 1 or "map" in curves):
        sfoc_map = tuple(sorted((*place, figure) for place, figure in points.items()))
        return replace(engine, sfoc_map=sfoc_map, sfoc_curve=())
    return replace(engine, sfoc_curve=tuple(sorted(sfoc.items())), sfoc_map=()) if len(sfoc) > 1 else engine
