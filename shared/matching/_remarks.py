"""What a user should know of a match besides its figures."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.economics.consumption import specific_consumption
from shared.matching._alternatives import Alternative, ConditionMatch
from shared.matching._drivetrain import Drivetrain
from shared.matching._hump import warn_of_an_unseen_hump
from shared.matching._propulsor import Limits
from shared.matching._ships import per_ship, stacked
from shared.matching.conditions import Sailing
from shared.notices import Notices
from shared.propeller.operating_point import Propeller
from shared.resistance.model import ResistanceModel
from shared.units import KNOT, RPM

# Below this share of its rated speed at full power, an engine is overloaded by its propeller.
_HEAVY = 0.9


def remark_on(chosen: Alternative, drivetrain: Drivetrain, asked: NDArray[Any], notices: Notices) -> None:
    """`drivetrain` has the chosen gear ratio alone, and `asked` are the request's speeds."""
    ship, propeller = drivetrain.ship, drivetrain.propeller
    speeds = stacked([*(match.top.speed for match in chosen.conditions), *asked])
    _remark_on_resistance(ship.model, speeds, notices)
    fastest = per_ship(np.fmax.reduce(speeds, initial=ship.model.speed_range()[0]))
    pitch_ratio = per_ship(np.fmax.reduce(_at_the_tops(chosen, "pitch_ratio")))
    wake_notices = len(notices.gaps)
    ship.report_interaction(ship.interaction(propeller, fastest), pitch_ratio, notices)
    if len(notices.gaps) > wake_notices:
        notices.outcome().raise_gaps()
    warn_of_an_unseen_hump(ship.model, chosen.hump, notices)
    for match in chosen.conditions:
        _warn_of_limits(match, drivetrain, notices)


def remark_on_consumption(chosen: Alternative, drivetrain: Drivetrain, notices: Notices) -> None:
    """The points' fuel is already worked out. This reports, once, what it rests on."""
    engine, first = drivetrain.engine, chosen.conditions[0]
    powers = stacked([first.top.brake_power_per_shaft, *np.asarray(first.points.brake_power_per_shaft)])
    specific_consumption(engine, np.minimum(powers, engine.power), notices.under("engine"))


def remark_on_jets(chosen: Alternative, drivetrain: Drivetrain, site: Limits, notices: Notices) -> None:
    """A jet is nearest to cavitation at its hump, or wherever else on the way to the top speed."""
    sailing = Sailing(drivetrain, [match.condition for match in chosen.conditions])
    tops, lowest = np.array([[match.top.speed] for match in chosen.conditions]), sailing.speed_limits[0]
    way = lowest + (tops - lowest) * np.linspace(0, 1, 65)
    load = drivetrain.load_furthest_from_limits(sailing.demand(way))
    site.warn_of_cavitation(load.load.point, way, notices)
    notices.warn(
        "unverified",
        "propeller.drive",
        "A jet's pull is only an estimate: it is held to the power at which the pump would cavitate, and "
        "that limit is unverified.",
        chosen.bollard.limited_by == "cavitation",
    )


def remark_on_screws(
    chosen: Alternative, drivetrain: Drivetrain, site: Limits, pulls: bool, notices: Notices
) -> None:
    """`pulls` is false for a ship that only runs free."""
    ship, propeller = drivetrain.ship, drivetrain.propeller
    pitch_ratio, thrust, speed = (
        _at_the_tops(chosen, name) for name in ("pitch_ratio", "thrust_per_shaft", "speed")
    )
    advance_speed = speed * (1 - ship.interaction(propeller, speed).wake_fraction)
    pitched = propeller.pitched(pitch_ratio) if drivetrain.controllable_pitch else propeller
    at_top = pitched.giving(thrust, advance_speed, ship.water)
    ratio = site.remark_on(at_top, notices)
    if isinstance(propeller, Propeller) and propeller.loses_thrust:
        site.warn_of_cavitation(at_top, speed, notices)
    else:
        _warn_of_cavitation(np.fmax.reduce(np.atleast_2d(ratio)), "at its top speed", site, notices)
    top = chosen.bollard.top
    pitched = propeller.pitched(top.pitch_ratio) if drivetrain.controllable_pitch else propeller
    at_rest = pitched.giving(top.thrust_per_shaft, 0.0, ship.water)
    _warn_of_cavitation(site.cavitation_ratio(at_rest), "at the bollard", site, notices, minor=not pulls)
    notices.warn(
        "no_bollard_data",
        "propeller.series",
        "This propeller's open-water data do not reach the bollard, so there is no bollard pull.",
        np.isnan(top.brake_power_per_shaft),
    )
    notices.warn(
        "controllable_pitch",
        "propeller.controllable_pitch",
        "Each pitch is taken as a fixed-pitch propeller built for it. A real hub and twisted "
        "blades lose a little more.",
        drivetrain.controllable_pitch,
    )


