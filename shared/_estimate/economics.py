"""The economic stages: a year's fuel, the cost of the plant, and the costs of several designs compared."""

from collections.abc import Sequence
from dataclasses import replace

from shared._calculations.cost import cost_request
from shared._calculations.fuel import fuel_request
from shared._estimate.bill import bill_for
from shared._estimate.estimate import Estimate, Skipped, without_a_plant
from shared._estimate.settled import known
from shared.economics._stated_cost import StatedItem, StatedOption, StatedShipPrice
from shared.economics.annual_fuel import FuelResult, compare_engines
from shared.economics.costing import CostResult, cost_options
from shared.resistance.predictor import ONE_HULL
from shared.units import KILOWATT


def burn_a_year(estimate: Estimate) -> FuelResult:
    summary = estimate.summary
    if estimate.brief.operation is None:
        raise Skipped("Give `operation.profile`, with the hours and the speed or load of each mode.")
    if estimate.settled.plant is None:
        raise without_a_plant()
    if not estimate.settled.profile:
        raise Skipped(
            "A year needs `operation.profile`, or a voyage that can be sailed and its `trips_per_year`."
        )
    result = estimate.calculate(fuel_request, compare_engines, engines=estimate.brief.engines)
    if estimate.brief.requirements.speed_basis == "trial" and not estimate.brief.resistance.sea_margin:
        template = (
            "The profile's speeds are costed on trial too, with no sea margin. In service they burn more."
        )
        estimate.warn("fuel_on_trial", "resistance.sea_margin_percent", template)
    year = result.selected
    summary.peak_generator_load = known(year.peak_generator_load) or None
    summary.annual_fuel, summary.annual_co2 = known(year.fuel), known(year.co2)
    summary.annual_fuel_cost, estimate.settled.fuel_price = known(year.cost), known(result.fuel.price)
    if (bunker := year.bunker) is not None and bunker.sufficient is not None:
        detail = (
            f"The tanks hold {bunker.capacity:.1f} m3, and the voyage with its reserve needs "
            f"{bunker.required_volume:.1f} m3."
        )
        estimate.check("bunker", bunker.sufficient, detail)
    return result


def cost_plant(estimate: Estimate) -> CostResult:
    brief, plant, summary = estimate.brief, estimate.settled.plant, estimate.summary
    if plant is not None and brief.prices is not None:
        estimate.bill = bill_for(plant, brief.prices, estimate)
    elif brief.ship_price is None:
        wanted = "Give `prices` for the machinery, or `ship_price` for the whole ship."
        raise Skipped(wanted) if brief.prices is None else without_a_plant()
    case = estimate.case(
        options=(estimate.bill,) if estimate.bill else (),
        ship_price=brief.ship_price and _with_measures(brief.ship_price, estimate),
    )
    result = case.answer(cost_request, cost_options)
    # The option is of the estimate's own making, so what it lacks is the price list's to mend.
    case.notices.warnings[:] = (
        replace(warning, field="prices") if warning.field == "options.0" else warning
        for warning in case.notices.warnings
    )
    estimate.remarks.keep(case.notices)
    for option in result.options:
        summary.capital_cost, summary.annual_cost = known(option.capital_cost), known(option.annual_cost)
        summary.present_cost = known(option.present_cost)
        summary.equivalent_annual_cost = known(option.equivalent_annual_cost)
    if (price := result.ship_price) is not None:
        if case.hull.hull_count == 2:
            template = (
                "The price's groups and their usual shares are those of a steel monohull. It counts a second "
                "hull only through the lightship mass, the tonnage and the rates that you give."
            )
            estimate.warn(ONE_HULL, "ship_price", template)
        summary.ship_price_low, summary.ship_price_high = known(price.low), known(price.high)
    return result


def compare_costs(estimates: Sequence[Estimate]) -> CostResult | None:
    """The bills of a design and its alternatives side by side, on the first one's terms of finance."""
    first = estimates[0]
    _warn_of_unlike_screws(estimates)
    options = tuple(_as_compared(each.bill, each.brief.name) for each in estimates if each.bill)
    if len(options) < len(estimates) or len({each.brief.currency for each in estimates}) > 1:
        template = "The designs' costs are not compared: each needs `prices`, in one currency."
        first.warn("not_compared", "alternatives", template)
        return None
    case = first.case(options=options, ship_price=None)
    result = case.answer(cost_request, cost_options)
    warned = {warning.code for warning in first.remarks.warnings}
    first.remarks.warnings += [
        replace(warning, field="alternatives")
        for warning in case.notices.warnings
        if warning.code not in warned
    ]
    return result


def _warn_of_unlike_screws(estimates: Sequence[Estimate]) -> None:
    """A nozzle is worth more than the difference between two drives, and would decide between them."""
    screws = [each.settled.plant.propeller for each in estimates if each.settled.plant]
    kinds = {(screw.drive, screw.is_ducted) for screw in screws if not screw.is_waterjet}
    if len(kinds) == len({drive for drive, _ in kinds}) == len({ducted for _, ducted in kinds}) == 2:
        template = (
            "One drive has nozzles and the other has open screws, so the difference may come from the "
            "nozzles. Give both the same `propeller.nozzle` to compare the drives."
        )
        estimates[0].warn("unlike_comparison", "alternatives", template)


def _as_compared(bill: StatedOption, name: str | None) -> StatedOption:
    def plain(items: tuple[StatedItem, ...] | None) -> tuple[StatedItem, ...]:
        return tuple(replace(item, unit=None) for item in items or ())

    return replace(
        bill, name=name or "as requested", items=plain(bill.items), annual_items=plain(bill.annual_items)
    )


def _with_measures(stated: StatedShipPrice, estimate: Estimate) -> StatedShipPrice:
    """With what the estimate knows of the measures that the ship is priced by."""
    if stated.power is None and (power := estimate.summary.installed_power):
        stated = replace(stated, power=power)
        estimate.assume("ship_price.power_kw", power / KILOWATT, "the design's installed power")
    sheet = estimate.brief.hull
    if stated.gross_tonnage is None and sheet is not None and sheet.gross_tonnage is not None:
        stated = replace(stated, gross_tonnage=sheet.gross_tonnage)
        estimate.assume("ship_price.gross_tonnage", sheet.gross_tonnage, "the hull's")
    return stated
