"""The `conditions` and `calibration` sections. Their `notices` are the whole request's."""

from dataclasses import dataclass

from shared._stated import assume, checked_share, needed, refusal, warn_unused
from shared.arrays import Floats
from shared.matching._stated_drive import StatedPropulsion
from shared.matching.calibration import Measurement
from shared.matching.conditions import Condition
from shared.notices import Notices
from shared.resistance._stated_tow import StatedTow, complete_tow
from shared.resistance.ship import Ship
from shared.units import PERCENT


@dataclass(frozen=True)
class StatedCondition:
    name: str | None = None
    sea_margin: Floats | None = None
    tow: StatedTow | None = None


def complete_conditions(
    stated: tuple[StatedCondition, ...] | None, tow: StatedTow | None, ship: Ship, notices: Notices
) -> tuple[Condition, ...]:
    """The request's own; or else a trial, service and, with a `tow`, towing."""
    if stated is not None:
        warn_unused(notices, "With `conditions`, each one names its own tow.", tow=tow)
        return tuple(
            _complete_condition(condition, position, ship, notices.under(f"conditions.{position}"))
            for position, condition in enumerate(stated)
        )
    margin = ship.options.sea_margin
    conditions = [Condition("trial", 0.0), Condition("service", margin)]
    if tow is not None:
        conditions.append(
            Condition(
                "towing",
                margin,
                complete_tow(tow, ship.water, ship.options.water_depth, notices.under("tow")),
            )
        )
    notices.assume("conditions", [c.name for c in conditions], "a clean hull, then with the sea margin")
    return tuple(conditions)


def usable_measurement(
    stated: Measurement | None, propulsion: StatedPropulsion, notices: Notices, *, engine_known: bool = False
) -> Measurement | None:
    """The sister ship's measurement, unless the request already gives the factor that it would lead to."""
    if stated is None:
        return None
    on_trial = stated.speed is not None
    if on_trial == (stated.bollard_pull is not None):
        message = "Give either `speed_knots` of a sea trial, or `bollard_pull_t` of a bollard test."
        raise refusal(notices, "calibration", message)
    if on_trial or not engine_known:
        needed(stated.brake_power, notices, "calibration.brake_power_kw", "to compare with")
    key, factor = (
        ("resistance_factor", propulsion.resistance_factor)
        if on_trial
        else ("bollard_pull_factor", propulsion.bollard_pull_factor)
    )
    if factor is None:
        return stated
    notices.warn("unused_input", "calibration", f"`propulsion.{key}` is given, and is used instead.")
    return None


def _complete_condition(stated: StatedCondition, position: int, ship: Ship, notices: Notices) -> Condition:
    key, margin = "sea_margin_percent", stated.sea_margin
    if margin is None:
        margin = assume(notices, key, ship.options.sea_margin, "that of `resistance`", PERCENT)
    else:
        checked_share(margin, notices, key)
    tow = (
        complete_tow(stated.tow, ship.water, ship.options.water_depth, notices.under("tow"))
        if stated.tow
        else None
    )
    return Condition(stated.name or f"condition {position + 1}", margin, tow)
