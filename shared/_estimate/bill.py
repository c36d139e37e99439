"""The bill for an estimate's plant and outfit, as an option of the `cost` calculation."""

from collections.abc import Iterator
from dataclasses import dataclass

from shared._estimate.estimate import Estimate
from shared._estimate.settled import Plant
from shared._stated import UNKNOWN
from shared.economics._stated_cost import Prices, StatedItem, StatedOption
from shared.units import KILOWATT, TONNE, YEAR

_FOR_A_MASS = {
    "propeller": "A table needs its `blades`, `area_ratio` and `pitch_ratio` for that.",
    "shaft_line": "Give `shafting.length_m`.",
}


@dataclass(frozen=True)
class _Line:
    """`price_key` names an entry of `Prices`. A line that is `optional` is left out of scope without one."""

    name: str
    quantity: float
    price_key: str
    unit: str | None = None
    optional: bool = False

    def price_in(self, prices: Prices) -> float | None:
        return getattr(prices, self.price_key)


def bill_for(plant: Plant, prices: Prices, estimate: Estimate) -> StatedOption:
    capital = [*_plant_lines(plant, prices, estimate), *_outfit_lines(prices, estimate)]
    annual = list(_annual_lines(prices, estimate))
    for line in capital:
        if not line.optional and line.price_in(prices) is None:
            template = "The design needs this price, so its capital cost is null."
            estimate.warn("missing_price", f"prices.{line.price_key}", template)
    if (
        (power := estimate.summary.thruster_power)
        and prices.thruster_per_kw is None
        and prices.thruster_each is not None
    ):
        template = "This prices a unit of {power:g} kW. If it is for another size, give `thruster_per_kw`."
        each = power / len(estimate.settled.tunnels) / KILOWATT
        estimate.warn("confirm_price", "prices.thruster_each", template, power=each)
    left_out = [line.name for line in (*capital, *annual) if line.optional and line.price_in(prices) is None]
    return StatedOption(
        name=estimate.brief.name or "design",
        items=_items(capital, prices),
        annual_items=(_fuel_item(estimate), *_items(annual, prices)),
        left_out=(*left_out, "the hull, its outfit and the generators"),
    )


def _items(lines: list[_Line], prices: Prices) -> tuple[StatedItem, ...]:
    return tuple(
        StatedItem(line.name, line.quantity, line.unit, line.price_in(prices))
        for line in lines
        if line.price_in(prices) is not None or not line.optional
    )


def _plant_lines(plant: Plant, prices: Prices, estimate: Estimate) -> Iterator[_Line]:
    propeller, count, summary = plant.propeller, plant.propeller.count or 0, estimate.summary
    kilowatts = (summary.installed_power or 0) / KILOWATT

    def line(name: str, item: str, mass: float | None = None, optional: bool = True) -> _Line:
        """By mass, by power or by the piece: the first of them that has a price."""
        if getattr(prices, f"{item}_per_kg", None) is not None:
            if mass is not None:
                return _Line(name, count * mass, f"{item}_per_kg", "kg")
            template = f"The {name} have no mass to price. {_FOR_A_MASS[item]}"
            estimate.warn("missing_input", f"prices.{item}_per_kg", template)
        if getattr(prices, f"{item}_per_kw", None) is not None:
            return _Line(name, kilowatts, f"{item}_per_kw", "kW")
        return _Line(name, count, f"{item}_each", optional=optional)

    yield _Line("main engines", kilowatts, "engine_per_kw", "kW")
    if propeller.drive == "azimuth":
        yield line("azimuth drives", "azimuth_drive", optional=False)
        return
    if propeller.is_waterjet:
        yield line("waterjets", "waterjet", optional=False)
        if plant.gearbox.ratio != 1 or plant.gearbox.model is not None:
            yield line("gearboxes", "gearbox")
        return
    yield line("propellers", "propeller", summary.propeller_mass, optional=False)
    yield line("gearboxes", "gearbox")
    yield line("shaft lines", "shaft_line", summary.shaft_mass)
    if propeller.is_ducted:
        yield line("nozzles", "nozzle")
    yield line("rudders and steering gear", "steering")


def _outfit_lines(prices: Prices, estimate: Estimate) -> Iterator[_Line]:
    summary = estimate.summary
    if summary.thruster_power and prices.thruster_per_kw is not None:
        yield _Line("bow thruster", summary.thruster_power / KILOWATT, "thruster_per_kw", "kW")
    elif summary.thruster_power:
        yield _Line("bow thruster", len(estimate.settled.tunnels), "thruster_each")
    if _has_impressed_current(estimate):
        yield _Line("impressed-current system", 1, "impressed_current_system")
    if summary.anode_mass and summary.anode_count:
        yield _Line("anodes", summary.anode_mass, "anode_per_kg", "kg", _anodes_unasked(estimate))
        yield _Line("fitting the anodes", summary.anode_count, "anode_fitting_each", optional=True)


def _annual_lines(prices: Prices, estimate: Estimate) -> Iterator[_Line]:
    summary, life = estimate.summary, estimate.settled.anode_life
    if life and summary.anode_mass and summary.anode_count:
        years = life / YEAR
        yield _Line(
            "anode renewal", summary.anode_mass / years, "anode_per_kg", "kg", _anodes_unasked(estimate)
        )
        if prices.anode_fitting_each is not None:
            yield _Line("fitting the new anodes", summary.anode_count / years, "anode_fitting_each")
    if _has_impressed_current(estimate):
        yield _Line("upkeep of the impressed-current system", 1, "impressed_current_per_year", optional=True)
    yield _Line("maintenance", 1, "maintenance_per_year", optional=True)


def _has_impressed_current(estimate: Estimate) -> bool:
    return estimate.brief.protection is not None and not estimate.brief.protection.has_anodes


def _anodes_unasked(estimate: Estimate) -> bool:
    """Without a price they are then reported as left out, and the rest still has a cost."""
    return estimate.brief.protection is None


def _fuel_item(estimate: Estimate) -> StatedItem:
    """Fuel is most of the running cost, so without it there is no annual cost."""
    mass, price = estimate.summary.annual_fuel, estimate.settled.fuel_price
    if mass is None:
        return StatedItem("fuel (needs `operation`)", UNKNOWN)
    return StatedItem("fuel", mass / TONNE, "t", None if price is None else price * TONNE)
