"""The `propeller` section of a jet boat: what it states of the jet, and the rest sized for a power."""

from dataclasses import dataclass, replace

import numpy as np

from shared._stated import Default, stated_or, warn_unused
from shared.arrays import Floats
from shared.notices import Notices
from shared.propeller._stated_propeller import StatedPropeller
from shared.propeller._stated_selection import StatedSelection
from shared.propeller._waterjet import USUAL_SPECIFIC_SPEED, Waterjet, entrained_volume
from shared.units import KILOWATT, RPM, TONNE
from shared.water import Water

PUMP_EFFICIENCY = Default("pump_efficiency", 0.88, "within the usual 0.85 to 0.90 (unverified)")
INLET_LOSS = Default("inlet_loss", 0.2, "the middle of Bulten's 0.1 to 0.3 (single source)")
NOZZLE_HEIGHT = Default("nozzle_height_m", 0, "a nozzle at the waterline (unverified)")
_POWER_DENSITY = 4000 * KILOWATT
_NOZZLE_SHARE = 0.65
# The least that a request can state.
_SMALLEST_IMPELLER = 0.1


@dataclass(frozen=True)
class JetSizing:
    """A jet as far as it is stated. With `weightless`, the resistance already allows for the water."""

    stated: StatedPropeller
    water: Water
    largest_diameter: float = np.inf
    weightless: bool = False

    @property
    def has_a_size(self) -> bool:
        return self.stated.nozzle_diameter is not None or self.stated.diameter is not None

    @property
    def has_an_impeller(self) -> bool:
        """Whether its rpm at a power is its own, and not what the engine and its gears make it."""
        return self.stated.impeller_power is not None or self.stated.impeller_revs is not None

    @property
    def grows_with_power(self) -> bool:
        return not self.has_a_size and not self.has_an_impeller and np.isinf(self.largest_diameter)

    def jet(self, power: Floats, inflow: Floats, geared_revs: Floats | None = None) -> Waterjet:
        """The jet for `power` at its shaft, with the water coming in at the design speed's `inflow`."""
        stated = self.stated
        power = _given(stated.impeller_power, power)
        carried = 0.0 if self.weightless else entrained_volume(power) * self.water.density
        jet = Waterjet(
            diameter=1.0,
            nozzle_diameter=1.0,
            rated_power=power,
            rated_revs=1.0,
            pump_efficiency=_given(stated.pump_efficiency, PUMP_EFFICIENCY.in_si),
            inlet_loss=_given(stated.inlet_loss, INLET_LOSS.in_si),
            nozzle_height=_given(stated.nozzle_height, NOZZLE_HEIGHT.in_si),
            entrained_water=_given(stated.entrained_water, carried),
        )
        jet = self._with_diameters(jet, inflow)
        if geared_revs is not None and not self.has_an_impeller:
            return replace(jet, rated_revs=geared_revs)
        usual = USUAL_SPECIFIC_SPEED / jet.at_power(power, inflow, self.water).specific_speed
        return replace(jet, rated_revs=_given(stated.impeller_revs, usual))

    def report(self, jet: Waterjet, notices: Notices, *, geared: bool) -> None:
        """State what was sized. `notices` are those of the `propeller` section."""
        stated = self.stated
        for default, value in (
            (PUMP_EFFICIENCY, stated.pump_efficiency),
            (INLET_LOSS, stated.inlet_loss),
            (NOZZLE_HEIGHT, stated.nozzle_height),
        ):
            default.fill(value, notices)
        nozzle, impeller = (
            "0.65 of the impeller's diameter (unverified)",
            "the nozzle's over 0.65 (unverified)",
        )
        if stated.nozzle_diameter is None and stated.velocity_ratio is not None:
            nozzle = "for the velocity ratio, at the design speed and the impeller's power"
        elif stated.nozzle_diameter is None:
            impeller = (
                "4,000 kW for each square metre of diameter squared, as on four built jets (single source)"
            )
        stated_or(stated.diameter, notices, "diameter_m", jet.diameter, impeller)
        stated_or(stated.nozzle_diameter, notices, "nozzle_diameter_m", jet.nozzle_diameter, nozzle)
        basis = "the jet is matched to the rating, less the losses of gears and shaft"
        stated_or(stated.impeller_power, notices, "impeller_power_kw", jet.rated_power, basis, KILOWATT)
        basis = "a specific speed of 2.5 at the design speed, of the usual 2 to 3 (single source)"
        if geared and not self.has_an_impeller:
            basis = "the engine's rated speed over the gear ratio"
        stated_or(stated.impeller_revs, notices, "impeller_rpm", jet.rated_revs, basis, RPM)
        basis = "Molland's fit (single source); the resistance grows in step with the displacement"
        if self.weightless:
            basis = "none is added to a resistance or a load that the request gives"
        stated_or(stated.entrained_water, notices, "entrained_water_t", jet.entrained_water, basis, TONNE)

    def _with_diameters(self, jet: Waterjet, inflow: Floats) -> Waterjet:
        stated, nozzle = self.stated, self.stated.nozzle_diameter
        if nozzle is None and stated.velocity_ratio is not None:
            # Thrust and power go with the area at one jet speed, and `jet` has a nozzle of 1 m.
            jet_speed = inflow / stated.velocity_ratio
            thrust = self.water.density * jet.nozzle_area * jet_speed * (jet_speed - inflow)
            nozzle = np.sqrt(jet.rated_power / jet.giving(thrust, inflow, self.water).power)
        usual = np.sqrt(jet.rated_power / _POWER_DENSITY) if nozzle is None else nozzle / _NOZZLE_SHARE
        if stated.nozzle_diameter is None:
            usual = np.minimum(usual, self.largest_diameter)
        diameter = _given(stated.diameter, np.maximum(usual, _SMALLEST_IMPELLER))
        return replace(
            jet, diameter=diameter, nozzle_diameter=_given(stated.nozzle_diameter, _NOZZLE_SHARE * diameter)
        )


