"""The `hull` section of an imported hull: its offsets where they keep its figures, else its particulars."""

import numpy as np

from services._hulls.importing import Imported
from shared._geometry.hydrostatics import (
    Hydrostatics,
    NotAfloat,
    displaced_volume,
    half_breadths,
    hydrostatics,
    lowest_sheer,
    profile,
    side_crossings,
    water_level,
)
from shared._geometry.offsets import Offsets, faults_of, surface_from
from shared._geometry.surface import Array, Surface, X, Z
from shared._particulars.measured import has_barge_bow
from shared._stated import assume
from shared.hull import Hull, typical_waterplane_coefficient
from shared.notices import Notices
from shared.schemas.results import Json
from shared.units import DEGREE, PERCENT

# Stations close up towards the ends, and waterlines towards the keel.
_STATIONS = (np.linspace(0, 1, 61) + (1 - np.cos(np.linspace(0, np.pi, 61))) / 2) / 2
_WATERLINES = np.linspace(0, 1, 19) ** 1.6
_DRY_WATERLINES = 5
# How closely offsets must keep each figure: as a share of itself, and the others in their own terms.
_KEPT = {"volume": 0.003, "wetted_area": 0.01, "lwl": 0.005, "beam": 0.005, "waterplane_area": 0.01}
_KEPT_LCB, _KEPT_AREAS, _KEPT_ANGLE, _KEPT_LIGHT_VOLUME = 0.1 * PERCENT, 0.02, 1.5 * DEGREE, 0.01
_LEAST_BARGE_BLOCK = 0.7
_BLUNTEST_ENTRANCE = 60 * DEGREE


def hull_sections(
    hull: Imported, found: Hydrostatics, kind: str | None, notices: Notices
) -> tuple[Json, Json]:
    """The section to post, and the particulars at this draught alone."""
    demihull = demihull_beam(hull.surface, hull.draught)
    blunt = found.entrance_angle is None and not found.bulb_area
    if kind is None and blunt and found.block_coefficient > _LEAST_BARGE_BLOCK:
        kind = assume(notices, "kind", "barge", "the hull is full, and its bow is square or raked")
    common: Json = ({"kind": kind} if kind else {}) | {"draught_m": _rounded(hull.draught)}
    angle = {}
    if found.entrance_angle is None and not demihull:
        angle = {"half_entrance_angle_deg": _stand_in_angle(found, notices)}
    particulars = common | _particulars(found, demihull) | angle
    offsets = hull.offsets or (None if demihull else _offsets_of(hull.surface, found))
    if offsets is None:
        notices.warn(
            "one_draught_only",
            "file",
            "A table of offsets cannot hold this shape, so `hull` has its particulars at this draught alone. "
            "Import the file again for another draught.",
            minor=True,
        )
        return particulars, particulars
    common |= angle if has_barge_bow(offsets) else {}
    table: Json = {"stations_m": offsets.stations, "waterlines_m": offsets.waterlines}
    table |= {"keel_m": offsets.keel} if offsets.keel else {}
    table |= {"half_breadths_m": offsets.half_breadths}
    return common | {"offsets": {key: np.round(each, 9).tolist() for key, each in table.items()}}, particulars


def demihull_beam(surface: Surface, draught: float) -> float | None:
    """Of one hull of a catamaran on the waterline; None for a monohull."""
    stations = np.linspace(surface.bounds[0, X], surface.bounds[1, X], 43)[1:-1]
    station, y = side_crossings(surface, stations, water_level(surface, draught))
    inner, outer = np.full((2, len(stations)), np.nan)
    np.fmin.at(inner, station[y > 0], y[y > 0])
    np.fmax.at(outer, station[y > 0], y[y > 0])
    cut = np.isfinite(outer)
    return float(np.nanmax(outer - inner)) if cut.any() and (outer > inner)[cut].mean() > 0.8 else None


def _stand_in_angle(found: Hydrostatics, notices: Notices) -> float:
    """In degrees. Left out, it would be estimated from a barge's square waterplane, as nearly 90 again."""
    draught, block = np.float64(found.draught), found.block_coefficient
    form = found.midship_coefficient, typical_waterplane_coefficient(block), found.lcb
    ship = Hull(found.lwl, found.lwl, found.beam, draught, draught, found.volume, *form)
    angle = float(np.floor(np.fmin(ship.entrance_angle, _BLUNTEST_ENTRANCE) / DEGREE + 1e-9))
    basis = (
        "Holtrop and Mennen's regression for a ship as full, and at most 60 degrees: this bow has no such "
        "angle"
    )
    return assume(notices, "hull.half_entrance_angle_deg", angle, basis)


