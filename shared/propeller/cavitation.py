"""Cavitation criteria: Burrill's chart, Keller's area ratio, tip speed and Holtrop's factors."""

from dataclasses import dataclass, replace

import numpy as np

from shared._elementwise import both, everywhere
from shared._kinds import family_of
from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.propeller._cavitation_losses import static_pressure
from shared.propeller.operating_point import OperatingPoint
from shared.ranges import Method, Range, check_ranges
from shared.units import GRAVITY
from shared.water import Water

NO_LIMIT = "none"

# The greatest loading is a x number^b + c. Percentages are of the blade's back under cavitation.
BURRILL_LINES = {
    "merchant": (0.304, 0.497, -0.034),
    "tug": (0.527, 0.155, -0.324),
    "warship": (0.464, 0.497, -0.089),
    "2.5%": (0.611, 0.189, -0.372),
    "5%": (0.715, 0.184, -0.437),
    "10%": (1.267, 0.126, -0.912),
    "20%": (1.147, 0.195, -0.672),
    "30%": (0.910, 0.335, -0.346),
}

# Built tugs load their nozzled blades to 0.84 to 0.96 of this line at the bollard, and 1.5 times the tug
# line.
NOZZLE_LINE = "10%"

BURRILL = Method(
    "burrill",
    "cavitation",
    "the fits to Burrill's chart",
    "Burrill and Emerson (1963), as fitted by Birk (2019)",
    "single source",
    "Whether a propeller has blade area enough. In a nozzle it is only a guide.",
    (Range("cavitation_number", 0.15, 1.5, "selection.cavitation_limit"),),
)

HOLTROP_CAVITATION = Method(
    "holtrop_cavitation",
    "cavitation",
    "Holtrop's cavitation factors",
    "Holtrop (1984), International Shipbuilding Progress 31",
    "checked",
    "What cavitation adds to rpm and power, with a large scatter. Reported, never applied.",
    (Range("area_ratio", 0.75, 1.05, "propeller.area_ratio"), Range("blades", 4, 5, "propeller.blades")),
)

# The fits cross zero far below their range. A floor keeps "how far over" finite and positive there.
_LEAST_LIMIT = 0.01
_TIP_SPEED_GUIDE = {False: 39.0, True: 35.0}


@dataclass(frozen=True)
class Cavitation:
    """A point on Burrill's chart. `limit` is NaN where no line applies."""

    number: Floats
    loading: Floats
    limit: Floats

    @property
    def ratio(self) -> Floats:
        """Above 1, the propeller is over the line."""
        return self.loading / self.limit


def default_line(hull_kind: str | None) -> str:
    return {"tug": "tug", "fast_craft": "10%"}.get(family_of(hull_kind or ""), "merchant")


def burrill_limit(line: str, number: Floats) -> Floats:
    if line == NO_LIMIT:
        return np.nan
    a, b, c = BURRILL_LINES[line]
    return np.maximum(a * np.exp(b * np.log(number)) + c, _LEAST_LIMIT)


def burrill(point: OperatingPoint, shaft_depth: Floats, line: str, water: Water) -> Cavitation:
    """The cavitation number and the blades' thrust loading at 0.7 of the radius."""
    propeller = point.propeller
    dynamic_pressure = 0.5 * water.density * (point.advance_speed**2 + (0.7 * point.tip_speed) ** 2)
    developed_area = propeller.blading.area_ratio * np.pi / 4 * propeller.diameter**2
    projected_area = developed_area * (1.067 - 0.229 * propeller.pitch_ratio)
    number = static_pressure(shaft_depth, water) / dynamic_pressure
    return Cavitation(
        number, point.blade_thrust / (dynamic_pressure * projected_area), burrill_limit(line, number)
    )


def keller_area_ratio(
    point: OperatingPoint, shaft_depth: Floats, screws: int, water: Water, *, fast: bool = False
) -> Floats:
    """The least expanded area ratio by Keller's formula."""
    propeller = point.propeller
    allowance = 0.2 if screws == 1 else 0.0 if fast else 0.1
    disc_load = point.blade_thrust / (static_pressure(shaft_depth, water) * propeller.diameter**2)
    return (1.3 + 0.3 * propeller.blading.blades) * disc_load + allowance