def complete_sizing(
    stated: StatedPropeller, selection: StatedSelection, water: Water, notices: Notices, *, weightless: bool
) -> JetSizing:
    """`notices` are the whole request's."""
    own = notices.under("propeller")
    if stated.nozzle_diameter is not None and stated.diameter is not None:
        own.refuse(
            "nozzle_diameter_m",
            "A nozzle of {nozzle:.3g} m is wider than its impeller of {impeller:.3g} m. Are the two "
            "exchanged?",
            stated.nozzle_diameter > stated.diameter,
            nozzle=stated.nozzle_diameter,
            impeller=stated.diameter,
        )
    if stated.nozzle_diameter is not None or stated.diameter is not None:
        reason = "This sizes the jet, and here its size is given."
        warn_unused(own, reason, velocity_ratio=stated.velocity_ratio)
        stated = replace(stated, velocity_ratio=None)
    warn_unused(
        notices.under("selection"),
        "This bears on a screw, and the drive is a waterjet.",
        candidates=selection.candidates,
        behind_hull_factor=selection.behind_hull_factor,
        cavitation_limit=selection.cavitation_limit,
        clearance=selection.clearance,
    )
    largest = np.inf if selection.max_diameter is None else selection.max_diameter
    return JetSizing(stated, water, largest, weightless)


def restated_jet(stated: StatedPropeller, jet: Waterjet) -> StatedPropeller:
    """The section with all of the jet written in."""
    return replace(
        stated,
        diameter=jet.diameter,
        nozzle_diameter=jet.nozzle_diameter,
        impeller_power=jet.rated_power,
        impeller_revs=jet.rated_revs,
        pump_efficiency=jet.pump_efficiency,
        inlet_loss=jet.inlet_loss,
        nozzle_height=jet.nozzle_height,
        entrained_water=jet.entrained_water,
        velocity_ratio=None,
    )


def _given(stated: Floats | None, usual: Floats) -> Floats:
    return usual if stated is None else stated
