"""The outfit stages: the bow thruster, and turning on azimuth drives."""

from shared._calculations.thruster import thruster_request
from shared._estimate.estimate import Estimate, Skipped
from shared._estimate.settled import known
from shared._particulars.sheet import StatedTunnel
from shared.outfit._stated_thruster import TURNING_SPEEDS
from shared.outfit.thruster import ThrusterResult, size_thruster
from shared.outfit.turning import NOT_FOR_CATAMARANS, Turning, turn_on_drives
from shared.units import KILONEWTON, KILOWATT


def fit_thruster(estimate: Estimate) -> ThrusterResult:
    """Size the bow thruster. Later stages count the drag of its tunnels."""
    if estimate.brief.thruster is None:
        raise Skipped("Give `thruster`, with the side area above water and the wind and current to hold.")
    result = estimate.calculate(thruster_request, size_thruster)
    unit = result.nearest
    detail = (
        f"{unit.name}, {unit.count} x {unit.power / KILOWATT:g} kW in {unit.diameter:g} m, gives "
        f"{unit.thrust / KILONEWTON:.1f} kN; holding the bow takes "
        f"{unit.required_thrust / KILONEWTON:.1f} kN."
    )
    broken = [f" {check.rule}." for check in unit.checks if check.binding and not check.passed]
    estimate.check("thruster", unit.feasible, detail + "".join(broken))
    estimate.summary.thruster_power = known(unit.count * unit.power)
    estimate.summary.peak_generator_load = estimate.summary.thruster_power
    estimate.summary.turning_rate = known(result.turning.rate) if result.turning else None
    estimate.settled.tunnels = (StatedTunnel(unit.diameter),) * unit.count
    if estimate.brief.hull and estimate.brief.hull.tunnels:
        template = (
            "The resistance counts the hull's own tunnels. The chosen thruster needs one of {size:g} m."
        )
        estimate.warn("tunnels_as_given", "hull.tunnels", template, size=unit.diameter)
    else:
        estimate.assume(
            "hull.tunnels", [{"diameter_m": unit.diameter}] * unit.count, "the chosen bow thruster's"
        )
    return result


def turn_on_azimuth_drives(estimate: Estimate) -> Turning:
    summary = estimate.summary
    if estimate.brief.propeller.drive != "azimuth":
        raise Skipped(
            'This is for `propeller.drive` "azimuth". A bow thruster\'s turning is under `thruster`.'
        )
    if not summary.bollard_pull:
        raise Skipped("The design has no bollard pull to turn with. See the failed checks.")
    case = estimate.case()
    if case.hull.hull_count > 1:
        raise Skipped(NOT_FOR_CATAMARANS)
    turning = turn_on_drives(case.hull, case.water, summary.bollard_pull, TURNING_SPEEDS, case.notices)
    estimate.remarks.keep(case.notices)
    summary.turning_rate = max(float(turning.rate), summary.turning_rate or 0)
    return turning
