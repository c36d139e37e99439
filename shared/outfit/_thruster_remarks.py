"""What a user should know of a sized thruster besides its figures."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from shared.notices import Notices
from shared.outfit.side_loads import lateral_area
from shared.ranges import flag_unverified
from shared.units import DEGREE, KILOGRAM_FORCE, KILONEWTON, KILOWATT

if TYPE_CHECKING:
    from shared.outfit.thruster import ThrusterRequest, ThrusterResult

# In kgf for each m2 of length times draught, and in W for each m2 of a ferry's windage.
_MOST_USUAL_THRUST, _MOST_USUAL_POWER = 14, 960
_OUT_OF_PROPORTION = 2


def remark_on_thruster(request: ThrusterRequest, result: ThrusterResult, notices: Notices) -> None:
    _comment_on_need(request, result, notices)
    _comment_on_place(result, notices)
    _comment_on_unit(request, result, notices)


def _comment_on_place(result: ThrusterResult, notices: Notices) -> None:
    """The tunnel's checks take the keel at the baseline. Offsets show where it has risen."""
    if result.profile is None or result.profile.is_sketch or result.place is None:
        return
    keel = np.interp(result.place.x, result.profile.points.x, result.profile.points.keel)
    notices.warn(
        "tunnel_check",
        "thruster_arm_m",
        "At {x:.3g} m from the aft perpendicular the keel has risen by {keel:.2g} m, and the tunnel would "
        "break through the bottom. Move it aft.",
        (keel > 0) & (result.place.z - result.nearest.diameter / 2 < keel),
        x=result.place.x,
        keel=keel,
    )


def _comment_on_need(request: ThrusterRequest, result: ThrusterResult, notices: Notices) -> None:
    if request.method == "moment_balance":
        figure = "the moment balance's friction constant, and the meaning of its arms"
        flag_unverified("method", figure, notices)
    notices.warn(
        "factors_not_credited",
        "installation_factors",
        "The factors multiply to {factor:.3g}, and turn a side force of {force:.1f} kN into {ordered:.1f} kN "
        "to order in their charts' reference tunnel. A unit's own thrust already reflects its tunnel, so "
        "each candidate must give the whole side force.",
        request.installation_factor > 1 + 1e-9,
        factor=request.installation_factor,
        force=result.side_force / KILONEWTON,
        ordered=result.required_thrust / KILONEWTON,
    )
    notices.warn(
        "first_estimate_too_small",
        "specific_thrust_kn_m2",
        "The first estimate of {first:.1f} kN takes no account of wind or current, which need {needed:.1f} "
        "kN.",
        result.first_estimate.thrust < result.required_thrust * (1 - 1e-9),
        first=result.first_estimate.thrust / KILONEWTON,
        needed=result.required_thrust / KILONEWTON,
    )
    if request.installed_thrust is not None:
        notices.warn(
            "thruster_too_small",
            "installed_thrust_kn",
            "The installed {thrust:.1f} kN cannot hold the bow, which needs {needed:.1f} kN.",
            request.installed_thrust < result.side_force / request.credit,
            thrust=request.installed_thrust / KILONEWTON,
            needed=result.side_force / request.credit / KILONEWTON,
        )


def _comment_on_unit(request: ThrusterRequest, result: ThrusterResult, notices: Notices) -> None:
    unit = result.nearest
    size = {"power": unit.power / KILOWATT, "diameter": unit.diameter, "thrust": unit.thrust / KILONEWTON}
    if result.selected is None:
        template = (
            "No unit is enough at this draught. The strongest, {power:.0f} kW in a tunnel of "
            "{diameter:.2f} m, gives {thrust:.1f} kN. Add a tunnel with `count`, or ease the wind or current."
        )
        notices.warn("no_solution", "candidates", template, True, **size)
    elif unit.generic:
        template = (
            "No listed unit is enough. The selected {power:.0f} kW in a tunnel of {diameter:.2f} m is a size "
            "to buy against, not a maker's product."
        )
        notices.warn("generic_thruster", "candidates", template, True, **size)
    lateral = unit.thrust / lateral_area(request.hull) / KILOGRAM_FORCE
    notices.warn(
        "large_thruster",
        "current_m_s",
        "{power:.0f} kW is out of proportion to this ship. It gives {lateral:.0f} kgf for each m2 of length "
        "times draught, where {usual:g} is the most that is customary. Look again at the current and the "
        "wind to be held.",
        (lateral > _OUT_OF_PROPORTION * _MOST_USUAL_THRUST)
        & (unit.count * unit.power > _MOST_USUAL_POWER * request.exposure.air_area),
        power=unit.count * unit.power / KILOWATT,
        lateral=lateral,
        usual=_MOST_USUAL_THRUST,
    )
    if request.tunnel_diameter is not None:
        template = "The chosen unit needs a tunnel of {diameter:.2f} m, which is wider than this."
        wider = unit.diameter > request.tunnel_diameter * (1 + 1e-9)
        notices.warn("wider_tunnel", "tunnel_diameter_m", template, wider, diameter=unit.diameter)
    for check in unit.checks:
        field = {"tunnel_length": "tunnel_length_m", "tip_speed": "candidates"}.get(
            check.name, "axis_depth_m"
        )
        template = f"{check.rule}; for {{unit}} the figure is {{value:.3g}}."
        notices.warn("tunnel_check", field, template, not check.passed, unit=unit.name, value=check.value)
    if result.worst_heading is not None:
        notices.warn(
            "worse_heading",
            "angle_deg",
            "With the weather {angle:.0f} deg off the bow the need is {needed:.1f} kN, above the unit's "
            "{thrust:.1f} kN. Give that angle to size for it.",
            (result.worst_heading.thrust > unit.thrust) & unit.feasible,
            angle=result.worst_heading.angle / DEGREE,
            needed=result.worst_heading.thrust / KILONEWTON,
            thrust=size["thrust"],
        )
    if request.installed_thrust is not None:
        notices.warn(
            "thrust_not_delivered",
            "installed_thrust_kn",
            "The turn is worked with {given:.1f} kN, but {unit} gives {thrust:.1f} kN.",
            request.installed_thrust > 1.15 * unit.thrust,
            given=request.installed_thrust / KILONEWTON,
            unit=unit.name,
            thrust=size["thrust"],
        )
