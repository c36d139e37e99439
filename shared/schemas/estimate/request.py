"""The request of `estimate`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from shared._calculations.brief import Brief, Project
from shared.resistance.ship import HIGHEST_SPEED
from shared.schemas import units
from shared.schemas.economics.cost import PricesSchema, ShipPriceSchema
from shared.schemas.economics.fuel import FuelSchema
from shared.schemas.economics.money import FinanceSchema, currency_field
from shared.schemas.economics.operation import OperationSchema
from shared.schemas.estimate._machinery import ShaftingSchema
from shared.schemas.fields import Choice, Part, Quantities, Quantity, Several, Text
from shared.schemas.matching.requests import PropelledRequest
from shared.schemas.matching.sections import RequirementsSchema
from shared.schemas.outfit.protection import ProtectionSchema
from shared.schemas.outfit.thruster import ThrusterSchema
from shared.schemas.resistance.hull import HullSchema
from shared.schemas.resistance.towing import TowSchema, WeatherSchema
from shared.schemas.section import Section, instance
from shared.units import KNOT


class _BriefSchema(PropelledRequest):
    abbreviations = {"speed": "requirements.speed_knots"}  # noqa: RUF012

    requirements = Part(RequirementsSchema, "What the ship must do. The plant is designed for it.")
    tow = Part(TowSchema, "What is towed.")
    weather = Part(WeatherSchema, "What the tow must be held against.")
    tug_efficiency = Quantity(
        units.NUMBER, 0.05, 1, "The share of its pull that the tug keeps in that weather."
    )
    curve_speed_knots = Quantities(
        units.KNOTS, 0, HIGHEST_SPEED / KNOT, "Speeds of the resistance curve.", most=100
    )
    shafting = Part(ShaftingSchema, "The materials of the shafts and the blades, and the shafts' length.")
    thruster = Part(ThrusterSchema, "Sizes a bow thruster, whose tunnel then adds to the resistance.")
    protection = Part(ProtectionSchema, "The anodes; sized from the hull alone if left out.")
    operation = Part(OperationSchema, "How the ship spends a year. A mode may give just its speed.")
    fuel = Part(FuelSchema, "The fuel and its price.")
    prices = Part(PricesSchema, "Your prices. One that is missing is reported, never guessed.")
    finance = Part(FinanceSchema, "The discount rate and the period.")
    ship_price = Part(ShipPriceSchema, "The measures and rates that give the whole ship's price.")
    currency = currency_field()


class AlternativeBriefSchema(_BriefSchema):
    """Another design for comparison. Each section here replaces the request's, whole."""

    name = Text("Your own label for this design.", required=True)
    hull = Part(HullSchema, "Another hull.")
    without = Several(
        Choice([key for key in _BriefSchema._declared_fields if key not in ("name", "hull")], "A section."),
        "Sections of the request that this design does not have.",
    )


class ProjectSchema(Section):
    holds = Project

    yard = Text("The yard that makes the offer.")
    client = Text("Whom the offer is for.")
    number = Text("The offer's or the hull's number.")
    revision = Text("The offer's revision.")


class EstimateRequestSchema(_BriefSchema):
    project = Part(ProjectSchema, "The names and numbers at the head of a tender.")
    note = Text(
        "What a reader should know of these figures. The report has it on its first page.", longest=1000
    )
    alternatives = Several(AlternativeBriefSchema, "Other designs to set beside this one.", most=5)

    def brief_of(self, values: Mapping[str, Any]) -> Brief:
        whole = (_with_alternative(values, changes) for changes in values.get("alternatives", ()))
        brief_of = super().brief_of
        return replace(brief_of(_with_alternative(values, {})), alternatives=tuple(map(brief_of, whole)))


def _with_alternative(request: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The loaded request with an alternative's sections in place of its own."""
    keys = instance(AlternativeBriefSchema).load_fields
    dropped = {"alternatives", *(keys[key].attribute or key for key in changes.get("without", ()))}
    if "engine" in changes or "engines" in changes:
        dropped |= {"engine", "engines"}
    kept = {name: section for name, section in request.items() if name not in dropped}
    return kept | {name: section for name, section in changes.items() if name != "without"}
