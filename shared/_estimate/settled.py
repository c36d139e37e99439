"""What the stages of an estimate have settled so far. It is also what one service hands to the next."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._calculations.brief import Brief
from shared._particulars.sheet import StatedTunnel
from shared._replace import replace
from shared.arrays import Floats
from shared.economics._stated_profile import StatedMode, StatedOperation, StatedThrusterUse
from shared.engine import Engine
from shared.matching._stated_drive import StatedGearbox, StatedPropulsion
from shared.matching._stated_engine import StatedEngine
from shared.matching.brief import Check
from shared.matching.calibration import Calibration
from shared.matching.power_chain import Propulsion
from shared.propeller._stated_propeller import StatedPropeller
from shared.propeller._stated_waterjet import restated_jet
from shared.propeller._waterjet import Waterjet
from shared.propeller.operating_point import Propeller
from shared.resistance._anodes import StatedAnodes


def known(figure: Floats | None) -> float | None:
    """One computed figure, with None for NaN."""
    return None if figure is None or np.isnan(figure) else np.float64(figure)


@dataclass(frozen=True)
class Plant:
    """A whole drivetrain, designed or given, as the sections of a request that describe it."""

    propeller: StatedPropeller
    propulsion: StatedPropulsion
    gearbox: StatedGearbox
    engine: StatedEngine

    @classmethod
    def of(
        cls,
        brief: Brief,
        propeller: Propeller | Waterjet,
        propulsion: Propulsion,
        gearbox: StatedGearbox,
        engine: Engine,
    ) -> "Plant":
        """The brief's sections, with every choice and default that the plant rests on written in."""
        return cls(
            restated_jet(brief.propeller, propeller)
            if isinstance(propeller, Waterjet)
            else _restated_screw(brief.propeller, propeller, propulsion),
            replace(
                brief.propulsion,
                open_water_efficiency=None,
                shaft_efficiency=propulsion.shaft_efficiency,
                bollard_thrust_deduction=propulsion.bollard_thrust_deduction,
                engine_margin=propulsion.engine_margin,
                bollard_pull_factor=propulsion.bollard_pull_factor,
            ),
            replace(gearbox, efficiency=propulsion.gear_efficiency),
            StatedEngine.of(engine),
        )

    def calibrated(self, calibration: Calibration) -> "Plant":
        factor: dict[str, Any] = {f"{calibration.quantity}_factor": calibration.factor}
        return replace(self, propulsion=replace(self.propulsion, **factor))


def _restated_screw(stated: StatedPropeller, propeller: Propeller, propulsion: Propulsion) -> StatedPropeller:
    blading, blades = propeller.blading, known(propeller.blading.blades)
    return replace(
        stated,
        drive="azimuth" if propulsion.azimuth else "shaft",
        series=blading.series.name,
        blades=None if blades is None else int(blades),
        area_ratio=known(blading.area_ratio),
        diameter=propeller.diameter,
        pitch_ratio=known(propeller.pitch_ratio),
        scale_correction=blading.scale_correction,
        leg_losses=blading.on_leg or stated.leg_losses,
        table=stated.table if blading.table else None,
    )


@dataclass(frozen=True)
class LikelyHull:
    """One end of the range of a guessed hull, and the power that it takes at the service speed."""

    draught: float
    block_coefficient: float
    displacement: float
    effective_power: float | None = None
    brake_power: float | None = None


@dataclass(frozen=True)
class Fullness:
    """`narrowed_most_by` is the field that would best be given."""

    speed: float
    fine: LikelyHull
    full: LikelyHull
    narrowed_most_by: str


@dataclass
class KeyFigures:
    """The estimate's `summary`, in SI units. A figure is None until a stage gives it."""

    checks_passed: bool | None = None
    max_speed: float | None = None
    tow_speed: float | None = None
    bollard_pull: float | None = None
    resistance_method: str | None = None
    service_speed: float | None = None
    resistance: float | None = None
    effective_power: float | None = None
    brake_power: float | None = None
    low_brake_power: float | None = None
    high_brake_power: float | None = None
    installed_power: float | None = None
    engine: str | None = None
    gear_ratio: float | None = None
    propeller: str | None = None
    diameter: float | None = None
    pitch_ratio: float | None = None
    thruster_power: float | None = None
    turning_rate: float | None = None
    anode_count: int | None = None
    anode_mass: float | None = None
    annual_fuel: float | None = None
    annual_co2: float | None = None
    annual_fuel_cost: float | None = None
    capital_cost: float | None = None
    annual_cost: float | None = None
    present_cost: float | None = None
    equivalent_annual_cost: float | None = None
    ship_price_low: float | None = None
    ship_price_high: float | None = None
    low_max_speed: float | None = None
    high_max_speed: float | None = None
    fleet_power: float | None = None
    low_fleet_power: float | None = None
    high_fleet_power: float | None = None
    propeller_shaft_diameter: float | None = None
    propeller_mass: float | None = None
    shaft_mass: float | None = None
    peak_generator_load: float | None = None
    trip: float | None = None
    trip_fuel: float | None = None
    trip_cost: float | None = None
    fuel_cost_per_t: float | None = None
    total_cost_per_t: float | None = None
    nozzle_diameter: float | None = None
    low_bollard_pull: float | None = None
    high_bollard_pull: float | None = None


@dataclass
class Settled:
    """`tunnels` are the bow thruster's, and `profile` is the operating profile with a power for each mode.

    `curve_speed` has the speeds at which the resistance curve has an answer. `allowance` is the
    blend's.
    """

    summary: KeyFigures = field(default_factory=KeyFigures)
    checks: tuple[Check, ...] = ()
    tunnels: tuple[StatedTunnel, ...] = ()
    design_speed: float | None = None
    curve_speed: NDArray[Any] | None = None
    allowance: float | None = None
    anodes: StatedAnodes | None = None
    plant: Plant | None = None
    fullness: Fullness | None = None
    calibration: Calibration | None = None
    profile: tuple[StatedMode, ...] | None = None
    anode_life: float | None = None
    fuel_price: float | None = None

    def written_into(self, brief: Brief) -> Brief:
        """The brief as the next stage must see it: with what is settled in place of what was left open."""
        if self.tunnels and brief.hull and not brief.hull.tunnels:
            brief = replace(brief, hull=replace(brief.hull, tunnels=self.tunnels))
        if self.anodes:
            brief = replace(brief, resistance=replace(brief.resistance, anodes=self.anodes))
        if method := self.summary.resistance_method:
            brief = replace(
                brief,
                resistance=replace(brief.resistance, method=method),
                propulsion=replace(brief.propulsion, design_speed=self.design_speed),
            )
        if self.plant:
            brief = replace(brief, **vars(self.plant), engines=(), calibration=None)
            brief = replace(brief, requirements=replace(brief.requirements, sizing=None))
            if self.allowance is not None:
                brief = replace(brief, resistance=replace(brief.resistance, allowance=self.allowance))
        elif brief.has_propeller and brief.requirements:
            brief = replace(brief, to_be_designed=True)
        return replace(brief, operation=self._year(brief.operation)) if brief.operation else brief

    def _year(self, stated: StatedOperation) -> StatedOperation:
        """Without its voyage, which has a stage of its own."""
        thruster = stated.thruster or StatedThrusterUse()
        if thruster.power is None and self.summary.thruster_power:
            stated = replace(stated, thruster=replace(thruster, power=self.summary.thruster_power))
        return replace(stated, profile=self.profile or stated.profile, voyage=None)
