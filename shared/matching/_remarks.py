"""What a user should know of a match besides its figures."""

import numpy as np

from shared.arrays import Floats
from shared.matching._alternatives import Alternative
from shared.matching._drivetrain import Drivetrain
from shared.matching._hump import warn_of_an_unseen_hump
from shared.matching._propulsor import Limits
from shared.matching.conditions import Sailing
from shared.notices import Notices
from shared.propeller.operating_point import Propeller
from shared.units import KNOT, RPM

# Below this share of its rated speed at full power, an engine is overloaded by its propeller.
_HEAVY = 0.9


def remark_on(chosen: Alternative, drivetrain: Drivetrain, notices: Notices) -> None:
    """`drivetrain` has the chosen gear ratio alone."""
    ship, propeller = drivetrain.ship, drivetrain.propeller
    tops = np.array([match.top.speed for match in chosen.conditions])
    speeds = np.hstack([tops[~np.isnan(tops)], chosen.conditions[0].points.speed])
    ship.model.points(speeds if speeds.size else np.array(ship.model.speed_range()), notices)
    interaction = ship.interaction(propeller, np.nanmax(speeds, initial=ship.model.speed_range()[0]))
    wake_notices = len(notices.gaps)
    ship.report_interaction(
        interaction, np.fmax.reduce(np.array([match.top.pitch_ratio for match in chosen.conditions])), notices
    )
    if len(notices.gaps) > wake_notices:
        notices.outcome().raise_gaps()
    if chosen.hump is None:
        warn_of_an_unseen_hump(ship.model, notices)
    _warn_of_limits(chosen, drivetrain, notices)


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
    tops = np.array([match.top.speed for match in chosen.conditions])
    demand = Sailing(drivetrain, [match.condition for match in chosen.conditions]).demand(tops[:, None])
    at_top = drivetrain.load_furthest_from_limits(demand).load.point
    ratio = site.remark_on(at_top, notices)
    if isinstance(propeller, Propeller) and propeller.loses_thrust:
        site.warn_of_cavitation(at_top, tops[:, None], notices)
    else:
        _warn_of_cavitation(ratio, "at its top speed", site, notices)
    if chosen.bollard.limited_by is not None:
        top = chosen.bollard.top
        demand = ship.demand(propeller, 0.0, 0.0, top.pull, calm_resistance=0.0)
        at_rest = ship.load(propeller.pitched(top.pitch_ratio), demand).point
        _warn_of_cavitation(site.cavitation_ratio(at_rest), "at the bollard", site, notices, minor=not pulls)
    notices.warn(
        "no_bollard_data",
        "propeller.series",
        "This propeller's open-water data do not reach the bollard, so there is no bollard pull.",
        chosen.bollard.limited_by is None,
    )
    notices.warn(
        "controllable_pitch",
        "propeller.controllable_pitch",
        "Each pitch is taken as a fixed-pitch propeller built for it. A real hub and twisted "
        "blades lose a little more.",
        drivetrain.controllable_pitch,
    )


def _warn_of_cavitation(
    ratio: Floats, when: str, site: Limits, notices: Notices, minor: bool = False
) -> None:
    worst = np.max(np.nan_to_num(ratio))
    notices.warn(
        "cavitation",
        "propeller.area_ratio",
        f"With the engine at its limit, the propeller cavitates {when}: its thrust loading is {{excess:.2f}} "
        f"times {site.cavitation_limit}. No loss of thrust is allowed for.",
        worst > 1.005,
        excess=worst,
        minor=minor,
    )


def _warn_of_limits(chosen: Alternative, drivetrain: Drivetrain, notices: Notices) -> None:
    for match in chosen.conditions:
        name, top = match.condition.name, match.top
        if np.isnan(top.speed):
            reasons = {
                "resistance_data": "the engine is over its limit where the resistance data begin",
                "propeller_data": "the propeller's open-water data do not reach this load",
            }
            reason = reasons.get(match.limited_by, "the engine cannot get the ship under way")
            notices.warn(
                "no_solution", "conditions", f"There is no top speed in {{name!r}}: {reason}.", name=name
            )
        elif match.limited_by.endswith("_data"):
            data = match.limited_by.replace("_", " ")
            template = (
                f"In {{name!r}} the {data} end at {{speed:.4g}} knots, before the engine's limit. "
                "The true top speed is higher."
            )
            notices.warn("top_speed_not_reached", "conditions", template, name=name, speed=top.speed / KNOT)
        elif top.revs_share < _HEAVY and top.power_share < 0.99 and match.condition.tow is None:
            notices.warn(
                "heavy_propeller",
                "propeller.pitch_ratio",
                "In {name!r} the engine reaches only {rpm:.0f} of its {rated:.0f} rpm. Lower the pitch or "
                "raise the gear ratio.",
                name=name,
                rpm=top.engine_revs / RPM,
                rated=drivetrain.engine.revs / RPM,
            )
