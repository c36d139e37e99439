"""The `thruster` calculation: the thrust that a ship needs, and the unit that gives it."""

from dataclasses import dataclass

import numpy as np

from shared._geometry.lines import Profile
from shared.arrays import Floats
from shared.hull import Hull
from shared.notices import Notices
from shared.outfit import tunnel_thrust
from shared.outfit._thruster_remarks import remark_on_thruster
from shared.outfit.side_loads import Balance, Exposure, Loads, dnv_balance, lateral_area, moment_balance
from shared.outfit.tunnel import Check, Site, Unit, check_tunnel, generic_unit, output_of
from shared.outfit.turning import NOT_FOR_CATAMARANS, Turning, check_speed, turn
from shared.units import DEGREE, KILONEWTON
from shared.water import Water

_HEADINGS = np.arange(0, 181) * DEGREE
# A larger tunnel adds a few parts in a thousand to the load that it was sized for.
_SIZING_PASSES = 3


@dataclass(frozen=True)
class ThrusterRequest:
    """`installation_factor` is the product of the chart factors. `least_thrust` is a floor on the need."""

    hull: Hull
    water: Water
    method: str
    exposure: Exposure
    site: Site
    tunnel_diameter: Floats | None
    installation_factor: Floats
    specific_thrust: Floats
    least_thrust: Floats
    units: tuple[Unit, ...]
    installed_thrust: Floats | None
    turning_factor: Floats
    speed: Floats

    def balance(self, diameter: Floats) -> Balance:
        if self.method == "dnv":
            return dnv_balance(self.hull, self.water, self.exposure, self.exposure.angle)
        return moment_balance(self.hull, self.water, self.exposure, diameter * np.sqrt(self.site.count))

    def side_force(self, diameter: Floats) -> Floats:
        force = self.balance(diameter).thrust(self.exposure.wind, self.exposure.current + self.exposure.sway)
        return np.maximum(force, self.least_thrust)

    @property
    def credit(self) -> Floats:
        """The chart factors count against a unit, never for it: its thrust already reflects its tunnel."""
        return np.minimum(self.installation_factor, 1)


@dataclass(frozen=True)
class Holding:
    wind: Floats
    current: Floats
    wind_alone: Floats
    current_alone: Floats


@dataclass(frozen=True)
class Candidate:
    name: str
    generic: bool
    count: int
    power: Floats
    diameter: Floats
    axis_depth: Floats
    nominal_thrust: Floats
    ventilation_factor: Floats
    thrust: Floats
    required_thrust: Floats
    jet_speed: Floats
    holds: Holding
    checks: tuple[Check, ...]
    inlet_factor: Floats = np.nan

    @property
    def fits(self) -> bool:
        return all(check.passed for check in self.checks if check.binding)

    @property
    def feasible(self) -> bool:
        return self.fits and bool(np.all(self.thrust >= self.required_thrust))

    @property
    def reasons(self) -> list[str]:
        reasons = [f"{check.rule}." for check in self.checks if check.binding and not check.passed]
        if np.any(self.thrust < self.required_thrust):
            given, needed = np.min(self.thrust) / KILONEWTON, np.max(self.required_thrust) / KILONEWTON
            reasons.insert(0, f"It gives {given:.1f} kN of the {needed:.1f} kN needed.")
        return reasons


@dataclass(frozen=True)
class FirstEstimate:
    thrust: Floats
    power: Floats


@dataclass(frozen=True)
class WorstHeading:
    angle: Floats
    thrust: Floats


@dataclass(frozen=True)
class TunnelPlace:
    """The axis of the nearest unit's tunnel, forward of the aft perpendicular and above the baseline."""

    x: Floats
    z: Floats


@dataclass(frozen=True)
class ThrusterResult:
    """`nearest` is the selected unit, or else the strongest that fits. A catamaran has no `turning`."""

    method: str
    loads: Loads
    side_force: Floats
    required_thrust: Floats
    worst_heading: WorstHeading | None
    first_estimate: FirstEstimate
    candidates: tuple[Candidate, ...]
    selected: Candidate | None
    nearest: Candidate
    turning: Turning | None
    profile: Profile | None = None
    place: TunnelPlace | None = None

    @property
    def summary(self) -> "ThrusterResult":
        return self


