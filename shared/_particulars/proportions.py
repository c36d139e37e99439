"""Checks that a hull's particulars describe one possible, and likely, ship."""

import numpy as np

from shared._geometry.offsets import Offsets
from shared._kinds import noun_for
from shared._particulars.sheet import Sheet
from shared.arrays import Floats, Mask
from shared.hull import Hull
from shared.notices import Notices
from shared.units import PERCENT

_AGREEMENT = 0.02
_UNLIKELY = "unlikely_proportions"
_UNITS = 'Is a dimension in feet? Write "80 ft" for those.'
_LONGEST = {"tug": 110, "fast_craft": 180, "barge": 200}


def agrees(given: Floats, derived: Floats) -> Mask:
    return np.abs(given / derived - 1) <= _AGREEMENT + 1e-9


def refuse_disagreement(notices: Notices, key: str, template: str, given: Floats, derived: Floats) -> None:
    """Alternatives given together must agree within 2 %. The template shows `given` and `derived`."""
    differs = np.abs(given / derived - 1) > _AGREEMENT + 1e-9
    notices.refuse(key, f"{template} Give one, or values within 2 %.", differs, given=given, derived=derived)


def check_proportions(sheet: Sheet, hull: Hull, stated_fullness: bool, notices: Notices) -> None:
    if sheet.offsets is not None:
        _check_offsets(sheet, sheet.offsets, notices)
        return
    _check_lengths(sheet, hull, notices)
    _check_areas(sheet, hull, notices)
    draught_key = "draught_aft_m" if sheet.draught is None and sheet.draught_aft is not None else "draught_m"
    (_check_monohull if hull.hull_count == 1 else _check_catamaran)(hull, draught_key, notices)
    notices.warn(
        _UNLIKELY,
        draught_key,
        "A block coefficient of {cb:.2f} is finer than any hull's, so the draught probably includes a keel "
        "or a skeg. Give the draught of the hull's body alone.",
        (hull.block_coefficient < 0.3) & stated_fullness,
        cb=hull.block_coefficient,
    )
    if hull.family in _LONGEST:
        template = f"{{length:.4g}} m is very long for a {noun_for(hull.kind)}. {_UNITS}"
        notices.warn(_UNLIKELY, "lwl_m", template, hull.lwl > _LONGEST[hull.family], length=hull.lwl)
    if sheet.lcb is not None:
        notices.warn(
            _UNLIKELY,
            "lcb_percent",
            "{lcb:.3g} % forward of the middle is very far forward. Is it metres from the stern?",
            hull.lcb > 6 * PERCENT,
            lcb=hull.lcb / PERCENT,
        )
    if sheet.waterplane_coefficient is not None:
        notices.warn(
            _UNLIKELY,
            "waterplane_coefficient",
            "{cwp:.3f} is below the block coefficient, {cb:.3f}, so the hull would widen under water.",
            hull.waterplane_coefficient < hull.block_coefficient - 1e-9,
            cwp=hull.waterplane_coefficient,
            cb=hull.block_coefficient,
        )


def _check_offsets(sheet: Sheet, offsets: Offsets, notices: Notices) -> None:
    """Of the whole table, since a light waterline may have any proportions."""
    length = np.ptp(offsets.stations)
    template = (
        "The stations span {ratio:.3g} times the greatest breadth, where hulls have 1.8 to 30. Are they "
        "numbers and not metres, or are the breadths whole ones?"
    )
    _warn_outside(notices, "offsets.stations_m", template, length / (2 * offsets.table.max()), 1.8, 30)
    if sheet.lpp is not None:
        notices.refuse(
            "lpp_m",
            "{lpp:.4g} m cannot belong to offsets whose stations span {length:.4g} m.",
            (sheet.lpp < 0.7 * length) | (sheet.lpp > 1.25 * length),
            lpp=sheet.lpp,
            length=length,
        )


def _check_monohull(hull: Hull, draught_key: str, notices: Notices) -> None:
    template = f"The length is {{ratio:.3g}} times the beam, where ships have 1.8 to 20. {_UNITS}"
    _warn_outside(notices, "beam_m", template, hull.length_beam_ratio, 1.8, 20)
    template = f"The beam is {{ratio:.3g}} times the draught, where ships have 1.3 to 25. {_UNITS}"
    _warn_outside(notices, draught_key, template, hull.beam_draught_ratio, 1.3, 25)


def _check_catamaran(hull: Hull, draught_key: str, notices: Notices) -> None:
    """The limits are wide: they are there to catch a slip in a unit."""
    template = f"The length is {{ratio:.3g}} times the beam overall, where 1 to 10 is expected. {_UNITS}"
    _warn_outside(notices, "beam_m", template, hull.lwl / hull.beam, 1, 10)
    template = f"The length is {{ratio:.3g}} times a demihull's beam, where 3 to 30 is expected. {_UNITS}"
    _warn_outside(notices, "demihull_beam_m", template, hull.length_beam_ratio, 3, 30)
    template = f"A demihull's beam is {{ratio:.3g}} times the draught, where 0.7 to 10 is expected. {_UNITS}"
    _warn_outside(notices, draught_key, template, hull.beam_draught_ratio, 0.7, 10)


def _warn_outside(notices: Notices, key: str, template: str, ratio: Floats, low: float, high: float) -> None:
    notices.warn(_UNLIKELY, key, template, (ratio < low) | (ratio > high), ratio=ratio)


def _check_lengths(sheet: Sheet, hull: Hull, notices: Notices) -> None:
    for key, length, low, high in (
        ("lpp_m", sheet.lpp, 0.7, 1.25),
        ("los_m", sheet.los, 1 - _AGREEMENT, 1.3),
    ):
        if length is not None:
            ratio = length / hull.lwl
            notices.refuse(
                key,
                f"{{length:.4g}} m cannot belong to a waterline of {{lwl:.4g}} m: expect "
                f"{low:g} to {high:g} times that.",
                (ratio < low) | (ratio > high),
                length=length,
                lwl=hull.lwl,
            )


def _check_areas(sheet: Sheet, hull: Hull, notices: Notices) -> None:
    if sheet.transom_area is not None:
        notices.refuse(
            "transom_area_m2",
            "{area:.4g} m2 is more than the midship section, {section:.4g} m2. Give the immersed part alone.",
            hull.transom_area > hull.midship_area * (1 + 1e-9),
            area=hull.transom_area,
            section=hull.midship_area,
        )
    if hull.wetted_area is not None:
        # A hemisphere has the least wetted area for its volume.
        body = hull.demihull
        least = hull.hull_count * 3.83 * np.cbrt(body.volume) ** 2
        box = hull.hull_count * (body.lwl * body.beam + 2 * body.draught * (body.lwl + body.beam))
        notices.refuse(
            "wetted_area_m2",
            "{area:.5g} m2 cannot enclose this displacement, which needs at least {least:.5g} m2.",
            (hull.wetted_area < least) & (hull.block_coefficient <= 1),
            area=hull.wetted_area,
            least=least,
        )
        notices.warn(
            _UNLIKELY,
            "wetted_area_m2",
            "{area:.5g} m2 is more than a box of these dimensions has, {box:.5g} m2. Is it in square feet?",
            hull.wetted_area > 1.1 * box,
            area=hull.wetted_area,
            box=box,
        )
