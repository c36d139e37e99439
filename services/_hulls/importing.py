"""From a hull file's bytes to a sound surface in its place, at a draught."""

from dataclasses import dataclass

import numpy as np

from services._hulls.formats import check_count, format_of
from services._hulls.guesses import baseline_of, bow_is_aft, draught_of
from services._hulls.options import Options
from services._hulls.placing import placed
from services._hulls.reader import read_apart
from services._hulls.soundness import check_size, checked_volumes, mended
from services._hulls.table import read_offsets
from shared._geometry.mesh import Mesh
from shared._geometry.offsets import Offsets, faults_of, surface_from
from shared._geometry.surface import Surface
from shared._stated import assume, warn_unused
from shared.notices import Fault, Notices, Refusal


@dataclass(frozen=True)
class Limits:
    triangles: int
    unpacked_bytes: int
    reading_seconds: float


@dataclass(frozen=True)
class Imported:
    """`offsets` are the file's own, if it was a table. `volumes` are those of `checked_volumes`."""

    format: str
    mesh: Mesh
    surface: Surface
    draught: float
    volumes: tuple[float, float]
    offsets: Offsets | None


def imported(data: bytes, options: Options, limits: Limits, notices: Notices) -> Imported:
    kind, offsets = format_of(data, options.format), None
    if kind == "offsets":
        reason = "A table of offsets is one side of an upright hull."
        warn_unused(notices, reason, up=options.up, sides=options.sides)
        table = read_offsets(data, options, limits.unpacked_bytes, notices)
        offsets, baseline = _placed_table(table, options, notices)
        surface = surface_from(offsets)
        mesh = Mesh.of(surface)
    else:
        warn_unused(
            notices,
            "This applies only to a table of offsets.",
            station_spacing_m=options.station_spacing,
            waterline_spacing_m=options.waterline_spacing,
            sheet=options.sheet,
            decimal=options.decimal,
            encoding=options.encoding,
        )
        surface = Surface(read_apart(data, kind, limits.triangles, limits.reading_seconds))
        surface, baseline = placed(surface, kind, options, notices)
        check_count(len(surface), limits.triangles)
        mesh = mended(surface, notices)
        surface = mesh.surface
    draught = draught_of(surface, baseline, options, notices)
    return Imported(kind, mesh, surface, draught, checked_volumes(surface, draught), offsets)


def _placed_table(table: Offsets, options: Options, notices: Notices) -> tuple[Offsets, float]:
    """The table at full size, from aft and above its baseline; and the height of that in the file."""
    if options.bow not in (None, "+x", "-x"):
        raise Refusal.of("bow", "A table's stations run along x. Give +x or -x.")
    x, z, y = (options.scale * np.array(each) for each in (table.stations, table.waterlines, table.table))
    keel = None if table.keel is None else options.scale * np.array(table.keel)

    def laid(baseline: float, step: int) -> Offsets:
        heights = None if keel is None else keel[::step] - baseline
        offsets = Offsets.of(np.abs(x[::step] - x[::step][0]), z - baseline, y[::step], heights)
        if faults := [Fault("file", message) for _, message in faults_of(offsets)]:
            raise Refusal(faults)
        return offsets

    lowest = min(z[0], 0)
    as_given = laid(lowest, 1)
    check_size(np.ptp(x), 2 * y.max(), np.ptp(z))
    surface = surface_from(as_given)
    if options.baseline is None and lowest == 0:
        baseline = assume(notices, "baseline_m", 0.0, "the table's zero")
    else:
        baseline = baseline_of(Surface(np.add(surface.triangles, (0, 0, lowest))), options, notices)
    reverse = options.bow == "-x" if options.bow else bow_is_aft(surface, "x", notices)
    return laid(baseline, -1 if reverse else 1), baseline