def size_thruster(request: ThrusterRequest, notices: Notices) -> ThrusterResult:
    candidates = [assess(unit, request) for unit in request.units]
    if not any(candidate.feasible for candidate in candidates):
        candidates.append(assess(_generic_for(request), request))
    feasible = [candidate for candidate in candidates if candidate.feasible]
    selected = min(feasible, key=lambda unit: (np.sum(unit.power), -np.sum(unit.thrust)), default=None)
    nearest = selected or max(candidates, key=lambda unit: (unit.fits, np.sum(unit.thrust)))
    diameter = nearest.diameter if request.tunnel_diameter is None else request.tunnel_diameter
    exposure, side_force = request.exposure, request.side_force(diameter)
    first = request.specific_thrust * lateral_area(request.hull)
    result = ThrusterResult(
        method=request.method,
        loads=request.balance(diameter).loads(exposure.wind, exposure.current + exposure.sway),
        side_force=side_force,
        required_thrust=side_force / request.installation_factor,
        worst_heading=_worst_heading(request) if request.method == "dnv" else None,
        first_estimate=FirstEstimate(first, first / tunnel_thrust.THRUST_PER_POWER),
        candidates=tuple(candidates),
        selected=selected,
        nearest=nearest,
        turning=_turning(request, nearest, notices),
        profile=Profile(request.hull),
        place=_place(request, nearest),
    )
    remark_on_thruster(request, result, notices.under("thruster"))
    return result


def assess(unit: Unit, request: ThrusterRequest) -> Candidate:
    output, exposure = output_of(unit, request.site), request.exposure
    balance, force = request.balance(unit.diameter), output.thrust * request.credit
    return Candidate(
        name=unit.name,
        generic=unit.generic,
        count=request.site.count,
        power=unit.power,
        diameter=unit.diameter,
        axis_depth=request.site.depth_of(unit.diameter),
        nominal_thrust=output.nominal,
        ventilation_factor=output.ventilation,
        thrust=output.thrust,
        required_thrust=request.side_force(unit.diameter) / request.credit,
        jet_speed=tunnel_thrust.jet_speed(output.nominal, unit.diameter, request.water.density),
        holds=Holding(
            wind=balance.greatest_wind(force, exposure.current + exposure.sway),
            current=balance.greatest_current(force, exposure.wind, exposure.sway),
            wind_alone=balance.greatest_wind(force, 0.0),
            current_alone=balance.greatest_current(force, 0.0, 0.0),
        ),
        checks=check_tunnel(unit, request.site),
        inlet_factor=np.where(np.isnan(unit.maker_thrust), request.site.inlet_factor(unit.diameter), np.nan),
    )


def _generic_for(request: ThrusterRequest) -> Unit:
    diameter: Floats = 0.0
    for _ in range(_SIZING_PASSES):
        # A ship with no load on it still gets the smallest unit.
        unit = generic_unit(np.maximum(request.side_force(diameter) / request.credit, 1.0), request.site)
        if np.all(unit.diameter <= diameter):
            break
        diameter = unit.diameter
    return unit


def _worst_heading(request: ThrusterRequest) -> WorstHeading:
    exposure = request.exposure
    angles = np.multiply.outer(_HEADINGS, np.ones_like(request.side_force(0.0)))
    balance = dnv_balance(request.hull, request.water, exposure, angles)
    thrusts = balance.thrust(exposure.wind, exposure.current + exposure.sway)
    return WorstHeading(_HEADINGS[np.argmax(thrusts, axis=0)], np.max(thrusts, axis=0))


def _place(request: ThrusterRequest, unit: Candidate) -> TunnelPlace:
    """The arms' pivot is not stated, so the tunnel is placed from the load, which acts amidships."""
    hull, exposure = request.hull, request.exposure
    x = np.minimum(hull.lpp / 2 + exposure.thruster_arm - exposure.load_arm, hull.lpp - unit.diameter)
    return TunnelPlace(x, hull.draught_fore - unit.axis_depth)


def _turning(request: ThrusterRequest, unit: Candidate, notices: Notices) -> Turning | None:
    if request.hull.hull_count > 1:
        notices.warn("monohull_only", "hull.hull_count", NOT_FOR_CATAMARANS, minor=True)
        return None
    check_speed(request.speed, notices)
    thrust, basis = unit.thrust, unit.name
    if request.installed_thrust is not None:
        thrust, basis = request.installed_thrust, "the installed thrust, as given"
    return turn(request.hull, request.water, thrust, request.turning_factor, request.speed, basis)
