"""The calculation `hydrostatics`."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from shared._calculations.case import Case
from shared._geometry.hydrostatics import Hydrostatics, NotAfloat, hydrostatics
from shared._geometry.lines import Lines, lines_of
from shared._geometry.offsets import Offsets
from shared._geometry.surface import Array, Z
from shared._particulars.hull import complete_hull
from shared._particulars.measured import checked_surface, warn_if_coarse
from shared._stated import assume, warn_unused
from shared.arrays import Floats
from shared.hull import Hull
from shared.notices import Notices, Outcome
from shared.water import Water

_USUAL_DRAUGHTS = np.arange(1, 11) / 10
# A sketch's deck stands this far above the deepest draught asked.
_FREEBOARD = 1.05


@dataclass(frozen=True)
class HydrostaticsRequest:
    hull: Hull
    lines: Lines
    draught: Array
    water: Water


@dataclass(frozen=True)
class HydrostaticPoints:
    """One value a draught, for the whole ship. A catamaran's coefficients are a demihull's."""

    status: Outcome
    draught: Floats
    volume: Floats
    displacement: Floats
    wetted_area: Floats
    waterplane_area: Floats
    lwl: Floats
    beam: Floats
    block_coefficient: Floats
    midship_coefficient: Floats
    prismatic_coefficient: Floats
    waterplane_coefficient: Floats
    lcb: Floats
    lcf: Floats
    kb: Floats
    bmt: Floats
    bml: Floats
    kmt: Floats
    transom_area: Floats
    tpc: Floats
    mtc: Floats


@dataclass(frozen=True)
class HydrostaticTable:
    lines: Lines
    points: HydrostaticPoints


def hydrostatics_request(case: Case) -> HydrostaticsRequest:
    draught, sheet = case.brief.draught, case.sheet
    if sheet.offsets is not None and sheet.mean_draught is None and sheet.stated_volume(case.water) is None:
        hull = _hull_at_any_draught(sheet.offsets, case)
    else:
        hull = case.hull
    case.notices.raise_faults()
    if sheet.offsets is None:
        warn_unused(
            case.notices.under("hull"),
            "A sketch is not drawn to this.",
            bulb=sheet.bulb,
            wetted_area_m2=sheet.wetted_area,
            half_entrance_angle_deg=sheet.half_entrance_angle,
        )
    reason = "The hydrostatics are the bare hull's."
    warn_unused(
        case.notices.under("hull"), reason, appendages=sheet.appendages or None, tunnels=sheet.tunnels
    )
    lines = lines_of(hull, 0.0 if draught is None else _FREEBOARD * float(np.max(draught)))
    if draught is None:
        basis = "tenths of the hull's draught, or of the highest waterline of its offsets"
        draught = assume(case.notices, "draught_m", _USUAL_DRAUGHTS * hull.draught, basis)
    return HydrostaticsRequest(hull, lines, np.atleast_1d(draught), case.water)


def tabulate_hydrostatics(request: HydrostaticsRequest, notices: Notices) -> HydrostaticTable:
    hull, lines = request.hull, request.lines
    points = hydrostatic_points(lines, request.draught, request.water, notices)
    if hull.offsets is not None:
        warn_if_coarse(hull.offsets, points.draught, points.volume / hull.hull_count, notices.under("hull"))
    notices.warn(
        "sketched_hull",
        "hull.offsets",
        "These figures are those of a sketch that has the hull's particulars at a draught of {draught:.3g} "
        "m, and are no basis for stability or a draught survey. Give the hull's `offsets` for its own.",
        lines.is_sketch,
        draught=hull.draught,
    )
    return HydrostaticTable(lines, points)


def hydrostatic_points(lines: Lines, draught: Array, water: Water, notices: Notices) -> HydrostaticPoints:
    """Upright and on an even keel. A draught at which the hull has no waterline gets a status."""
    distinct, rows = np.unique(draught, return_inverse=True)
    measured: dict[int, Hydrostatics] = {}
    for position, each in enumerate(distinct.tolist()):
        with suppress(NotAfloat):
            measured[position] = hydrostatics(lines.body, each)

    def column(name: str) -> Array:
        values = np.full(len(distinct), np.nan)
        values[list(measured)] = [getattr(figures, name) for figures in measured.values()]
        return values[rows]

    count = 2 if lines.spacing else 1
    volume, waterplane, lwl = count * column("volume"), count * column("waterplane_area"), column("lwl")
    keel, deck = lines.body.bounds[:, Z]
    notices.void(
        "not_afloat",
        "draught_m",
        "The hull has no waterline at a draught of {draught:.4g} m: it runs from {keel:.4g} to {deck:.4g} m "
        "above the baseline.",
        np.isnan(volume),
        draught=draught,
        keel=keel,
        deck=deck,
    )
    bmt = column("bmt") + waterplane * (lines.spacing / 2) ** 2 / volume
    return HydrostaticPoints(
        status=notices.outcome(),
        draught=draught,
        volume=volume,
        displacement=volume * water.density,
        wetted_area=count * column("wetted_area"),
        waterplane_area=waterplane,
        lwl=lwl,
        beam=column("beam") + lines.spacing,
        block_coefficient=column("block_coefficient"),
        midship_coefficient=column("midship_coefficient"),
        prismatic_coefficient=column("prismatic_coefficient"),
        waterplane_coefficient=column("waterplane_coefficient"),
        lcb=column("lcb"),
        lcf=column("lcf"),
        kb=column("kb"),
        bmt=bmt,
        bml=column("bml"),
        kmt=column("kb") + bmt,
        transom_area=count * column("transom_area"),
        tpc=waterplane * water.density,
        mtc=count * column("longitudinal_inertia") * water.density / lwl,
    )


def _hull_at_any_draught(offsets: Offsets, case: Case) -> Hull:
    """At its highest waterline. What that assumes of its form has no bearing on a table of hydrostatics."""
    own = case.notices.under("hull")
    deck = checked_surface(offsets, own).bounds[1, Z]
    trial = Notices()
    sheet = replace(case.sheet, draught=deck, draught_fore=None, draught_aft=None, depth=None)
    try:
        return complete_hull(sheet, case.water, trial.under("hull"))
    finally:
        case.notices.faults += trial.faults
        case.notices.warnings += [each for each in trial.warnings if each.code == "unused_input"]
