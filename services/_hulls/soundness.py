"""Whether a surface is a hull, and whether its volume can be trusted."""

import numpy as np

from services._hulls.formats import bad_file
from services._hulls.options import GUESSED
from shared._geometry.hydrostatics import Hydrostatics, side_crossings, water_level
from shared._geometry.mesh import Mesh, inward_and_inner
from shared._geometry.surface import Surface, X, Y, Z
from shared.notices import Notices

_MENDED = "surface_mended"
_AGREEMENT = 0.01
_GRID = 241
_SHORTEST, _LONGEST = 0.2, 600
_LEAST_BLOCK = 0.1


def check_size(length: float, beam: float, depth: float) -> None:
    if not (1.15 * beam < length < 40 * beam and 1.15 * depth < length < 150 * depth):
        raise bad_file(
            f"The surface is {length:.4g} m long, {beam:.4g} m wide and {depth:.4g} m deep, which are no "
            "hull's proportions. Export the hull alone, and check `bow` and `up`."
        )
    if not _SHORTEST <= length <= _LONGEST:
        raise bad_file(f"The hull would be {length:,.6g} m long. Check `unit` and `scale`.")


def mended(surface: Surface, notices: Notices) -> Mesh:
    """With each face once, facing outward, and without bulkheads."""
    joined = Mesh.of(surface)
    mesh = joined.without_doubles()
    inward, inner = inward_and_inner(mesh, mesh.surface)
    for count, template in (
        (len(joined.faces) - len(mesh.faces), "Faces that were there twice were left out: {count:,}."),
        (int(inner.sum()), "Faces that lie across the inside of the hull were left out: {count:,}."),
        (int((inward & ~inner).sum()), "Faces that faced into the hull were turned: {count:,}."),
    ):
        notices.warn(_MENDED, "file", template, count > 0, count=count, minor=True)
    mesh = mesh.turned(inward)
    return Mesh(mesh.points, mesh.faces[~inner]) if inner.any() else mesh


def checked_volumes(surface: Surface, draught: float) -> tuple[float, float]:
    """The volume integrated upwards, and that within the outline. Both must match the one across."""
    level = water_level(surface, draught)
    wet = surface.below(level)
    across = wet.flux(Y, wet.centres[Y])
    upwards = wet.flux(Z, wet.centres[Z] - level)
    outline = min(_outline_volumes(wet), key=lambda volume: abs(volume - across))
    if across <= 0 or max(abs(upwards - across), abs(outline - across)) > _AGREEMENT * across:
        raise bad_file(
            f"The surface does not enclose one volume under water: it gives {across:,.5g} m3 across the "
            f"ship, {upwards:,.5g} m3 upwards and {outline:,.5g} m3 by its outline, which must agree within "
            "1 %. "
            "It has holes, inner or overlapping faces, or an open deck under water, or the file is cut off. "
            "Export the outer shell alone."
        )
    return upwards, outline


def check_form(found: Hydrostatics, notices: Notices) -> None:
    notices.warn(
        GUESSED,
        "up",
        "The hull is fuller under water than on its waterline. If it is upside down in the drawing, give "
        "`up`.",
        found.block_coefficient > 1.05 * found.waterplane_coefficient,
    )
    if found.block_coefficient < _LEAST_BLOCK:
        raise bad_file(
            f"The block coefficient is {found.block_coefficient:.2g}, which is no hull's. Export the outer "
            "shell without its thickness, and check `draught_m` and `baseline_m`."
        )


def _outline_volumes(wet: Surface) -> tuple[float, float]:
    """From lines across the ship, with no use of normals.

    The first takes all between a line's outermost crossings for hull. The second takes every other stretch
    for water, as in a tunnel or between two hulls.
    """
    low, sizes, middles = wet.bounds[0], np.ptp(wet.bounds, axis=0), (np.arange(_GRID) + 0.5) / _GRID
    cell, y = side_crossings(wet, low[X] + sizes[X] * middles, low[Z] + sizes[Z] * middles)
    order = np.lexsort((y, cell))
    cell, stretches = cell[order], np.diff(y[order])
    within = np.diff(cell) == 0
    entering = (np.arange(len(cell)) - np.searchsorted(cell, cell))[:-1] % 2 == 0
    area = sizes[X] * sizes[Z] / _GRID**2
    return float(area * stretches[within].sum()), float(area * stretches[within & entering].sum())
