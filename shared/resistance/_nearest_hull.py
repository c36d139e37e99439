"""The hull nearest to a ship's among those that a regression was fitted to."""

from dataclasses import dataclass

import numpy as np

from shared._elementwise import clamp, everywhere, is_nothing, share_of
from shared._replace import replace
from shared.arrays import Floats
from shared.hull import Bulb, Hull

_Span = tuple[float, float]


@dataclass(frozen=True)
class HullSpans:
    """The lowest and highest of each proportion in a method's data. Most methods take no entrance angle."""

    prismatic_coefficient: _Span
    length_beam_ratio: tuple[Floats, float]
    beam_draught_ratio: _Span
    slenderness: _Span = (1.0, 100.0)
    entrance_angle: _Span | None = None


def nearest_hull(hull: Hull, spans: HullSpans) -> Hull:
    """A bare hull of the same length within `spans`. A hull that is within them keeps its shape.

    Slenderness governs the waves most, so the volume is kept for as long as beam and draught can hold it.
    """
    length, cm = hull.lwl, np.maximum(hull.midship_coefficient, 0.5)
    cp = clamp(hull.prismatic_coefficient, *spans.prismatic_coefficient)
    wanted = length / clamp(hull.slenderness, *spans.slenderness)
    section = wanted * wanted * wanted / (length * cp * cm)
    beam = np.sqrt(section * clamp(hull.beam_draught_ratio, *spans.beam_draught_ratio))
    beam = length / clamp(length / beam, *spans.length_beam_ratio)
    draught = beam / clamp(beam * beam / section, *spans.beam_draught_ratio)
    deeper, volume = draught / hull.draught, length * beam * draught * cm * cp
    larger_section = beam * draught * cm / hull.midship_area
    # Further from amidships than this, the estimates of the run and of the entrance have no value.
    furthest_lcb = 0.25 * (1 - cp)
    fore = hull.draught_fore * deeper
    nearest = Hull(
        kind=hull.kind,
        lwl=length,
        lpp=hull.lpp,
        los=hull.los,
        beam=beam,
        draught_fore=fore,
        draught_aft=fore if hull.draught_aft is hull.draught_fore else hull.draught_aft * deeper,
        volume=volume,
        midship_coefficient=cm,
        waterplane_coefficient=np.minimum(hull.waterplane_coefficient, (1 + cp) / 2),
        lcb=hull.lcb if is_nothing(hull.lcb) else clamp(hull.lcb, -furthest_lcb, furthest_lcb),
        stern_coefficient=hull.stern_coefficient,
        transom_area=share_of(hull.transom_area, larger_section),
        wetted_area=hull.bare_area * np.sqrt(volume / hull.volume),
        bulb=hull.bulb and _immersed(hull.bulb, larger_section, deeper, fore),
    )
    if spans.entrance_angle is None:
        return nearest
    if hull.half_entrance_angle is not None:
        angle: Floats = np.arctan(np.tan(hull.half_entrance_angle) * beam / hull.beam)
    else:
        angle, (sharpest, bluntest) = nearest.entrance_angle, spans.entrance_angle
        if everywhere((angle >= sharpest) & (angle <= bluntest)):
            return nearest
    return replace(nearest, half_entrance_angle=clamp(angle, *spans.entrance_angle))


def _immersed(bulb: Bulb, larger_section: Floats, deeper: Floats, draught_fore: Floats) -> Bulb:
    """No larger than stays under water, where Holtrop's terms for it have a value."""
    return Bulb(
        np.minimum(bulb.area * larger_section, draught_fore * draught_fore), bulb.centre_height * deeper
    )
