"""Blount and Fox (1976): Savitsky's resistance with a factor for the hump."""

from functools import cached_property

import numpy as np

from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.ranges import Method, Range
from shared.resistance._series_62 import CHINE_LENGTH
from shared.resistance.predictor import Components
from shared.resistance.savitsky import Attitude, Savitsky
from shared.resistance.ship import HIGHEST_SPEED
from shared.units import PERCENT

# The share of the hump that one tank test bore out.
REALISTIC_HUMP = 0.5


def with_hump(parts: Components, lcg_in_beams: Floats, volume_froude: Floats, share: Floats) -> Components:
    """Savitsky's components with `share` of the hump, which is counted as wave making."""
    excess = volume_froude - 0.85
    factor = 0.98 + 2 * lcg_in_beams**1.45 * np.exp(-2 * excess) - 3 * lcg_in_beams * np.exp(-3 * excess)
    bare = parts.friction + parts.wave + parts.correlation
    return parts._replace(wave=parts.wave + share * (factor - 1) * bare)


class BlountFox(Savitsky):
    method = Method(
        "blount_fox",
        "resistance",
        "Blount-Fox (1976)",
        "Blount and Fox (1976), Small-craft power prediction. The limit on the centre of gravity in chine "
        "beams is unverified.",
        "checked",
        "Hard-chine hulls through the hump and on the plane. As published, its hump is on the high side.",
        (
            Range("deadrise_deg", 0, 30, "hull.planing.deadrise_deg"),
            Range("lcg_over_chine_length", 0, 0.46, "hull.planing.lcg_m"),
            Range("lcg_in_chine_beams", 0, 2, "hull.planing.lcg_m"),
            Range("volume_froude_number", 1, 10, "speed_knots"),
        ),
    )
    uses = (*Savitsky.uses, "resistance.hump_percent", "resistance.chines.length_m")

    def bare_and_additions(self, speed: Floats) -> tuple[Components, dict[str, Floats]]:
        parts, additions = super().bare_and_additions(speed)
        share = 1.0 if self.ship.options.hump is None else self.ship.options.hump
        beams = self._bottom.lcg / self._bottom.chine_beam
        return with_hump(parts, beams, speed / self.volume_speed, share), additions

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        return self.volume_speed, HIGHEST_SPEED

    @property
    def limits_reason(self) -> str:
        return "it begins at a volume Froude number of 1"

    def hull_values(self) -> dict[str, Floats]:
        chines, bottom = self.ship.options.chines, self._bottom
        length = CHINE_LENGTH * self.hull.lwl if chines is None or chines.length is None else chines.length
        return super().hull_values() | {
            "lcg_over_chine_length": bottom.lcg / length,
            "lcg_in_chine_beams": bottom.lcg / bottom.chine_beam,
        }

    def speed_values(self, speed: Floats) -> dict[str, Floats]:
        return {"volume_froude_number": speed / self.volume_speed}

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        super().remark(speed, notices, where)
        if self.ship.options.hump is None:
            basis = "as published; one tank test puts the hump at half of that"
            notices.assume("resistance.hump_percent", 1 / PERCENT, basis)

    def planing_share(self, speed: Floats) -> Floats:
        return 1.0

    def _planes(self, attitude: Attitude) -> Mask:
        """The factor is meant for the speeds at which Savitsky's limits on the wetted length fail."""
        return self._is_balanced(attitude)

    def _runs_too_flat(self, attitude: Attitude) -> Mask:
        return False
