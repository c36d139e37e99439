"""The pressure drag of a rake or a ramp, which `blend` gives a pontoon in place of a ship's form drag."""

import numpy as np

from shared._elementwise import added, share_of
from shared._fading import fade, faded
from shared.arrays import Floats
from shared.hull import Hull
from shared.notices import Notices
from shared.resistance.predictor import Components, Predictor
from shared.units import DEGREE

# Drag coefficients of a raked bow, on beam times draught. The first was measured on a river barge (Zentari
# 2023). A barge at sea is wider and yaws, and gets the least that towage practice quotes.
_RAKED_BOW, _SEA_BARGE_BOW = 0.13, 0.20
_TOP_OF_DISPLACEMENT_SPEEDS = 0.5


def pontoon_share(hull: Hull) -> Floats:
    """How far the bow is a rake or a ramp, and no longer a ship's."""
    if hull.kind == "landing_craft" or hull.bow_drag_coefficient is not None:
        return 1.0
    angle = hull.half_entrance_angle
    blunt = 1.0 if angle is None else fade(angle, 30 * DEGREE, 60 * DEGREE)
    # A ship keeps a shaped bow up to a greater fullness than a barge does.
    return faded(blunt, hull.block_coefficient, *((0.76, 0.94) if hull.kind == "barge" else (0.86, 1.0)))


def with_bow_drag(
    predictor: Predictor, parts: Components, speed: Floats, share: Floats, afloat: Floats
) -> Components:
    """`share` of the form and transom drag gives way to it. It ends as the bow lifts."""
    hull = predictor.hull
    pressure = predictor.pressure(np.minimum(speed, _TOP_OF_DISPLACEMENT_SPEEDS * predictor.froude_speed))
    drag = afloat * (_drag_coefficient(hull) * hull.beam * hull.draught) * pressure
    # The two can differ threefold, so they are mixed by their logarithms.
    ship = added(parts.friction, parts.form, parts.transom)
    mixed, transom = ship * ((parts.friction + drag) / ship) ** share, share_of(parts.transom, 1 - share)
    return parts._replace(form=mixed - parts.friction - transom, transom=transom)


def assume_bow_drag(hull: Hull, notices: Notices) -> None:
    if hull.bow_drag_coefficient is None:
        basis = "a raked river barge's, as measured in a tank"
        if hull.kind == "barge":
            basis = f"the least of towage practice, 0.2 to 0.5; a river barge measures {_RAKED_BOW}"
        notices.assume("hull.bow_drag_coefficient", _drag_coefficient(hull), basis)


def _drag_coefficient(hull: Hull) -> Floats:
    usual = _SEA_BARGE_BOW if hull.kind == "barge" else _RAKED_BOW
    return usual if hull.bow_drag_coefficient is None else hull.bow_drag_coefficient
