"""The particulars of a hull that has offsets, measured at its draught or where its weight floats."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np
import scipy  # Its parts are slow to import, and load only when first used.

from shared._geometry.hydrostatics import Hydrostatics, NotAfloat, displaced_volume, hydrostatics, water_level
from shared._geometry.offsets import Offsets, faults_of, straight_volume, surface_from
from shared._geometry.surface import Surface, X, Z
from shared._particulars import size
from shared._particulars.catamaran import check_gap
from shared._particulars.guesses import DISAGREE
from shared._particulars.sheet import Sheet
from shared._stated import UNKNOWN, assume, refusal, warn_unused
from shared.arrays import Floats
from shared.hull import Bulb, Hull
from shared.notices import Fault, Notices, Refusal
from shared.units import DEGREE, TONNE
from shared.water import Water

_BLUNTEST_ENTRANCE = 60 * DEGREE
# Straight lines and fair ones through a sound table differ by less than this in volume.
_COARSE = 0.04
_AGREEMENT = 0.02
_FIGURES = (
    "volume",
    "lwl",
    "immersed_length",
    "beam",
    "largest_section",
    "waterplane_coefficient",
    "lcb",
    "wetted_area",
    "transom_area",
    "entrance_angle",
    "bulb_area",
    "bulb_height",
)


def checked_surface(offsets: Offsets, notices: Notices) -> Surface:
    """Raises a `Refusal` where the table is no hull's."""
    if faults := [Fault(notices.path(f"offsets.{key}"), message) for key, message in faults_of(offsets)]:
        raise Refusal(faults)
    notices.warn(
        "coarse_offsets",
        "offsets.waterlines_m",
        "The table begins {lowest:.3g} m above the baseline, so the hull is taken to end there in a flat "
        "bottom. If it goes deeper, add the lower waterlines.",
        offsets.waterlines[0] > 0 and offsets.keel is None and offsets.table[:, 0].any(),
        lowest=offsets.waterlines[0],
    )
    return surface_from(offsets)


def warn_if_coarse(offsets: Offsets, draught: Floats, volume: Floats, notices: Notices) -> None:
    """`volume` is one hull's."""
    draughts, rows = np.unique(draught, return_inverse=True)
    straight = np.array([straight_volume(offsets, each) for each in draughts])[rows].reshape(
        np.shape(draught)
    )
    doubt = np.abs(straight / volume - 1)
    notices.warn(
        "coarse_offsets",
        "offsets",
        "At a draught of {draught:.3g} m the volume rests on how the offsets are joined: straight lines and "
        "fair ones differ by {doubt:.0%}. Add low waterlines, and stations at the ends.",
        doubt > _COARSE,
        draught=draught,
        doubt=doubt,
    )


@lru_cache(maxsize=256)
def afloat(offsets: Offsets, draught: float, trim: float = 0.0, lpp: float | None = None) -> Hydrostatics:
    """`trim` is by the stern, between perpendiculars that end where the level waterline meets the stem."""
    surface = surface_from(offsets)
    if trim:
        level = afloat(offsets, draught)
        length = lpp or level.lwl
        sheared = surface.triangles.copy()
        sheared[..., Z] += trim * ((sheared[..., X] - level.waterline_aft - level.lwl) / length + 0.5)
        surface = Surface(sheared)
    return hydrostatics(surface, draught)


def has_barge_bow(offsets: Offsets) -> bool:
    """Judged at half the depth, so that a hull is of one sort at every draught."""
    keel, deck = surface_from(offsets).bounds[:, Z]
    try:
        return afloat(offsets, float(max(keel, 0) + deck) / 2).entrance_angle is None
    except NotAfloat:
        return False


def measured_sheet(sheet: Sheet, offsets: Offsets, water: Water, notices: Notices) -> Sheet:
    """The sheet with every particular that its offsets give. A catamaran's are those of one demihull."""
    count = sheet.hull_count or 1
    if count == 2 and sheet.beam is UNKNOWN:
        raise refusal(
            notices, "beam_m", "A catamaran needs its beam overall: the offsets are one demihull's."
        )
    widest = np.float64(2 * offsets.table.max())
    spacing = 0.0 if count == 1 else sheet.beam - widest
    if count == 2:
        check_gap(replace(sheet, demihull_beam=widest), notices)
    fore, aft, draught = _draughts(sheet, offsets, water, notices)
    found = _measure(offsets, draught, aft - fore, sheet.lpp, _draught_key(sheet), notices)
    volume, breadth, barge_bow = count * found["volume"], found["beam"], has_barge_bow(offsets)
    warn_if_coarse(offsets, draught, found["volume"], notices)
    _check_replaced(sheet, volume, barge_bow, water, notices)
    bulb = Bulb(count * found["bulb_area"], found["bulb_height"]) if np.any(found["bulb_area"] > 0) else None
    if bulb and sheet.bulb is None:
        assume(notices, "bulb.area_m2", bulb.area, "the offsets reach ahead of the stem under water")
    fullest = np.maximum(found["largest_section"], found["volume"] / found["lwl"])
    return replace(
        sheet,
        lwl=found["lwl"],
        los=found["immersed_length"],
        beam=breadth + spacing,
        demihull_beam=None if count == 1 else breadth,
        draught=draught,
        volume=volume,
        displacement=None,
        block_coefficient=None,
        prismatic_coefficient=None,
        midship_coefficient=fullest / (breadth * draught),
        waterplane_coefficient=np.minimum(found["waterplane_coefficient"], 1),
        lcb=found["lcb"],
        wetted_area=count * found["wetted_area"],
        transom_area=count * found["transom_area"],
        half_entrance_angle=sheet.half_entrance_angle if barge_bow else found["entrance_angle"],
        bulb=sheet.bulb or bulb,
    )


