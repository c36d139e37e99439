"""The `engine` section, and the entries of `engines`."""

from typing import Any

from marshmallow import pre_dump

from shared.engine import Engine
from shared.matching._stated_engine import LimitPoint, MapPoint, SfocPoint, StatedEngine
from shared.schemas import units
from shared.schemas.fields import Choice, Count, Flag, Quantity, Several, Text
from shared.schemas.section import Section
from shared.schemas.units import Unit
from shared.units import HORSEPOWER, KILOWATT, RPM

_KILOWATTS_PER_RPM = Unit("kw_per_rpm", "kW/rpm", KILOWATT / RPM, {"hp/rpm": HORSEPOWER / RPM})


def power_field(doc: str, **options: Any) -> Quantity:
    return Quantity(units.KILOWATTS, 0.01, 1e6, doc, hint="Is the value in watts?", **options)


def rpm_field(doc: str, **options: Any) -> Quantity:
    return Quantity(units.RPM, 20, 10_000, doc, hint="Is the value in rev/s?", **options)


def input_rating_field() -> Quantity:
    doc = "A gearbox's rating by torque: continuous input power over input speed."
    return Quantity(_KILOWATTS_PER_RPM, 0.001, 1000, doc, attribute="power_per_revs")


def sfoc_field(doc: str, **options: Any) -> Quantity:
    hint = "Is the value in kg/kWh or in litres an hour?"
    return Quantity(units.GRAMS_PER_KILOWATT_HOUR, 100, 1000, doc, hint=hint, **options)


class LimitPointSchema(Section):
    holds = LimitPoint

    rpm = rpm_field("Engine speed.", required=True)
    power_kw = power_field("The greatest output at that speed.", required=True)


class SfocPointSchema(Section):
    holds = SfocPoint

    power_kw = power_field("Brake power.", required=True)
    sfoc_g_kwh = sfoc_field("Specific fuel consumption at that power.", required=True)


class MapPointSchema(SfocPointSchema):
    holds = MapPoint  # type: ignore[assignment]

    rpm = rpm_field("Engine speed.", required=True)


class EngineSchema(Section):
    """One engine: a `model` from the catalogue, or its own figures."""

    holds = StatedEngine

    model = Text("A model of the catalogue. Add `power_kw` or `rating` where it has several ratings.")
    rating = Text("The maker's rating class.")
    name = Text("Your own label for the engine.")
    maker = Text("The maker.")
    power_kw = power_field("Maximum continuous rating of one engine.", of_one_engine=True)
    rpm = rpm_field("Rated speed.")
    full_power_from_rpm = rpm_field("The lowest speed at which it gives its rated power.")
    limit_curve = Several(LimitPointSchema, "The greatest output by speed.", least=1)
    sfoc_g_kwh = sfoc_field("Specific fuel consumption at rated power.")
    part_load = Choice(("imo", "flat"), "How consumption varies with load, without an `sfoc_curve`.")
    sfoc_curve = Several(SfocPointSchema, "The maker's consumption by power.", least=2)
    sfoc_map = Several(MapPointSchema, "The maker's consumption by speed and power.", least=2, most=400)
    cylinders = Count(1, 64, "Number of cylinders.")
    mass_kg = Quantity(units.KILOGRAMS, 1, 5e6, "Dry mass.")
    note = Text("Where the figures come from.")
    generic = Flag("True for a rating to buy against, which is no maker's product.")

    @pre_dump
    def _as_stated(self, engine: Engine | StatedEngine, **kwargs: Any) -> StatedEngine:
        return StatedEngine.of(engine) if isinstance(engine, Engine) else engine
