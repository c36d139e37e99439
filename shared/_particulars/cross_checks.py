"""A sheet's length overall, depth, deadweight and tonnage, checked against the hull that was made of it."""

from collections.abc import Set

import numpy as np

from shared._kinds import family_of
from shared._particulars.catamaran import demihull_rules
from shared._particulars.guesses import DISAGREE, TOLERANCE, displacement_by_deadweight, overall_length
from shared._particulars.rules import BARGE_ENCLOSED_SHARE, for_a, rules_for
from shared._particulars.sheet import Sheet
from shared._particulars.tonnage import enclosed_volume
from shared.hull import Hull
from shared.notices import Notices
from shared.units import TONNE
from shared.water import Water

# Makers round a length to the decimetre.
_ROUNDING = 1.005
_SHORTEST_WATERLINE = 0.7


def check_printed_figures(sheet: Sheet, used: Set[str], hull: Hull, water: Water, notices: Notices) -> None:
    """`used` has the keys that the hull was estimated from."""
    printed = {
        "loa_m": sheet.loa,
        "depth_m": sheet.depth,
        "deadweight_t": sheet.deadweight,
        "gross_tonnage": sheet.gross_tonnage,
    }
    reason = "This is checked against the other particulars, and has no effect on the hull's form."
    for key, figure in printed.items():
        notices.warn("unused_input", key, reason, figure is not None and key not in used, minor=True)
    _check_length(sheet, hull, notices)
    _check_depth(sheet, hull, notices)
    _check_deadweight(sheet, "deadweight_t" in used, hull, water, notices)
    _check_tonnage(sheet, hull, notices)
    estimated = sheet.kind is not None and sheet.offsets is None and not sheet.is_whole
    if estimated and sheet.stated_volume(water) is not None:
        _check_displacement(sheet, hull, notices)


def _check_length(sheet: Sheet, hull: Hull, notices: Notices) -> None:
    if sheet.loa is None:
        return
    for key, length in (("lwl_m", sheet.lwl), ("lpp_m", sheet.lpp), ("los_m", sheet.los)):
        if length is not None:
            template = f"{{loa:.4g}} m is less than `{key}`, {{length:.4g}} m. Are the two exchanged?"
            notices.refuse("loa_m", template, length > _ROUNDING * sheet.loa, loa=sheet.loa, length=length)
    notices.warn(
        DISAGREE,
        "loa_m",
        "The waterline of {lwl:.4g} m is only {share:.0%} of the length overall. Is one of them in feet?",
        (hull.lwl < _SHORTEST_WATERLINE * sheet.loa) & (sheet.offsets is None),
        lwl=hull.lwl,
        share=hull.lwl / sheet.loa,
    )


def _check_depth(sheet: Sheet, hull: Hull, notices: Notices) -> None:
    if sheet.depth is None:
        return
    template = "The hull would draw {draught:.3g} m, and is only {depth:.3g} m deep. "
    awash, figures = hull.draught >= sheet.depth, {"draught": hull.draught, "depth": sheet.depth}
    if sheet.mean_draught is None:
        notices.refuse("depth_m", f"{template}Is its weight in kilograms?", awash, **figures)
    elif family_of(hull.kind) == "tug":
        advice = (
            "If that is to the foot of a skeg, give the hull's own draught; if to that of the drives, say "
            'that `propeller.drive` is "azimuth".'
        )
        notices.warn(DISAGREE, "draught_m", template + advice, awash, **figures)
    elif family_of(hull.kind) == "fast_craft":
        advice = "If that is to the tips of the propellers, give the hull's own draught."
        notices.warn(DISAGREE, "draught_m", template + advice, awash, **figures)
    else:
        notices.refuse("draught_m", f"{template}Are the two exchanged?", awash, **figures)


def _check_deadweight(sheet: Sheet, used: bool, hull: Hull, water: Water, notices: Notices) -> None:
    if sheet.deadweight is None:
        return
    displacement = hull.volume * water.density
    figures = {"deadweight": sheet.deadweight / TONNE, "displacement": displacement / TONNE}
    template = "{deadweight:,.6g} t is more than the whole ship displaces, {displacement:,.5g} t. "
    overloaded = sheet.deadweight >= displacement
    if not used:
        # A hull may rightly be given at a light draught, beside the deadweight of its loaded one.
        notices.warn(
            DISAGREE, "deadweight_t", f"{template}Is the draught a light one?", overloaded, **figures
        )
    else:
        advice = "Is it in kilograms, or is the draught a light one?"
        notices.refuse("deadweight_t", template + advice, overloaded, **figures)
    if not used and (found := displacement_by_deadweight(sheet, sheet.depth, hull.lwl, hull.kind)):
        low, _, high = found[0]
        notices.warn(
            DISAGREE,
            "deadweight_t",
            f"{for_a(hull.kind).capitalize()}, this deadweight suggests a displacement of {{usual:,.4g}} t. "
            "The other particulars give {displacement:,.4g} t, which is used.",
            ((displacement > TOLERANCE * high) | (displacement < low / TOLERANCE)) & ~np.asarray(overloaded),
            usual=found[0].usual / TONNE,
            displacement=displacement / TONNE,
        )


def _check_tonnage(sheet: Sheet, hull: Hull, notices: Notices) -> None:
    if sheet.gross_tonnage is None:
        return
    enclosed = enclosed_volume(sheet.gross_tonnage)
    notices.warn(
        DISAGREE,
        "gross_tonnage",
        "This tonnage encloses {enclosed:,.0f} m3, less than the hull is taken to displace, {volume:,.0f} "
        "m3. Unless it is a national measure, the hull is finer or shallower than that: give "
        "`displacement_t`.",
        enclosed < hull.volume,
        enclosed=enclosed,
        volume=hull.volume,
    )
    if hull.kind == "barge" and hull.hull_count == 1 and sheet.depth is not None:
        box = BARGE_ENCLOSED_SHARE * overall_length(sheet, hull.lwl, hull.kind) * hull.beam * sheet.depth
        notices.warn(
            DISAGREE,
            "gross_tonnage",
            "This tonnage encloses {enclosed:,.0f} m3, and a flush-decked barge of this size {box:,.0f} m3.",
            (np.maximum(enclosed / box, box / enclosed) > TOLERANCE) & (enclosed >= hull.volume),
            enclosed=enclosed,
            box=box,
        )


def _check_displacement(sheet: Sheet, hull: Hull, notices: Notices) -> None:
    rules = rules_for if hull.hull_count == 1 else demihull_rules
    usual, cb = rules(hull.kind).block, hull.block_coefficient
    notices.warn(
        DISAGREE,
        "displacement_t" if sheet.volume is None else "volume_m3",
        f"This gives a block coefficient of {{cb:.2f}}, where {usual.low:.2f} to {usual.high:.2f} is usual "
        f"{for_a(hull.kind)}. It is used. A low one often means that the draught takes in a keel or skeg.",
        (cb < usual.low / TOLERANCE) | (cb > usual.high * TOLERANCE),
        cb=cb,
    )
