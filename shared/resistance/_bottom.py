"""The particulars of a planing bottom, as given or as usual."""

from typing import NamedTuple

from shared.arrays import Floats
from shared.hull import Hull, Planing
from shared.notices import Notices
from shared.units import DEGREE


class Bottom(NamedTuple):
    chine_beam: Floats
    deadrise: Floats
    lcg: Floats
    vcg: Floats
    shaft_angle: Floats
    thrust_offset: Floats


def bottom_of(hull: Hull) -> Bottom:
    """The planing particulars of one hull, with the usual ones for those that were not given."""
    given = hull.planing or Planing()
    beam = hull.body_beam if given.chine_beam is None else given.chine_beam
    usual = Bottom(beam, 15 * DEGREE, hull.lwl * (0.5 + hull.lcb), beam / 4, 0.0, 0.0)
    return usual._replace(**{name: value for name, value in vars(given).items() if value is not None})


def lcg_in_beams(hull: Hull) -> Floats:
    """The centre of gravity's distance from the transom, in chine beams."""
    bottom = bottom_of(hull)
    return bottom.lcg / bottom.chine_beam


def assume_bottom(hull: Hull, notices: Notices, *keys: str) -> None:
    """Report the planing particulars that were not given: all, or those of `keys`."""
    given, bottom = hull.planing or Planing(), bottom_of(hull)
    for key, stated, value, basis in (
        ("chine_beam_m", given.chine_beam, bottom.chine_beam, "the waterline beam"),
        ("deadrise_deg", given.deadrise, bottom.deadrise / DEGREE, "the middle of Savitsky's range"),
        ("lcg_m", given.lcg, bottom.lcg, "above the centre of buoyancy"),
        ("vcg_m", given.vcg, bottom.vcg, "a quarter of the chine beam"),
        ("shaft_angle_deg", given.shaft_angle, 0.0, "thrust along the keel"),
        ("thrust_offset_m", given.thrust_offset, 0.0, "thrust through the centre of gravity"),
    ):
        if stated is None and (key in keys or not keys):
            notices.assume(f"hull.planing.{key}", value, basis)
