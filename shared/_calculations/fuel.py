"""The calculation `fuel`."""

import numpy as np

from shared._calculations.case import Case
from shared._stated import needed, require
from shared.economics._stated_finance import complete_finance, warn_if_undated
from shared.economics._stated_fuel import StatedFuel, complete_fuel, with_sulphur
from shared.economics._stated_operation import complete_operation
from shared.economics._stated_profile import StatedOperation
from shared.economics.annual_fuel import FuelRequest
from shared.economics.fuels import Fuel
from shared.economics.operation import Operation
from shared.engine import SAME_RATING, Engine
from shared.notices import Notices, Refusal
from shared.units import KILOWATT


def fuel_request(case: Case) -> FuelRequest:
    brief, for_finance = case.brief, case.notices.under("finance")
    stated = needed(brief.operation, case.notices, "operation", "by this calculation")
    operation, fuel = complete_year(stated, case)
    engines = _engines_that_carry(stated, operation, case)
    finance = complete_finance(brief.finance, for_finance) if brief.finance.asks_for_discounting else None
    if not np.isnan(fuel.price).any():
        warn_if_undated(brief.finance, for_finance)
    fitted = brief.engine is not None
    return FuelRequest(engines, fitted, operation, fuel, finance, brief.currency, brief.finance.price_date)


def complete_year(stated: StatedOperation, case: Case) -> tuple[Operation, Fuel]:
    """How the ship spends a year, and what it burns, whichever engines it has."""
    for_operation, own = case.notices.under("operation"), case.notices.under("fuel")
    count = engine_count(stated, case.brief.propeller.count, for_operation)
    operation, stated_fuel = complete_operation(stated, count, for_operation), case.brief.fuel or StatedFuel()
    fuel = fuel_for(stated_fuel, own, tanks=operation.voyage is not None)
    if np.isnan(fuel.density).any():
        template = "This fuel has no default density, so its volumes are null."
        own.warn("missing_input", "density_kg_m3", template)
    template = "The fuel has no price, so its cost is null."
    own.warn("missing_price", "price_per_litre", template, np.isnan(fuel.price).any())
    return operation, with_sulphur(fuel, stated_fuel, own)


def fuel_for(stated: StatedFuel, notices: Notices, *, tanks: bool) -> Fuel:
    """The fuel as delivered, which must have a density where there are `tanks` to size."""
    fuel = complete_fuel(stated, notices)
    if tanks and np.isnan(fuel.density).any():
        require(notices, "to size the tanks for this fuel", density_kg_m3=stated.density)
    return fuel


def engine_count(stated: StatedOperation, screws: int | None, notices: Notices) -> int:
    """How many main engines there are: one for each screw."""
    count = needed(stated.engine_count or screws, notices, "engine_count", "so that every engine is counted")
    template = "Each screw has one engine, and `propeller.count` is {screws}."
    notices.refuse("engine_count", template, screws not in (None, count), screws=screws)
    return count


def _engines_that_carry(stated: StatedOperation, operation: Operation, case: Case) -> dict[str, Engine]:
    """The engines by field. Beside a fitted engine, one that is too small is left out, not refused."""
    listed, for_operation = case.listed_engines(), case.notices.under("operation")
    if case.brief.engine is None:
        if not listed:
            raise Refusal.of("engines", "Give the engines to compare, or one `engine`.")
        for engine in listed.values():
            _refuse_overloads(stated, operation, engine, for_operation)
        _warn_of_unlike_loads(operation, [engine.power for engine in listed.values()], for_operation)
        return listed
    fitted = case.engine(case.brief.engine)
    _refuse_overloads(stated, operation, fitted, for_operation)
    peak = max(np.max(mode.power_of(fitted.power)) for mode in operation.modes)
    engines = {"engine": fitted}
    for field, engine in listed.items():
        if peak > engine.power * (1 + SAME_RATING):
            template = "{name} is not compared on fuel: the profile needs {peak:.0f} kW, above its rating."
            case.notices.warn("engine_too_small", field, template, name=engine.name, peak=peak / KILOWATT)
        elif not _is_same(engine, fitted):
            engines[field] = engine
    return engines


def _is_same(first: Engine, second: Engine) -> bool:
    # One of them has been through JSON, so their last digits may differ.
    figures = [[engine.power, engine.revs, engine.sfoc or 0] for engine in (first, second)]
    return first.name == second.name and bool(np.allclose(figures[0], figures[1], rtol=1e-9, atol=0))


def _refuse_overloads(
    stated: StatedOperation, operation: Operation, engine: Engine, notices: Notices
) -> None:
    for position, mode in enumerate(operation.modes):
        by_speed = stated.profile[position].brake_power_per_shaft is None
        power = mode.power_of(engine.power)
        notices.refuse(
            f"profile.{position}.{'speed_knots' if by_speed else 'brake_power_per_shaft_kw'}",
            "The mode takes {power:.5g} kW a shaft, above the {rating:.5g} kW of {engine}. "
            "Is it the power of all the engines together?",
            power > engine.power * (1 + SAME_RATING),
            power=power / KILOWATT,
            rating=engine.power / KILOWATT,
            engine=engine.name,
        )


def _warn_of_unlike_loads(operation: Operation, ratings: list[float], notices: Notices) -> None:
    notices.warn(
        "unlike_comparison",
        "profile",
        "The engines' ratings differ, so one `load_percent` is a different power for each. "
        "Give `brake_power_per_shaft_kw` to compare them at the same work.",
        max(ratings) > min(ratings) * (1 + SAME_RATING) and any(m.power is None for m in operation.modes),
    )
