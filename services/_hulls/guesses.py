"""What a hull file seldom says, and its shape suggests: the unit, the bow, the baseline and the draught."""

import numpy as np

from services._hulls.options import GUESSED, UNITS, Options
from shared._geometry.hydrostatics import half_breadths, lowest_sheer, profile
from shared._geometry.surface import Surface, Z
from shared._stated import assume
from shared.notices import Notices, Refusal

LONGEST_SHIP = 500
_USUAL_SHARE_OF_DEPTH = 0.7
_NEAR_THE_ENDS = np.array([0.02, 0.98])


def unit_of(length: float, options: Options, notices: Notices) -> float:
    """Metres for each of the file's units, in which the hull has this `length`."""
    if options.unit is not None:
        return UNITS[options.unit]
    if length * options.scale > LONGEST_SHIP:
        return UNITS[assume(notices, "unit", "mm", "the hull would be too long for a ship in metres")]
    return UNITS[
        assume(notices, "unit", "m", "the file states none, and the hull has a ship's length in metres")
    ]


def bow_is_aft(surface: Surface, axis: str, notices: Notices) -> bool:
    """Whether the bow points to negative x. It needs no normals. `axis` is the file's name for x."""
    (aft, _, keel), (fore, half_beam, _) = surface.bounds
    heights = np.linspace(keel, keel + 0.95 * (lowest_sheer(surface) - keel), 30)
    ends = half_breadths(surface, aft + (fore - aft) * _NEAR_THE_ENDS, heights) / half_beam
    narrower, emptier = (float(np.subtract(*sizes)) for sizes in (ends.max(axis=1), ends.mean(axis=1)))
    if abs(narrower) > 0.1:
        reverse, basis = narrower < 0, "the hull is narrower at that end"
    elif abs(emptier) > 0.01:
        reverse, basis = emptier < 0, "the hull is more cut away at that end"
    else:
        reverse, basis = False, "the two ends are alike"
    bow = assume(notices, "bow", ("-" if reverse else "+") + axis, basis)
    notices.warn(
        GUESSED,
        "bow",
        "The two ends are about as wide, so the bow's direction, {bow}, is a guess. Give `bow` if the "
        "drawing has it wrong.",
        abs(narrower) <= 0.1,
        bow=bow,
        minor=abs(emptier) <= 0.01,
    )
    return reverse


def baseline_of(surface: Surface, options: Options, notices: Notices) -> float:
    """Its z in a surface that is not yet moved onto it. A dome, a skeg or a rudder may reach below it."""
    if options.baseline is not None:
        return options.baseline
    (aft, _, lowest), (fore, _, top) = surface.bounds
    keels, _ = profile(surface, aft + (fore - aft) * np.linspace(0.35, 0.65, 13))
    keel, slack = float(np.nanmin(keels)), 0.005 * (top - lowest)
    if keel - lowest < slack:
        return assume(notices, "baseline_m", float(lowest), "the hull's lowest point")
    if lowest - slack < 0 < keel + slack:
        return assume(notices, "baseline_m", 0.0, "the file's zero, which is at the keel")
    notices.warn(
        GUESSED,
        "baseline_m",
        "The hull reaches {below:.3g} m below its keel amidships, from which the draught was measured. Give "
        "`baseline_m` if the draught is measured from elsewhere.",
        below=keel - lowest,
    )
    return assume(notices, "baseline_m", keel, "the keel amidships")


def draught_of(surface: Surface, baseline: float, options: Options, notices: Notices) -> float:
    """For a surface on its baseline, which was at `baseline` in the file."""
    keel, top = surface.bounds[:, Z]
    if options.draught is None:
        depth = lowest_sheer(surface)
        if depth <= max(keel, 0):
            raise Refusal.of("baseline_m", f"The hull's side ends {-depth:.4g} m below this baseline.")
        if 0.15 * depth < -baseline <= depth + surface.tolerance and -baseline > keel:
            draught, basis = -baseline, "the file's zero, taken for the waterline"
        else:
            draught, basis = keel + _USUAL_SHARE_OF_DEPTH * (depth - keel), "70 % of the depth"
        template = (
            "No draught was given, so every figure is for a guess of {draught:.3g} m. Give `draught_m`."
        )
        notices.warn(GUESSED, "draught_m", template, draught=draught)
        return assume(notices, "draught_m", float(draught), basis)
    # A hull that ends at its waterline may fall short of it by the rounding of its file.
    if options.draught > top * 1.001:
        raise Refusal.of(
            "draught_m",
            f"{options.draught:.4g} m is above the hull, whose top is {top:.4g} m above the baseline. Check "
            "`unit`, `scale` and `baseline_m`.",
        )
    if options.draught <= keel:
        raise Refusal.of(
            "draught_m",
            f"{options.draught:.4g} m is below the hull, whose keel is {keel:.4g} m above the baseline. "
            "Check `baseline_m`.",
        )
    return min(float(options.draught), float(top))