def with_entrance_angle(hull: Hull, notices: Notices) -> Hull:
    """With an estimate at those draughts where a ship's waterline is too blunt to be measured."""
    angle = hull.half_entrance_angle
    if angle is None or not np.any(np.isnan(angle)):
        return hull
    estimate = np.fmin(replace(hull, half_entrance_angle=None).entrance_angle, _BLUNTEST_ENTRANCE)
    angle = np.where(np.isnan(angle), estimate, angle)[()]
    basis = (
        "Holtrop and Mennen's regression, and at most 60 degrees, where the waterline is too blunt to measure"
    )
    return replace(hull, half_entrance_angle=assume(notices, "half_entrance_angle_deg", angle, basis, DEGREE))


def _draught_key(sheet: Sheet) -> str:
    if sheet.mean_draught is None:
        return _weight_key(sheet)
    return "draught_aft_m" if sheet.draught is None else "draught_m"


def _weight_key(sheet: Sheet) -> str:
    return "displacement_t" if sheet.volume is None else "volume_m3"


def _draughts(sheet: Sheet, offsets: Offsets, water: Water, notices: Notices) -> size.Draughts:
    surface, volume = surface_from(offsets), sheet.stated_volume(water)
    if sheet.mean_draught is not None:
        return size.draughts(sheet, notices)
    if volume is None or sheet.draught_fore is not None or sheet.draught_aft is not None:
        message = "With `offsets`, give `draught_m`, the draughts at both ends, or `displacement_t` alone."
        raise refusal(notices, "draught_m", message)
    count, deck = sheet.hull_count or 1, water_level(surface, float(surface.bounds[1, Z]))
    most = count * displaced_volume(surface, deck)
    notices.refuse(
        _weight_key(sheet),
        "The hull displaces only {most:,.5g} t at its highest waterline, {deck:.4g} m. Is the value in "
        "kilograms, or do the offsets end below the water?",
        volume > 1.005 * most,
        most=most * water.density / TONNE,
        deck=deck,
    )
    volumes, rows = np.unique(np.minimum(volume, most) / count, return_inverse=True)
    draught = np.array([_floating_draught(offsets, each, deck) for each in volumes])[rows]
    draught = draught.reshape(np.shape(volume))[()]
    assume(notices, "draught_m", draught, "where the offsets float this weight on an even keel")
    return size.Draughts(draught, draught, draught)


@lru_cache(maxsize=256)
def _floating_draught(offsets: Offsets, volume: float, deck: float) -> float:
    surface = surface_from(offsets)
    keel = float(surface.bounds[0, Z])
    return float(
        scipy.optimize.brentq(
            lambda draught: displaced_volume(surface, draught) - volume, keel, deck, xtol=1e-10
        )
    )


def _measure(
    offsets: Offsets, draught: Floats, trim: Floats, lpp: Floats | None, key: str, notices: Notices
) -> dict[str, Floats]:
    """Each of `_FIGURES`, with one value or one a row. Rows that float alike are measured once."""
    conditions = np.stack(
        np.broadcast_arrays(draught, trim, 0 if lpp is None else lpp * (trim != 0)), axis=-1
    )
    distinct, rows = np.unique(conditions.reshape(-1, 3), axis=0, return_inverse=True)
    table = np.full((len(distinct), len(_FIGURES)), np.nan)
    deck = surface_from(offsets).bounds[1, Z]
    for figures, condition in zip(table, distinct.tolist(), strict=True):
        if condition[0] + abs(condition[1]) / 2 <= deck * (1 + 1e-9):
            with suppress(NotAfloat):
                found = afloat(offsets, *condition)
                figures[:] = [getattr(found, name) for name in _FIGURES]
    columns = table[rows.ravel()].T.reshape(len(_FIGURES), *conditions.shape[:-1])
    notices.refuse(
        key,
        "The offsets have no waterline at a draught of {draught:.4g} m: they run from {keel:.4g} to "
        "{deck:.4g} m above the baseline.",
        np.isnan(columns[0]),
        draught=draught + np.abs(trim) / 2,
        keel=surface_from(offsets).bounds[0, Z],
        deck=deck,
    )
    if np.all(np.isnan(columns[0])):
        notices.raise_faults()
    return dict(zip(_FIGURES, columns, strict=True))


def _check_replaced(sheet: Sheet, volume: Floats, barge_bow: bool, water: Water, notices: Notices) -> None:
    warn_unused(
        notices,
        "The `offsets` give this.",
        lwl_m=sheet.lwl,
        los_m=sheet.los,
        beam_m=None if sheet.beam is UNKNOWN or sheet.hull_count == 2 else sheet.beam,
        demihull_beam_m=sheet.demihull_beam,
        volume_m3=None if sheet.mean_draught is None else sheet.volume,
        displacement_t=None if sheet.mean_draught is None and sheet.volume is None else sheet.displacement,
        block_coefficient=sheet.block_coefficient,
        midship_coefficient=sheet.midship_coefficient,
        prismatic_coefficient=sheet.prismatic_coefficient,
        waterplane_coefficient=sheet.waterplane_coefficient,
        lcb_percent=sheet.lcb,
        wetted_area_m2=sheet.wetted_area,
        transom_area_m2=sheet.transom_area,
        half_entrance_angle_deg=None if barge_bow else sheet.half_entrance_angle,
    )
    if (stated := sheet.stated_volume(water)) is not None:
        notices.warn(
            DISAGREE,
            _weight_key(sheet),
            "At this draught the offsets displace {measured:,.5g} t, which is used, and not {stated:,.5g} t. "
            "Leave the draught out to float the hull at that weight.",
            np.abs(stated / volume - 1) > _AGREEMENT,
            measured=volume * water.density / TONNE,
            stated=stated * water.density / TONNE,
        )
