"""A built vessel's hull, completed from its printed figures as any sheet is."""

import numpy as np

from shared._fleet.vessels import Vessel
from shared._particulars.hull import guess_from, hull_of
from shared._particulars.sheet import Sheet
from shared.hull import Hull
from shared.notices import Notices
from shared.water import Water

_PRINTED = ("loa", "lwl", "lpp", "beam", "depth", "draught", "displacement", "deadweight", "gross_tonnage")


def built_hull(vessel: Vessel) -> Hull:
    """Raises a `Refusal` where the figures cannot be one ship's."""
    figures = {name: np.float64(figure) for name in _PRINTED if (figure := getattr(vessel, name)) is not None}
    sheet = Sheet(kind=vessel.kind, hull_count=vessel.hull_count, **figures)  # type: ignore[arg-type]
    water, notices = Water(), Notices()
    with np.errstate(all="ignore"):
        guess = guess_from(sheet, water, notices, azimuth=vessel.propulsor == "azimuth")
        hull = hull_of(sheet, guess, water, notices)
    notices.raise_faults()
    return hull
