"""The `prices`, `options` and `ship_price` sections."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._stated import UNKNOWN, Default, assume, or_unknown
from shared.arrays import Floats
from shared.economics.options import Item, Option
from shared.economics.ship_price import GROUPS, Particulars
from shared.notices import Notices
from shared.units import KILOWATT, TONNE

QUANTITY = Default("quantity", 1)
ANNUAL_COST = Default("annual_cost", 0, "none was given")


@dataclass(frozen=True)
class Prices:
    """A price list. Each price is for the unit in its name."""

    engine_per_kw: float | None = None
    propeller_each: float | None = None
    azimuth_drive_each: float | None = None
    thruster_each: float | None = None
    thruster_per_kw: float | None = None
    anode_per_kg: float | None = None
    anode_fitting_each: float | None = None
    gearbox_each: float | None = None
    shaft_line_each: float | None = None
    nozzle_each: float | None = None
    steering_each: float | None = None
    maintenance_per_year: float | None = None
    impressed_current_system: float | None = None
    impressed_current_per_year: float | None = None
    propeller_per_kg: float | None = None
    azimuth_drive_per_kw: float | None = None
    gearbox_per_kw: float | None = None
    shaft_line_per_kg: float | None = None
    shaft_line_per_kw: float | None = None
    nozzle_per_kw: float | None = None
    steering_per_kw: float | None = None
    waterjet_each: float | None = None
    waterjet_per_kw: float | None = None


@dataclass(frozen=True)
class StatedItem:
    """NaN says that a value is not known, where None leaves it to its default."""

    name: str
    quantity: Floats | None = None
    unit: str | None = None
    unit_price: Floats | None = None


@dataclass(frozen=True)
class StatedOption:
    items: tuple[StatedItem, ...]
    name: str | None = None
    annual_cost: Floats | None = None
    annual_items: tuple[StatedItem, ...] | None = None
    life: Floats | None = None
    salvage: Floats = 0.0
    left_out: tuple[str, ...] = ()


@dataclass(frozen=True)
class StatedShipPrice:
    """Each rate is one value, or a low and a high one, for an SI unit of its measure."""

    lightship: Floats | None = None
    gross_tonnage: Floats | None = None
    power: Floats | None = None
    construction_per_t: NDArray[Any] | None = None
    ship_equipment_per_gt: NDArray[Any] | None = None
    deck_equipment_per_gt: NDArray[Any] | None = None
    propulsion_per_kw: NDArray[Any] | None = None
    reference_rates: bool | None = None


def complete_option(stated: StatedOption, position: int, period: Floats, notices: Notices) -> Option:
    if stated.annual_items is None:
        annual: tuple[Item, ...] = (Item("annual cost", 1.0, ANNUAL_COST.fill(stated.annual_cost, notices)),)
    else:
        both = ~np.isnan(or_unknown(stated.annual_cost))
        notices.refuse(ANNUAL_COST.key, "Give either this or `annual_items`, not both.", both)
        annual = _complete_items(stated.annual_items, notices.under("annual_items"))
    return Option(
        name=stated.name or f"option {position + 1}",
        items=_complete_items(stated.items, notices.under("items")),
        annual_items=annual,
        life=period if stated.life is None else stated.life,
        salvage=stated.salvage,
        left_out=stated.left_out,
    )


def complete_ship_price(stated: StatedShipPrice, currency: str | None, notices: Notices) -> Particulars:
    rates = {
        "construction": ("construction_per_t", stated.construction_per_t, 1 / TONNE),
        "ship_equipment": ("ship_equipment_per_gt", stated.ship_equipment_per_gt, 1.0),
        "deck_equipment": ("deck_equipment_per_gt", stated.deck_equipment_per_gt, 1.0),
        "propulsion": ("propulsion_per_kw", stated.propulsion_per_kw, 1 / KILOWATT),
    }
    _check_rates(stated, [key for key, rate, _ in rates.values() if rate is None], currency, notices)
    measures = {
        "lightship": _measure(stated.lightship, "lightship_t", notices),
        "gross_tonnage": _measure(stated.gross_tonnage, "gross_tonnage", notices),
        "power": _measure(stated.power, "power_kw", notices),
    }
    spans: dict[str, tuple[Floats, Floats]] = {}
    for group, (key, rate, unit) in rates.items():
        if rate is None and stated.reference_rates:
            rate = assume(
                notices, key, np.array(GROUPS[group].rates), "an undated Indonesian design study", unit
            )
        spans[group] = (UNKNOWN, UNKNOWN) if rate is None else (rate.min(), rate.max())
    return Particulars(measures, spans)


def _complete_items(stated: tuple[StatedItem, ...], notices: Notices) -> tuple[Item, ...]:
    return tuple(
        Item(
            item.name,
            QUANTITY.fill(item.quantity, notices.under(str(at))),
            or_unknown(item.unit_price),
            item.unit,
        )
        for at, item in enumerate(stated)
    )


def _check_rates(stated: StatedShipPrice, missing: list[str], currency: str | None, notices: Notices) -> None:
    notices.refuse(
        "reference_rates",
        "The reference rates are in IDR. Set `currency` to that, or give your own rates.",
        bool(stated.reference_rates) and (currency or "").strip().upper() != "IDR",
    )
    if missing and stated.reference_rates:
        template = "The reference rates come from one study and have no date. Replace them with your own."
        notices.warn("undated_prices", "reference_rates", template)
    elif missing:
        notices.warn(
            "missing_price",
            missing[0],
            "The ship's price is null, for want of: {keys}. For a first range in IDR set `reference_rates`.",
            keys=", ".join(missing),
        )


def _measure(stated: Floats | None, key: str, notices: Notices) -> Floats:
    notices.warn("missing_input", key, "Without this, the ship's price is null.", stated is None)
    return or_unknown(stated)
