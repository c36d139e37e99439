"""The job that imports a hull. Its file waits in the result store, and its closed surface is left there."""

from dataclasses import dataclass, replace

import numpy as np

from services._hulls.formats import bad_file
from services._hulls.importing import Imported, Limits, imported
from services._hulls.options import CLOSED_SURFACE, UPLOAD, HullImportOptionsSchema, Options
from services._hulls.results import HullImportResultSchema
from services._hulls.section import demihull_beam, hull_sections
from services._hulls.soundness import check_form
from services._hulls.stated import stated_hull
from services._hulls.stl import write_stl
from services.jobs.work import Assignment, Json, Shelf, StoreError
from shared._calculations.hydrostatics import HydrostaticPoints, hydrostatic_points
from shared._geometry.closing import closed
from shared._geometry.hydrostatics import (
    Hydrostatics,
    NotAfloat,
    hydrostatics,
    lowest_sheer,
    profile,
    water_level,
)
from shared._geometry.lines import Lines
from shared._geometry.plan import lines_plan
from shared._geometry.surface import Array, Surface, X, Y, Z
from shared._particulars.water import DENSITY
from shared.notices import Notices, Refusal
from shared.schemas.catalogue import starter_catalogue
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import dump_notices
from shared.schemas.section import instance, load_checked, typed
from shared.water import Water

_STEPS_TO_THE_DRAUGHT = 6
_CURVE_DRAUGHTS = np.arange(1, 9) / _STEPS_TO_THE_DRAUGHT
# Covering the openings may move the volume by this share, and add this share to the wetted area.
_CLOSED_VOLUME, _CLOSED_AREA = 0.005, 0.02


@dataclass(frozen=True)
class HullImport:
    store: Shelf
    limits: Limits

    def __call__(self, job: Assignment) -> Json:
        data = self.store.read_file(job.job_id, UPLOAD)
        if data is None:
            raise StoreError(
                "The hull file is missing from the result store. Do the gateway and every worker share one "
                "TUNDA_RESULTS_URL?"
            )
        options = {key: value for key, value in job.request.items() if key != "file"}
        answer, stl = import_hull(data, options, self.limits)
        if stl is not None:
            self.store.write_file(job.job_id, CLOSED_SURFACE, stl)
        return answer


@np.errstate(all="ignore")
def import_hull(data: bytes, stated: Json, limits: Limits) -> tuple[Json, bytes | None]:
    """The `result`, `warnings` and `assumptions`; and the closed STL, if the surface could be closed."""
    schema, notices = instance(HullImportOptionsSchema), Notices()
    options: Options = typed(schema, load_checked(schema, stated))
    hull = imported(data, options, limits, notices)
    surface, draught = hull.surface, hull.draught
    try:
        found = hydrostatics(surface, draught)
    except NotAfloat:
        raise bad_file(f"The surface has no waterline at a draught of {draught:.4g} m.") from None
    check_form(found, notices)
    section, particulars = hull_sections(hull, found, options.kind, notices)
    _warn_if_unusable(section, notices)
    water, (keel, _) = Water(DENSITY.fill(options.density, notices)), surface.bounds[:, Z]
    draughts = draught + (draught - max(keel, 0)) * (_CURVE_DRAUGHTS - 1)
    loa, beam, _ = np.ptp(surface.bounds, axis=0)
    result = {
        "curves": _points(surface, draughts[draughts <= max(lowest_sheer(surface), draught)], water),
        "hull": section,
        "particulars": particulars,
        "surface": {
            "format": hull.format,
            "triangles": len(surface),
            "loa": loa,
            "beam_overall": beam,
            "depth": profile(surface, surface.bounds[:, X].mean())[1][0],
            "volume_upwards": hull.volumes[0],
            "volume_by_outline": hull.volumes[1],
        },
        "lines": lines_plan(surface, draught),
    }
    stl = _closed_stl(hull, found, section, notices)
    written = instance(HullImportResultSchema).dump(result)
    written = {"points": [written["curves"][_STEPS_TO_THE_DRAUGHT - 1]]} | written
    return {"result": written, **dump_notices(notices)}, stl


def _points(surface: Surface, draughts: Array, water: Water) -> HydrostaticPoints:
    points = hydrostatic_points(Lines(surface, "file"), draughts, water, Notices())
    if demihull_beam(surface, draughts[-1]) is None and demihull_beam(surface, draughts[0]) is None:
        return points
    demihulls = np.array([demihull_beam(surface, draught) for draught in draughts], dtype=float)
    slimmer = np.nan_to_num(points.beam / (2 * demihulls), nan=1)
    return replace(
        points,
        block_coefficient=slimmer * points.block_coefficient,
        midship_coefficient=slimmer * points.midship_coefficient,
        waterplane_coefficient=slimmer * points.waterplane_coefficient,
    )


def _warn_if_unusable(section: Json, notices: Notices) -> None:
    """What any calculation would say of this hull, such as that a model is too small."""
    trial = Notices()
    try:
        CALCULATIONS["hydrostatics"].load({"hull": section}, trial, starter_catalogue())
    except Refusal as refusal:
        template = "The calculations will refuse this hull. {cause}"
        notices.warn("hull_not_usable", refusal.faults[0].field, template, cause=refusal.faults[0].message)
    notices.warnings += [each for each in trial.warnings if each.code != "unused_input"]


def _closed_stl(hull: Imported, found: Hydrostatics, section: Json, notices: Notices) -> bytes | None:
    mesh = closed(hull.mesh)
    if mesh is not None:
        surface = hull.surface if mesh is hull.mesh else mesh.surface
        wet = surface.below(water_level(hull.surface, hull.draught))
        same_volume = abs(wet.flux(Y, wet.centres[Y]) / found.volume - 1) < _CLOSED_VOLUME
        if same_volume and wet.areas.sum() < (1 + _CLOSED_AREA) * found.wetted_area:
            return write_stl(surface, "Tunda: an imported hull, in metres")
    faired = stated_hull("hydrostatics", {"hull": section}) if "offsets" in section else None
    if stl := faired and faired.as_stl():
        template = (
            "The surface's patches could not be joined, so its watertight STL is made from its offsets."
        )
    else:
        template = "The surface's patches could not be joined, so there is no watertight STL of it."
    notices.warn("not_watertight", "file", template, minor=True)
    return stl or None