def holtrop_cavitation_factors(
    point: OperatingPoint, shaft_depth: Floats, water: Water, notices: Notices
) -> tuple[Floats, Floats]:
    """The factors by which cavitation would raise rpm and power (Holtrop 1984)."""
    blades, area_ratio = point.propeller.blading.blades, point.propeller.blading.area_ratio
    pressure = 99_047 + water.density * GRAVITY * shaft_depth
    onset = 0.06218 + 0.1194 * area_ratio - 0.00249 * blades
    excess = point.blade_thrust / (2 * point.propeller.diameter**2 * pressure) - onset
    if everywhere(excess <= 0):
        return 1.0, 1.0
    values = {"area_ratio": area_ratio, "blades": blades}
    check_ranges(HOLTROP_CAVITATION.title, HOLTROP_CAVITATION.ranges, values, notices, excess > 0, minor=True)
    return (
        1 + 46.4301 * area_ratio**-1.746 * (10.0 - blades) ** -2.223 * np.maximum(excess, 0) ** 1.2,
        1 + 15.1845 * area_ratio**-2.2514 * (10.0 - blades) ** -1.4478 * np.maximum(excess - 0.01, 0) ** 1.2,
    )


def warn_of_risks(
    point: OperatingPoint, cavitation: Cavitation, shaft_depth: Floats, notices: Notices, where: Mask = True
) -> None:
    """What does not reject a propeller, but should be known of it."""
    guide = _TIP_SPEED_GUIDE[point.propeller.blading.ducted]
    tip_speed = point.tip_speed
    notices.warn(
        "tip_speed",
        "propeller.diameter_m",
        f"The tip speed is {{value:.1f}} m/s, above the guide of {guide:g} m/s for noise and erosion.",
        both(tip_speed > guide, where),
        value=tip_speed,
        excess=tip_speed - guide,
        minor=tip_speed < 1.15 * guide,
    )
    notices.warn(
        "propeller_emerges",
        "propeller.shaft_depth_m",
        "A propeller of {diameter:.3g} m breaks the surface at a shaft depth of {depth:.3g} m. "
        "It will draw air, and give less thrust than predicted.",
        both(point.propeller.diameter > 2 * shaft_depth * (1 + 1e-9), where),
        diameter=point.propeller.diameter,
        depth=shaft_depth,
    )
    # A light load at a high cavitation number is safe whatever the fit does out there.
    near_the_line = both(cavitation.ratio > 0.7, where)
    check_ranges(
        BURRILL.title, BURRILL.ranges, {"cavitation_number": cavitation.number}, notices, near_the_line
    )


def warn_of_losses(point: OperatingPoint, shaft_depth: Floats, water: Water, notices: Notices) -> None:
    """Of the thrust that cavitation takes, where the series has measured it."""
    propeller, speed = point.propeller, point.advance_speed
    if propeller.losses is None:
        return
    kt = propeller.curves.thrust(point.advance_ratio)
    lost = replace(propeller, shaft_depth=shaft_depth).losses_at(point.revs, speed, water)[0] / kt
    template = (
        "Cavitation takes {excess:.0%} of the propeller's thrust at its rpm. The figures allow for that."
    )
    if not propeller.loses_thrust:
        template = (
            "Cavitation would take {excess:.0%} of the propeller's thrust at its rpm. A selection does not "
            "allow for that, and `powering` and `matching` do."
        )
    notices.warn(
        "cavitation_loss", "propeller.area_ratio", template, lost >= 0.005, excess=lost, minor=lost < 0.03
    )
    inflow_sigma = static_pressure(shaft_depth, water) / (0.5 * water.density * speed * speed)
    propeller.losses.warn_of_range(point.advance_ratio, kt, inflow_sigma, lost >= 0.005, notices)
