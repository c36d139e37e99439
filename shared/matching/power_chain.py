"""From a hull's resistance to the brake power of one engine."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np

from shared._elementwise import everywhere, is_nothing
from shared.arrays import Floats
from shared.hull import Hull
from shared.matching import wake
from shared.matching._propulsor import Point_co, Propulsor, WorkingPoint
from shared.matching._usual_wake import fast_twin, limited_share, with_limited_wake
from shared.matching.wake import WAKE_METHODS, Interaction
from shared.notices import Notices
from shared.ranges import check_ranges, flag_unverified
from shared.resistance.holtrop import area_with_appendages, viscous_coefficient
from shared.resistance.model import ResistanceModel
from shared.resistance.predictor import ONE_HULL
from shared.resistance.ship import BLEND, Ship
from shared.water import Water

# The friction line has no value at rest. The wake then multiplies a speed of zero, so any will do.
_SLOWEST_FOR_WAKE = 0.25
# Above the first, a regression's wake is doubtful; above the second it is no ship's.
_DOUBTFUL_WAKE = 0.5
_IMPOSSIBLE_WAKE = 0.8

_Point = TypeVar("_Point", bound=WorkingPoint)


@dataclass(frozen=True)
class Propulsion:
    """How the ship is driven. What is None is estimated; margins and efficiencies are fractions.

    The two factors come from a calibration, and scale the ship's own resistance and its bollard pull.
    `entrained_water` is the mass in all the jets.
    """

    screws: int
    azimuth: bool = False
    wake_method: str | None = None
    wake_fraction: Floats | None = None
    thrust_deduction: Floats | None = None
    relative_rotative_efficiency: Floats | None = None
    bollard_thrust_deduction: Floats = 0.04
    shaft_efficiency: Floats = 0.98
    gear_efficiency: Floats = 0.98
    engine_margin: Floats = 0.15
    resistance_factor: Floats = 1.0
    bollard_pull_factor: Floats = 1.0
    entrained_water: Floats = 0.0

    @property
    def transmission_efficiency(self) -> Floats:
        return self.shaft_efficiency * self.gear_efficiency

    @property
    def deduction_at_rest(self) -> Floats:
        return 1 - self.bollard_pull_factor * (1 - self.bollard_thrust_deduction)


@dataclass(frozen=True)
class ShaftDemand:
    """What the ship asks of each screw. `resistance` is the whole ship's own, with its sea margin."""

    resistance: Floats
    thrust: Floats
    advance_speed: Floats
    interaction: Interaction
    pull: Floats | None = None


@dataclass(frozen=True)
class Load(Generic[Point_co]):
    """The powers of one shaft line, in W."""

    point: Point_co
    delivered_power: Floats
    brake_power: Floats


