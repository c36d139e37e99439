"""From a file's triangles to both sides of a hull in metres, upright, with its bow forward."""

import numpy as np

from services._hulls.formats import CAD_FORMATS, bad_file
from services._hulls.guesses import baseline_of, bow_is_aft, unit_of
from services._hulls.options import GUESSED, Options
from services._hulls.soundness import check_size
from shared._geometry.hydrostatics import side_crossings
from shared._geometry.surface import Array, Surface, X, Y, Z
from shared._stated import assume, warn_unused
from shared.notices import Notices, Refusal

_AXES = "xyz"
# As shares of the breadth: how near the centreplane a half hull ends, and how near it a point is on it.
_AT_THE_CENTREPLANE, _ON_THE_CENTREPLANE = 0.02, 1e-4
# A box that is more slender than this is more likely half of a barge than a whole one.
_MOST_SLENDER_BARGE = 6.5


def placed(surface: Surface, kind: str, options: Options, notices: Notices) -> tuple[Surface, float]:
    """The surface, whose faces may still face either way, and the height of its baseline in the file."""
    sizes = np.ptp(surface.bounds, axis=0)
    if sizes.min() <= 1e-4 * sizes.max():
        raise bad_file("The surface is flat, so it is no hull.")
    if kind in CAD_FORMATS:
        reason = "IGES and STEP files state their own unit. If it is wrong, correct it with `scale`."
        warn_unused(notices, reason, unit=options.unit)
        factor = options.scale
    else:
        factor = options.scale * unit_of(sizes.max(), options, notices)
    along, turn = _axes(surface, options, notices)
    surface = Surface.from_corners(np.einsum("ab,bcn->acn", turn * factor, surface.corners))
    surface = _both_sides(surface, options, notices)
    check_size(*np.ptp(surface.bounds, axis=0))
    reverse = options.bow is None and bow_is_aft(surface, _AXES[along], notices)
    baseline, (aft, fore) = baseline_of(surface, options, notices), surface.bounds[:, X]
    moved = surface.triangles - (fore if reverse else aft, 0, baseline)
    return Surface(moved * (-1, -1, 1) if reverse else moved), baseline


def _axes(surface: Surface, options: Options, notices: Notices) -> tuple[int, Array]:
    """The file's axis along the ship, and the rotation from its axes to ours."""
    sizes = np.ptp(surface.bounds, axis=0)
    if options.bow and options.up and options.bow[1] == options.up[1]:
        raise Refusal.of("up", "The bow cannot point up or down. Give `bow` and `up` different axes.")
    if options.up:
        sizes[_AXES.index(options.up[1])] = 0
    bow = options.bow or f"+{_AXES[sizes.argmax()]}"
    up = options.up
    if up is None and (bow[1] == "z" or (bow[1] == "x" and _lies_on_its_side(surface))):
        up = assume(notices, "up", "+y", "the hull is not upright with z up")
    forward, upward = (np.eye(3)[_AXES.index(way[1])] * int(f"{way[0]}1") for way in (bow, up or "+z"))
    return _AXES.index(bow[1]), np.array([forward, np.cross(upward, forward), upward])


def _lies_on_its_side(surface: Surface) -> bool:
    """Whether y is up, as programs for pictures have it: z is then across, and there is a bottom at low y."""
    (aft, low, port), (fore, high, starboard) = surface.bounds
    if abs(port + starboard) > _AT_THE_CENTREPLANE * (starboard - port) or high < 0.1 * (high - low):
        return False
    floor = np.abs(surface.normals[Y])[surface.centres[Y] < (low + high) / 2].sum()
    return (
        floor > 0.3 * (fore - aft) * (starboard - port)
        and _is_symmetric(Surface(surface.triangles[:, :, [X, Z, Y]]))
        and not _is_symmetric(surface)
    )


def _is_symmetric(surface: Surface) -> bool:
    """About the middle of its own breadth."""
    (aft, port, keel), (fore, starboard, top) = surface.bounds
    shares = np.linspace(0.03, 0.97, 15)
    cell, y = side_crossings(surface, aft + (fore - aft) * shares, keel + (top - keel) * shares)
    least, most = np.full((2, len(shares) ** 2), np.nan)
    np.fmin.at(least, cell, y)
    np.fmax.at(most, cell, y)
    offsets = np.abs(least + most - port - starboard)[np.unique(cell)] / 2
    return len(cell) > 0 and bool(np.percentile(offsets, 95) < _AT_THE_CENTREPLANE * (starboard - port))


def _both_sides(surface: Surface, options: Options, notices: Notices) -> Surface:
    port, starboard = surface.bounds[:, Y]
    breadth, middle = starboard - port, (port + starboard) / 2
    if (options.sides or _sides(surface, notices)) == "one":
        side = _snapped(surface.triangles if middle < 0 else surface.triangles[:, ::-1] * (1, -1, 1), breadth)
        # Whatever crosses the centreplane would be there twice.
        return Surface.from_half(Surface(side).below(0, Y).triangles if side[:, :, Y].max() > 0 else side)
    if abs(middle) > _AT_THE_CENTREPLANE * breadth:
        template = "The centreplane was taken at the middle of the hull, {offset:.4g} m from the file's zero."
        notices.warn(GUESSED, "sides", template, offset=abs(middle), minor=True)
    both = _snapped(surface.triangles - (0, middle, 0), breadth)
    off_centre = both[:, :, Y].any(axis=1)
    return Surface(both if off_centre.all() else both[off_centre])


def _snapped(triangles: Array, breadth: float) -> Array:
    """With the points that only rounding keeps off the centreplane moved onto it, in place."""
    y = triangles[:, :, Y]
    y[np.abs(y) < _ON_THE_CENTREPLANE * breadth] = 0
    return triangles


def _sides(surface: Surface, notices: Notices) -> str:
    (aft, port, keel), (fore, starboard, top) = surface.bounds
    near = _AT_THE_CENTREPLANE * (starboard - port)
    ends_at_zero = min(abs(port), abs(starboard)) < near
    if abs(port + starboard) < 2 * near:
        return "both"
    if not _is_symmetric(surface):
        if ends_at_zero:
            return assume(notices, "sides", "one", "the surface ends at the centreplane, so it was mirrored")
        raise bad_file(
            "The surface is not symmetric about a centreplane, and does not end at one through the file's "
            "zero. Export the hull alone, with its centreline on an axis. If z is not up, give `up`."
        )
    wall = surface.areas[np.maximum(-surface.lowest[Y], surface.highest[Y]) < near].sum()
    if not ends_at_zero or wall < 0.6 * (fore - aft) * (top - keel):
        return "both"
    sides = "one" if fore - aft > _MOST_SLENDER_BARGE * (starboard - port) else "both"
    notices.warn(
        GUESSED,
        "sides",
        "The surface may be a whole barge or a closed half of one, and its beam was taken as {beam:.4g} m. "
        "Give `sides` if that is wrong.",
        beam=(starboard - port) * (2 if sides == "one" else 1),
    )
    return assume(notices, "sides", sides, "a barge's usual proportions")