def _particulars(found: Hydrostatics, demihull: float | None) -> Json:
    slimmer = found.beam / (2 * demihull) if demihull else 1.0
    fullest = max(found.midship_coefficient, found.block_coefficient)
    figures = {
        "lwl_m": found.lwl,
        "los_m": found.immersed_length if found.immersed_length > 1.001 * found.lwl else None,
        "beam_m": found.beam,
        "hull_count": 2 if demihull else None,
        "demihull_beam_m": demihull,
        "volume_m3": found.volume,
        "midship_coefficient": min(slimmer * fullest, 1),
        "waterplane_coefficient": min(slimmer * found.waterplane_coefficient, 1),
        "lcb_percent": round(found.lcb / PERCENT, 4),
        "wetted_area_m2": found.wetted_area,
        "transom_area_m2": found.transom_area,
        "half_entrance_angle_deg": found.entrance_angle and found.entrance_angle / DEGREE,
    }
    section: Json = {key: _rounded(value) for key, value in figures.items() if value is not None}
    if found.bulb_area and found.bulb_height > 0:
        section["bulb"] = {
            "area_m2": _rounded(found.bulb_area),
            "centre_height_m": _rounded(found.bulb_height),
        }
    # Rounding must not overfill a box, or make its transom larger than its section.
    section_area = section["midship_coefficient"] * section["beam_m"] / slimmer * _rounded(found.draught)
    section["volume_m3"] = min(section["volume_m3"], section_area * section["lwl_m"])
    section["transom_area_m2"] = min(section["transom_area_m2"], section_area)
    return section


def _rounded(value: float) -> float:
    return value if isinstance(value, int) else float(f"{value:.6g}") + 0.0


def _offsets_of(surface: Surface, found: Hydrostatics) -> Offsets | None:
    """None where the surface through them would have other figures."""
    (aft, _, lowest), (fore, _, _) = surface.bounds
    digits = 5 - int(np.log10(fore - aft))
    # A station to either side of each end of the waterline fixes its length, and a raked transom's area.
    ends = found.waterline_aft + found.lwl * np.array([-0.001, 0.001, 0.005, 0.01, 0.999, 1.001])
    stations = aft + (fore - aft) * _STATIONS
    apart = np.abs(stations[:, None] - ends).min(axis=1) > 5e-4 * found.lwl
    apart[[0, -1]] = True
    stations = np.union1d(stations[apart], ends[(ends > aft) & (ends < fore)])
    stations = np.unique(stations.round(digits)).clip(aft, fore)
    keel, _ = profile(surface, stations)
    draught, bottom = _rounded(found.draught), max(lowest, 0)
    deck = max(lowest_sheer(surface), draught)
    heights = [
        np.linspace(lowest, bottom, 7),
        bottom + (draught - bottom) * _WATERLINES,
        np.linspace(draught, deck, _DRY_WATERLINES + 1),
    ]
    waterlines = np.unique(np.concatenate(heights).round(digits))
    waterlines[np.abs(waterlines - draught).argmin()] = draught
    table = _breadths(surface, stations, waterlines).round(digits)
    keel = np.nan_to_num(keel, nan=deck).clip(waterlines[0], waterlines[-1]).round(digits)
    # A keel that was measured serves a ship best, and one that is inferred keeps a barge's knuckles.
    tables = (Offsets.of(stations.round(digits), waterlines, table, each) for each in (keel, None))
    return next((each for each in tables if _keeps(each, surface, found)), None)


def _breadths(surface: Surface, stations: Array, waterlines: Array) -> Array:
    """A flat bottom is seldom exactly on its waterline, so each is taken a hair to either side."""
    hair = 2e-5 * np.ptp(surface.bounds[:, Z])
    table = half_breadths(surface, stations, np.append(waterlines - hair, waterlines + hair))
    return np.maximum(*np.split(table, 2, axis=1))


def _keeps(offsets: Offsets, surface: Surface, true: Hydrostatics) -> bool:
    if any(faults_of(offsets)):
        return False
    faired = surface_from(offsets)
    try:
        found = hydrostatics(faired, _rounded(true.draught))
    except NotAfloat:
        return False
    light = (max(surface.bounds[0, Z], 0) + true.draught) / 2
    light_volume = displaced_volume(surface, light)
    areas = (found.transom_area - true.transom_area, found.bulb_area - true.bulb_area)
    return (
        all(abs(getattr(found, name) / getattr(true, name) - 1) <= share for name, share in _KEPT.items())
        and abs(found.lcb - true.lcb) <= _KEPT_LCB
        and max(map(abs, areas)) <= _KEPT_AREAS * true.largest_section
        and abs((found.entrance_angle or np.pi) - (true.entrance_angle or np.pi)) <= _KEPT_ANGLE
        and abs(displaced_volume(faired, light) - light_volume) <= _KEPT_LIGHT_VOLUME * light_volume
    )
