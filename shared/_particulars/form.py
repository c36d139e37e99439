"""The shape of a hull of known size and fullness: its sections, waterplane, buoyancy and transom."""

from typing import NamedTuple

import numpy as np

from shared._fading import fade, mix
from shared._kinds import family_of
from shared._particulars.catamaran import SERIES, SERIES_LCB_PERCENT, SERIES_PRISMATIC, has_series_form
from shared._particulars.proportions import refuse_disagreement
from shared._particulars.sheet import Sheet
from shared._stated import Default, assume, or_unknown, stated_or
from shared.arrays import Floats
from shared.hull import typical_midship_coefficient, typical_waterplane_coefficient
from shared.notices import Notices
from shared.ranges import flag_unverified
from shared.units import PERCENT

LCB = Default("lcb_percent", 0, "amidships", PERCENT)
STERN_COEFFICIENT = Default("stern_coefficient", 0, "normal sections")
TRANSOM_AREA = Default("transom_area_m2", 0, "no immersed transom")

# The proportions of Series 64, which stand in for what a fast craft's sheet leaves out.
_FAST = "typical of fast transom hulls (Series 64)"
_FAST_WATERPLANE, _FAST_TRANSOM = 0.76, 0.4
_FRIGATE_TRANSOM = 0.05


class _Parent(NamedTuple):
    """The series whose sections a fast hull is taken to have."""

    prismatic_coefficient: float
    lcb_percent: float
    basis: str


_FAST_MONOHULL = _Parent(0.63, -6.5, _FAST)
_FAST_CATAMARAN = _Parent(SERIES_PRISMATIC, SERIES_LCB_PERCENT, f"as in {SERIES}")


class Form(NamedTuple):
    midship_coefficient: Floats
    waterplane_coefficient: Floats
    lcb: Floats
    stern_coefficient: Floats
    transom_area: Floats


def complete_form(sheet: Sheet, cb: Floats, draught: Floats, kind: str, notices: Notices) -> Form:
    fast = _fast_parent(sheet, kind)
    cm = _midship_coefficient(sheet, cb, fast, notices)
    cwp = _waterplane_coefficient(sheet, cb, fast is not None, notices)
    lcb = (Default(LCB.key, fast.lcb_percent, fast.basis, PERCENT) if fast else LCB).fill(sheet.lcb, notices)
    stern = STERN_COEFFICIENT.fill(sheet.stern_coefficient, notices)
    if not fast:
        return Form(cm, cwp, lcb, stern, TRANSOM_AREA.fill(sheet.transom_area, notices))
    sections = sheet.prismatic_coefficient if sheet.midship_coefficient is None else sheet.midship_coefficient
    if any(part is None for part in (sections, sheet.waterplane_coefficient, sheet.lcb, sheet.transom_area)):
        flag_unverified("", "the proportions assumed for a fast craft's form", notices)
    # A transom is drawn to run dry at the top speed, which for a frigate is a far lower Froude number.
    length = or_unknown(sheet.length)
    usual_transom = (
        mix(_FAST_TRANSOM, _FRIGATE_TRANSOM, fade(length, 80, 140)) * (sheet.buoyant_beam * draught) * cm
    )
    return Form(
        cm,
        cwp,
        lcb,
        stern,
        stated_or(
            sheet.transom_area, notices, TRANSOM_AREA.key, usual_transom, f"{_FAST}, and less from 80 m"
        ),
    )


def _fast_parent(sheet: Sheet, kind: str) -> _Parent | None:
    if sheet.hull_count == 2:
        return _FAST_CATAMARAN if has_series_form(kind) else None
    return _FAST_MONOHULL if family_of(kind) == "fast_craft" else None


def _midship_coefficient(sheet: Sheet, cb: Floats, fast: _Parent | None, notices: Notices) -> Floats:
    key, cm, cp = "midship_coefficient", sheet.midship_coefficient, sheet.prismatic_coefficient
    for stated_key, stated in ((key, cm), ("prismatic_coefficient", cp)):
        if stated is not None:
            notices.refuse(
                stated_key,
                "{value:.3f} is below the block coefficient, {cb:.3f}. That cannot be: Cb = Cp x Cm.",
                (stated < cb - 1e-9) & (cb <= 1 + 1e-9),
                value=stated,
                cb=cb,
            )
    if cm is not None:
        if cp is not None:
            template = "{given:.3f} disagrees with Cb / Cm, which is {derived:.3f}."
            refuse_disagreement(notices, "prismatic_coefficient", template, cp, cb / cm)
        return cm
    if cp is not None:
        return assume(notices, key, cb / cp, "Cb / Cp")
    usual = typical_midship_coefficient(cb)
    if fast:
        basis = f"a prismatic coefficient near {fast.prismatic_coefficient}, {fast.basis}"
        return assume(notices, key, np.minimum(cb / fast.prismatic_coefficient, usual), basis)
    return assume(notices, key, usual, "the HSVA rule, 1 / (1 + (1 - Cb)^3.5); unverified")


def _waterplane_coefficient(sheet: Sheet, cb: Floats, fast: bool, notices: Notices) -> Floats:
    if sheet.waterplane_coefficient is not None:
        return sheet.waterplane_coefficient
    key, usual = "waterplane_coefficient", typical_waterplane_coefficient(cb)
    if fast:
        return assume(notices, key, np.maximum(usual, _FAST_WATERPLANE), _FAST)
    return assume(notices, key, usual, "0.248 + 0.778 Cb, and at most (1 + Cb) / 2")
