"""The appendages that a ship is taken to have where its request lists none.

Areas are in squares of the largest propeller that the stern takes, so one hull with one arrangement has one
resistance, whatever propeller is then chosen. They are drawn to usual proportions, and are unverified.
"""

import numpy as np

from shared._particulars.fittings import FORM_FACTORS
from shared._replace import replace
from shared.arrays import Floats
from shared.hull import Appendage, Hull, rudder_area
from shared.notices import Notices

# A shaft of D/12, bare for 4 D.
_SHAFT = np.pi / 12 * 4
# Two arms of 0.7 D by 0.3 D, and a boss of D/6 by 0.4 D.
_BRACKET = 2 * 2 * 0.7 * 0.3 + np.pi / 6 * 0.4
# A pod of 0.4 D by 1.2 D, on a leg of 0.6 D by 0.5 D.
_AZIMUTH_LEG = np.pi * 0.4 * 1.2 + 2 * 0.6 * 0.5
# A headbox and a heel, each of 0.5 D by 0.25 D. The ring's own drag is in the series' thrust.
_NOZZLE_SUPPORTS = 2 * 2 * 0.5 * 0.25
# A centreline skeg's side, as a share of length times draught.
_SKEG = 0.05


def with_usual_rudder(hull: Hull, notices: Notices) -> Hull:
    """One rudder a hull, whatever the propellers: all that a named method is given."""
    return _fitted(hull, [_single_rudder(hull) if hull.hull_count == 1 else _rudders(hull, 2)], notices)


def with_running_gear(
    hull: Hull, screws: int | None, diameter: Floats, notices: Notices, *, azimuth: bool, ducted: bool
) -> Hull:
    """With the rudders, shafts, brackets, skeg, nozzles and legs of this arrangement."""
    count, parts = screws or hull.hull_count, []
    # A screw on a hull's centreline leaves it through the stern post, and needs no skeg beside it.
    offset = count > hull.hull_count
    discs = count * diameter * diameter
    if azimuth:
        parts.append(("azimuth legs and pods", _part("strut_bossings", _AZIMUTH_LEG * discs, count)))
    elif count == 1:
        parts.append(_single_rudder(hull))
    else:
        parts.append(_rudders(hull, count))
    if not azimuth and (offset or (screws and hull.family == "fast_craft")):
        parts.append(("bare shafts", _part("shafts", _SHAFT * discs, count)))
        parts.append(("shaft brackets", _part("shaft_brackets", _BRACKET * discs, count)))
    if ducted and not azimuth:
        parts.append(("the nozzles' supports", _part("strut_bossings", _NOZZLE_SUPPORTS * discs, count)))
    if (azimuth or offset) and hull.family != "fast_craft":
        parts.append(("a skeg", _part("skeg", 2 * _SKEG * hull.hull_count * hull.lwl * hull.draught)))
    return _fitted(hull, parts, notices)


def _single_rudder(hull: Hull) -> tuple[str, Appendage]:
    rudder = Appendage(2 * rudder_area(hull.lpp, hull.draught, hull.kind), FORM_FACTORS["rudder"])
    return "a rudder of twice the BKI rule's profile area", rudder


def _rudders(hull: Hull, count: int) -> tuple[str, Appendage]:
    area = 2 * 0.8 * rudder_area(hull.lpp, hull.draught, hull.kind)
    return "rudders by the BKI rule", _part("twin_screw_balanced_rudders", area, count)


def _part(kind: str, area: Floats, count: int = 1) -> Appendage:
    return Appendage(area, FORM_FACTORS[kind], kind, count)


def _fitted(hull: Hull, parts: list[tuple[str, Appendage]], notices: Notices) -> Hull:
    for position, (name, part) in enumerate(parts):
        basis = f"{name}, with a form factor of {part.form_factor:g}"
        notices.assume(f"appendages.{position}.area_m2", part.area, basis)
    return replace(hull, appendages=tuple(part for _, part in parts))
