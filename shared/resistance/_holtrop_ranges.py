"""The hulls that Holtrop's regressions rest on. Neither paper prints ranges; these are in common use."""

import numpy as np

from shared._elementwise import both, everywhere
from shared.arrays import Floats, Mask
from shared.hull import Hull
from shared.notices import Notices
from shared.ranges import Range

ENVELOPE = (
    Range("prismatic_coefficient", 0.55, 0.85, "hull.block_coefficient"),
    Range("length_beam_ratio", 3.9, 15.0, "hull.beam_m"),
    Range("beam_draught_ratio", 2.1, 4.0, "hull.draught_m"),
)

# The highest Froude number of each type of ship, and its spans of the envelope's three quantities.
_SHIP_TYPES = (
    (0.24, ((0.73, 0.85), (5.1, 7.1), (2.4, 3.2))),  # tankers and bulk carriers
    (0.38, ((0.55, 0.65), (3.9, 6.3), (2.1, 3.0))),  # trawlers, coasters and tugs
    (0.45, ((0.55, 0.67), (6.0, 9.5), (3.0, 4.0))),  # container ships and destroyers
    (0.30, ((0.56, 0.75), (5.3, 8.0), (2.4, 4.0))),  # cargo liners
    (0.35, ((0.55, 0.67), (5.3, 8.0), (3.2, 4.0))),  # ro-ro ships and ferries
)


def warn_of_unusual_hull(hull: Hull, froude_number: Floats, notices: Notices, where: Mask) -> None:
    """Warn of a hull that is inside each range of the envelope, yet like none of the ships that span it."""
    values = [getattr(hull, span.quantity) for span in ENVELOPE]
    unusual = where
    for span, value in zip(ENVELOPE, values, strict=True):
        unusual = both(unusual, np.logical_not(span.excludes(value)))
    for fastest, spans in _SHIP_TYPES:
        differs = froude_number > fastest
        if everywhere(differs):
            continue
        for (low, high), value in zip(spans, values, strict=True):
            differs = differs | (value < low) | (value > high)
        unusual = both(unusual, differs)
    notices.warn(
        "unusual_hull",
        "hull",
        "Cp {cp:.3f}, L/B {lb:.2f} and B/T {bt:.2f} are each within Holtrop's data, but at a Froude number "
        "of {fn:.2f} they match none of the ship types quoted for it.",
        unusual,
        **dict(zip(("cp", "lb", "bt"), values, strict=True)),
        fn=froude_number,
    )
