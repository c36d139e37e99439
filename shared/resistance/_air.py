"""The drag of still air on hull and deckhouse, which the series of fast hulls leave out."""

from dataclasses import dataclass

from shared.arrays import Floats
from shared.notices import Notices

AIR_DENSITY = 1.225
_DRAG_COEFFICIENT = 0.55
# In overall beams.
_USUAL_HEIGHT = 0.6


@dataclass(frozen=True)
class Air:
    """What is None was not given."""

    frontal_area: Floats | None = None
    drag_coefficient: Floats | None = None

    def drag(self, speed: Floats, beam: Floats) -> Floats:
        coefficient = _DRAG_COEFFICIENT if self.drag_coefficient is None else self.drag_coefficient
        area = _usual_area(beam) if self.frontal_area is None else self.frontal_area
        return 0.5 * AIR_DENSITY * coefficient * area * speed * speed

    def report_assumed(self, beam: Floats, notices: Notices) -> None:
        if self.frontal_area is None:
            basis = "the beam times a height of 0.6 beams; unverified"
            notices.assume("resistance.air.frontal_area_m2", _usual_area(beam), basis)
        if self.drag_coefficient is None:
            basis = "that of Molland, Turnock and Hudson's fast ferry"
            notices.assume("resistance.air.drag_coefficient", _DRAG_COEFFICIENT, basis)


def _usual_area(beam: Floats) -> Floats:
    return _USUAL_HEIGHT * beam * beam
