"""What a planing bottom has beyond Savitsky's prism: whisker spray, and trim flaps."""

from dataclasses import dataclass

import numpy as np

from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.ranges import Method, Range, check_ranges
from shared.units import DEGREE, GRAVITY
from shared.water import Water

WHISKER_SPRAY = Method(
    "whisker_spray",
    "added resistance",
    "whisker spray",
    "Savitsky, DeLorme and Datla (2007). Two transcriptions differ by 4 to 9 % in the spray's direction.",
    "single source",
    "The friction of the spray ahead of a planing bottom. Below a trim of 2 degrees, that at 2 is taken.",
)
TRIM_FLAPS = Method(
    "trim_flaps",
    "added resistance",
    "Savitsky and Brown's trim flaps",
    "Savitsky and Brown (1976), Procedures for hydrodynamic evaluation of planing hulls.",
    "single source",
    "Flaps at the transom of a planing hull: their lift and moment in Savitsky's balance, and their drag.",
    (
        Range("flap_angle_deg", 0, 15, "resistance.flaps.angle_deg"),
        Range("flap_chord_over_wetted_length", 0, 0.1, "resistance.flaps.chord_m"),
        Range("speed_coefficient", 2, 7, "resistance.flaps"),
    ),
)

# The spray's area grows without limit as the trim falls.
_FLATTEST_SPRAY = 2 * DEGREE
_TURBULENT_SPRAY = 1.5e6


@dataclass(frozen=True)
class Flaps:
    """`span_ratio` is the span of them all over the chine beam, and `angle` is down from the bottom."""

    chord: Floats
    span_ratio: Floats
    angle: Floats

    def lift(self, pressure: Floats, chine_beam: Floats) -> Floats:
        return 0.046 * self.chord * (self.angle / DEGREE) * self.span_ratio * chine_beam * pressure

    def drag(self, lift: Floats, trim: Floats) -> Floats:
        return 0.0052 * lift * (trim + self.angle) / DEGREE

    def centre_of_lift(self, chine_beam: Floats) -> Floats:
        """Forward of the transom."""
        return 0.6 * chine_beam + self.chord * (1 - self.span_ratio)


def check_flaps(
    flaps: Flaps, speed: Floats, beam: Floats, wetted_length_ratio: Floats, notices: Notices, where: Mask
) -> None:
    values = {
        "flap_angle_deg": flaps.angle / DEGREE,
        "flap_chord_over_wetted_length": flaps.chord / (wetted_length_ratio * beam),
    }
    check_ranges(TRIM_FLAPS.title, TRIM_FLAPS.ranges, values, notices, where)
    # At lower speeds their lift is too small to matter.
    values = {"speed_coefficient": speed / np.sqrt(GRAVITY * beam)}
    minor = bool(np.all(np.less(values["speed_coefficient"], 7)))
    check_ranges(TRIM_FLAPS.title, TRIM_FLAPS.ranges, values, notices, where, minor=minor)


def whisker_spray(speed: Floats, beam: Floats, deadrise: Floats, trim: Floats, water: Water) -> Floats:
    """In N. There is none once the stagnation line lies 45 degrees or more off the keel."""
    alpha = np.arctan2(np.pi * np.tan(np.maximum(trim, _FLATTEST_SPRAY)), 2 * np.tan(deadrise))
    edge = 2 * np.minimum(alpha, np.pi / 4)
    length = beam / (4 * np.sin(edge) * np.cos(deadrise))
    reynolds = speed * length / water.kinematic_viscosity
    cf = np.where(
        reynolds < _TURBULENT_SPRAY, 1.328 / np.sqrt(reynolds), 0.074 / reynolds**0.2 - 4800 / reynolds
    )
    aftward = np.cos(np.arctan2(np.sin(edge), np.cos(edge) * np.cos(deadrise)))
    return 0.5 * water.density * speed * speed * beam * length * aftward * cf
