"""A hull's lengths, draughts and volume, as far as its sheet states them."""

from typing import NamedTuple

from shared._particulars.proportions import refuse_disagreement
from shared._particulars.sheet import Sheet
from shared._stated import UNKNOWN, assume, stated_or
from shared.arrays import Floats
from shared.notices import Notices
from shared.units import TONNE
from shared.water import Water

_OR_A_KIND = " With the hull's `kind`, it can be estimated."


class Draughts(NamedTuple):
    fore: Floats
    aft: Floats
    mean: Floats


def lengths(sheet: Sheet, notices: Notices) -> tuple[Floats, Floats]:
    """The length on the waterline, and that between perpendiculars."""
    for key, length in (("lwl_m", sheet.lwl), ("lpp_m", sheet.lpp), ("los_m", sheet.los)):
        if length is not None:
            basis = f"taken as `{key}`"
            lwl = stated_or(sheet.lwl, notices, "lwl_m", length, basis)
            return lwl, stated_or(sheet.lpp, notices, "lpp_m", length, basis)
    notices.refuse("lwl_m", "Give a length: `lwl_m`, `lpp_m`, `los_m` or `loa_m`.")
    return UNKNOWN, UNKNOWN


def draughts(sheet: Sheet, notices: Notices) -> Draughts:
    fore, aft, mean = sheet.draught_fore, sheet.draught_aft, sheet.draught
    if fore is not None and aft is not None:
        if mean is not None:
            template = "{given:.4g} m disagrees with the mean of the draughts fore and aft, {derived:.4g} m."
            refuse_disagreement(notices, "draught_m", template, mean, (fore + aft) / 2)
        return Draughts(fore, aft, (fore + aft) / 2)
    if mean is None:
        notices.refuse(
            "draught_m", "Give `draught_m`, or both `draught_fore_m` and `draught_aft_m`." + _OR_A_KIND
        )
        return Draughts(UNKNOWN, UNKNOWN, UNKNOWN)
    if fore is not None:
        return Draughts(fore, _other_end(mean, fore, "draught_fore_m", "draught_aft_m", notices), mean)
    if aft is not None:
        return Draughts(_other_end(mean, aft, "draught_aft_m", "draught_fore_m", notices), aft, mean)
    return Draughts(mean, mean, mean)


def fullness(sheet: Sheet, box: Floats, water: Water, notices: Notices) -> tuple[Floats, Floats]:
    """The volume and the block coefficient, from the first measure given. The others must agree."""
    if sheet.volume is not None:
        volume = sheet.volume
        _refuse_impossible(notices, "volume_m3", "m3", volume, volume / box, "litres or cubic feet")
        if sheet.displacement is not None:
            template = (
                "{given:,.6g} t disagrees with `volume_m3`, which weighs {derived:,.6g} t in this water."
            )
            weight = volume * water.density / TONNE
            refuse_disagreement(notices, "displacement_t", template, sheet.displacement / TONNE, weight)
    elif sheet.displacement is not None:
        volume = sheet.displacement / water.density
        _refuse_impossible(
            notices, "displacement_t", "t", sheet.displacement / TONNE, volume / box, "kilograms"
        )
    elif sheet.block_coefficient is not None:
        return sheet.block_coefficient * box, sheet.block_coefficient
    elif sheet.midship_coefficient is not None and sheet.prismatic_coefficient is not None:
        cb = sheet.midship_coefficient * sheet.prismatic_coefficient
        return assume(notices, "block_coefficient", cb, "Cp times Cm") * box, cb
    else:
        notices.refuse(
            "block_coefficient", "Give `block_coefficient`, `displacement_t` or `volume_m3`." + _OR_A_KIND
        )
        return UNKNOWN, UNKNOWN
    if sheet.block_coefficient is not None:
        template = (
            "{given:.3f} disagrees with the displacement, which gives {derived:.3f} on the waterline length."
        )
        refuse_disagreement(notices, "block_coefficient", template, sheet.block_coefficient, volume / box)
    return volume, volume / box


def _other_end(mean: Floats, end: Floats, key: str, other_key: str, notices: Notices) -> Floats:
    other = assume(notices, other_key, 2 * mean - end, "from the mean draught and that at the other end")
    notices.refuse(key, "With this mean draught, the other end would be out of the water.", other <= 0)
    return other


def _refuse_impossible(
    notices: Notices, key: str, unit: str, value: Floats, cb: Floats, likely_unit: str
) -> None:
    gives = f"{{value:,.10g}} {unit} gives a block coefficient of {{cb:.3g}}"
    template = f"{gives}, which cannot exceed 1. Is the value in {likely_unit}?"
    notices.refuse(key, template, cb > 1 + 1e-9, value=value, cb=cb)
    template = (
        f"{gives}, too little for a single hull. Are the dimensions in feet, or is the draught the depth? "
        "For a catamaran, give `hull_count`."
    )
    notices.refuse(key, template, cb < 0.15, value=value, cb=cb)