def _at_the_tops(chosen: Alternative, figure: str) -> NDArray[Any]:
    return stacked([getattr(match.top, figure) for match in chosen.conditions])


def _remark_on_resistance(model: ResistanceModel, speeds: NDArray[Any], notices: Notices) -> None:
    """At those of each ship's `speeds` that are known; where none is, at the ends of the data."""
    unknown = np.isnan(speeds)
    if unknown.any():
        ends = np.where(unknown.all(axis=0), np.reshape(model.speed_range(), (2, 1)), np.nan)
        speeds = np.concatenate([speeds, ends])
        speeds = speeds[~np.isnan(speeds).all(axis=1)]
        speeds = np.where(np.isnan(speeds), np.fmax.reduce(speeds), speeds)
    if not notices.independent_rows:
        model.points(speeds[:, 0], notices)
        return
    # One ship's points are not independent of each other.
    own = Notices(summary_only=True)
    totals, speeds = np.broadcast_arrays(model.points(speeds, own).total, speeds)
    notices.adopt(own)
    notices.gaps += own.gaps
    # Only one ship's curve is searched for a fall from one speed to the next.
    falls = (speeds[:, None] > speeds) & (totals[:, None] < totals)
    notices.void("falling_resistance", "resistance.method", "", falls.any(axis=(0, 1)))


def _warn_of_cavitation(
    ratio: Floats, when: str, site: Limits, notices: Notices, minor: bool = False
) -> None:
    notices.warn(
        "cavitation",
        "propeller.area_ratio",
        f"With the engine at its limit, the propeller cavitates {when}: its thrust loading is {{excess:.2f}} "
        f"times {site.cavitation_limit}. No loss of thrust is allowed for.",
        ratio > 1.005,
        excess=ratio,
        minor=minor,
    )


def _warn_of_limits(match: ConditionMatch, drivetrain: Drivetrain, notices: Notices) -> None:
    name, top = match.condition.name, match.top
    for limit in sorted(set(np.ravel(match.limited_by).tolist())):
        stuck, reached = (
            (match.limited_by == limit) & each for each in (np.isnan(top.speed), top.speed >= 0)
        )
        reasons = {
            "resistance_data": "the engine is over its limit where the resistance data begin",
            "propeller_data": "the propeller's open-water data do not reach this load",
        }
        reason = reasons.get(limit, "the engine cannot get the ship under way")
        notices.warn(
            "no_solution", "conditions", f"There is no top speed in {{name!r}}: {reason}.", stuck, name=name
        )
        if limit.endswith("_data"):
            data = limit.replace("_", " ")
            template = (
                f"In {{name!r}} the {data} end at {{speed:.4g}} knots, before the engine's limit. "
                "The true top speed is higher."
            )
            speed = top.speed / KNOT
            notices.warn("top_speed_not_reached", "conditions", template, reached, name=name, speed=speed)
        elif match.condition.tow is None:
            notices.warn(
                "heavy_propeller",
                "propeller.pitch_ratio",
                "In {name!r} the engine reaches only {rpm:.0f} of its {rated:.0f} rpm. Lower the pitch or "
                "raise the gear ratio.",
                reached & (top.revs_share < _HEAVY) & (top.power_share < 0.99),
                name=name,
                rpm=top.engine_revs / RPM,
                rated=drivetrain.engine.revs / RPM,
            )