@dataclass(frozen=True)
class PropelledShip:
    model: ResistanceModel
    propulsion: Propulsion

    @property
    def hull(self) -> Hull:
        return self.model.ship.hull

    @property
    def water(self) -> Water:
        return self.model.ship.water

    @cached_property
    def resistance_factor(self) -> Floats:
        """The calibration's, and the weight of any entrained water at the ship's own resistance a tonne."""
        if is_nothing(self.propulsion.entrained_water):
            return self.propulsion.resistance_factor
        carried = self.propulsion.entrained_water / (self.hull.volume * self.water.density)
        return self.propulsion.resistance_factor * (1 + carried)

    def calibrated(self, **factors: Any) -> "PropelledShip":
        return PropelledShip(self.model, replace(self.propulsion, **factors))

    def demand(
        self,
        propeller: Propulsor[Any],
        speed: Floats,
        sea_margin: Floats,
        pull: Floats | None = None,
        calm_resistance: Floats | None = None,
    ) -> ShaftDemand:
        """At `speed`, with a towline's `pull` if any. Pass `calm_resistance` where it is already known.

        The thrust deduction runs from its bollard value to its free-running one as the ship's own
        resistance becomes the whole load. The pitch plays no part.
        """
        if calm_resistance is None:
            calm_resistance = self.model.total(speed)
        resistance = calm_resistance * ((1 + sea_margin) * self.resistance_factor)
        interaction = self.interaction(propeller, speed)
        load, deduction = resistance, interaction.thrust_deduction
        if pull is not None:
            load, at_rest = resistance + pull, self.propulsion.deduction_at_rest
            deduction = at_rest + (deduction - at_rest) * resistance / np.maximum(load, 1e-30)
        thrust = load / ((1 - deduction) * self.propulsion.screws)
        return ShaftDemand(resistance, thrust, speed * (1 - interaction.wake_fraction), interaction, pull)

    def pull(self, demand: ShaftDemand, thrust: Floats) -> Floats:
        """The towline's pull when each screw gives `thrust`: the inverse of `demand`."""
        gross, at_rest = thrust * self.propulsion.screws, self.propulsion.deduction_at_rest
        half = gross * (1 - at_rest) / 2
        own_share = gross * (demand.interaction.thrust_deduction - at_rest) * demand.resistance
        return half + np.sqrt(half * half - own_share) - demand.resistance

    def load(
        self,
        propeller: Propulsor[Point_co],
        demand: ShaftDemand,
        *,
        free_pitch: bool = False,
        open_water_efficiency: Floats | None = None,
    ) -> Load[Point_co]:
        """With `free_pitch`, at the pitch of least power. With an efficiency, no propeller is solved."""
        thrust, advance_speed = demand.thrust, demand.advance_speed
        if open_water_efficiency is not None:
            power = thrust * advance_speed / open_water_efficiency
            return self.driving(propeller.absorbing(power, thrust, advance_speed), demand.interaction)
        if free_pitch:
            propeller = propeller.best_pitched(lambda pitched: -self.load(pitched, demand).delivered_power)
        return self.driving(propeller.giving(thrust, advance_speed, self.water), demand.interaction)

    def driving(self, point: _Point, interaction: Interaction) -> Load[_Point]:
        delivered = point.power / interaction.rotative_efficiency(point.pitch_ratio)
        return Load(point, delivered, delivered / self.propulsion.transmission_efficiency)

    def interaction(self, propeller: Propulsor[Any], speed: Floats) -> Interaction:
        """The given factors, and the wake method's for the rest. An impossible wake is NaN."""
        given = self.propulsion
        w, t, rotative = given.wake_fraction, given.thrust_deduction, given.relative_rotative_efficiency
        if w is not None and t is not None and rotative is not None:
            return Interaction(w, t, rotative)
        estimate = self._estimate(propeller.diameter, propeller.area_ratio, speed)
        return Interaction(
            _possible(estimate.wake_fraction) if w is None else w,
            _possible(estimate.thrust_deduction) if t is None else t,
            estimate.rotative_base if rotative is None else rotative,
            estimate.rotative_slope if rotative is None else 0.0,
        )

    def report_interaction(self, interaction: Interaction, pitch_ratio: Floats, notices: Notices) -> None:
        """State the estimated factors and their doubts, and void the points where they have no value."""
        given, method = self.propulsion, WAKE_METHODS[self.wake_method]
        estimated = {
            "wake_fraction": interaction.wake_fraction,
            "thrust_deduction": interaction.thrust_deduction,
            "relative_rotative_efficiency": interaction.rotative_efficiency(pitch_ratio),
        }
        estimated = {name: value for name, value in estimated.items() if getattr(given, name) is None}
        for name, value in estimated.items():
            basis = method.title
            if name == "relative_rotative_efficiency" and method.name in ("harvald", "taylor"):
                basis = f"no figure is given by {method.title}"
            notices.assume(f"propulsion.{name}", value, basis)
        if estimated and given.wake_method is None:
            notices.assume("propulsion.wake_method", method.name, "the default")
        if "wake_fraction" in estimated or "thrust_deduction" in estimated:
            self._doubt_estimate(interaction, notices)

    @cached_property
    def wake_method(self) -> str:
        return self.propulsion.wake_method or BLEND

    @cached_property
    def _screws_a_hull(self) -> int:
        return math.ceil(self.propulsion.screws / self.hull.hull_count)

    @cached_property
    def _has_an_open_stern(self) -> bool:
        return self.hull.family == "fast_craft" or (self.hull.hull_count == 2 and self.hull.kind == "ferry")

    @cached_property
    def _one_hull(self) -> Ship:
        """A catamaran's screws each work behind one demihull."""
        ship = self.model.ship
        return ship if self.hull.hull_count == 1 else replace(ship, hull=self.hull.demihull)

    def _estimate(self, diameter: Floats, area_ratio: Floats, speed: Floats) -> Interaction:
        method, screws, ship = self.wake_method, self._screws_a_hull, self._one_hull
        hull = ship.hull
        if method == "taylor":
            return wake.taylor(hull, screws)
        if method == "harvald":
            return wake.harvald(hull, diameter, screws)
        fast = method == BLEND and self._has_an_open_stern
        if fast and screws > 1:
            return fast_twin(hull, speed)
        edition = 1982 if method == "holtrop_1982" else 1984
        cv = viscous_coefficient(ship, np.maximum(speed, _SLOWEST_FOR_WAKE), edition)
        if screws > 1:
            return wake.holtrop_twin(hull, diameter, cv)
        if fast or method == "holtrop_open_stern":
            return wake.holtrop_open_stern(hull, cv)
        with np.errstate(all="ignore"):
            single = wake.holtrop_single(hull, diameter, area_ratio, cv, area_with_appendages(ship), edition)
        return with_limited_wake(single, hull) if method == BLEND else single

    def _doubt_estimate(self, interaction: Interaction, notices: Notices) -> None:
        method, screws, w = WAKE_METHODS[self.wake_method], self._screws_a_hull, interaction.wake_fraction
        advice = "Give `wake_fraction` and `thrust_deduction` from a similar ship."
        notices.void(
            "no_wake",
            "propulsion.wake_method",
            f"This hull and propeller get no possible wake or thrust deduction from {method.title}. {advice}",
            np.isnan(w + interaction.thrust_deduction),
        )
        notices.warn(
            "wake_fallback",
            "propulsion.wake_fraction",
            "Holtrop's single-screw wake runs away on a hull this full or wide, so it is held to Taylor's "
            f"unverified rule. {advice}",
            method.name == BLEND
            and screws == 1
            and not self._has_an_open_stern
            and limited_share(self.hull) > 0.5,
        )
        notices.warn(
            "out_of_range",
            "propulsion.wake_fraction",
            f"The estimated wake fraction is {{value:.3f}}, outside the usual 0 to "
            f"{_DOUBTFUL_WAKE}. {advice}",
            (w > _DOUBTFUL_WAKE) | (w < -0.05),
            value=w,
            excess=np.abs(w),
        )
        notices.warn(
            ONE_HULL,
            "propulsion.wake_fraction",
            "The wake formulas know one hull. They are used on one demihull with its share of the screws, "
            f"and leave out the other's waves. {advice}",
            self.hull.hull_count == 2,
        )
        values = {"prismatic_coefficient": self.hull.prismatic_coefficient}
        if screws > 1:
            values["twin_screw_block_coefficient"] = self.hull.block_coefficient
        check_ranges(method.title, method.ranges, values, notices)
        if method.name == "taylor" and screws == 1:
            flag_unverified("propulsion.wake_method", "Taylor's single-screw wake of 0.5 Cb - 0.05", notices)
        notices.warn(
            "out_of_range",
            "propeller.count",
            "The wake formulas know one screw or two. Those for two are used for {screws}.",
            screws > 2,
            screws=screws,
            minor=True,
        )


def _possible(fraction: Floats) -> Floats:
    possible = np.abs(fraction) < _IMPOSSIBLE_WAKE
    return fraction if everywhere(possible) else np.where(possible, fraction, np.nan)
