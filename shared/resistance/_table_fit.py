"""Whether a resistance table can be this hull's. It may have stayed on from another ship's request."""

from dataclasses import replace

import numpy as np

from shared._fading import mix
from shared.notices import Notices
from shared.resistance._catamaran_blend import blend_for
from shared.resistance.ship import Ship, once_a_ship
from shared.units import KILONEWTON, KNOT

_CODE, _FIELD = "table_misfit", "resistance.table"

# The factor by which a table may differ from the blend: among the methods' hulls, and far outside them.
_KNOWN_HULL, _STRANGE_HULL = 1.7, 2.2
# How far that factor may change along the table.
_DRIFT = 2.0
# An estimated wetted area may be this far above the true one.
_LEAST_OF_FRICTION = 0.85


def warn_of_misfit(ship: Ship, notices: Notices) -> None:
    notices.warnings += [replace(each, field=notices.path(_FIELD)) for each in _findings(ship).warnings]


@once_a_ship
def _findings(ship: Ship) -> Notices:
    """Three rows of the table's upper half are tried, since near rest the methods themselves are rough."""
    notices, table = Notices(), ship.options.table
    upper = [row for row in table if row[0] > 0 and row[0] >= table[-1][0] / 2]
    if not upper:
        return notices
    blend = blend_for(ship)
    speeds, totals = np.array([upper[0], upper[len(upper) // 2], upper[-1]]).T
    own = np.array(np.broadcast_arrays(*(blend.components(speed).total for speed in speeds)))
    ratios = np.array([total / each for total, each in zip(totals, own, strict=True)])

    # A table may be of a model or of a trial, so the allowance of built vessels counts in its favour.
    allowance, factor = 1 + blend.fitted_allowance, mix(_KNOWN_HULL, _STRANGE_HULL, blend.strangeness)
    beyond = np.maximum(ratios * np.minimum(allowance, 1), 1 / (ratios * np.maximum(allowance, 1)))
    worst, far = beyond.argmax(axis=0), beyond.max(axis=0) > factor
    notices.warn(
        _CODE,
        _FIELD,
        "The resistance table may be another ship's. At {speed:.3g} knots it has {given:.4g} kN, where the "
        "published methods give this hull about {own:.4g} kN. Check `resistance.table`, or leave it out.",
        far,
        speed=speeds[worst] / KNOT,
        given=totals[worst] / KILONEWTON,
        own=np.choose(worst, own) / KILONEWTON,
    )
    friction = blend.pressure(speeds[0]) * ship.hull.bare_area * blend.friction_coefficient(speeds[0])
    too_low = ~far & (totals[0] < _LEAST_OF_FRICTION * friction)
    notices.warn(
        _CODE,
        _FIELD,
        "The resistance table may be another ship's. At {speed:.3g} knots it has {given:.4g} kN, which is "
        "less than this hull's friction alone, {own:.4g} kN. Check `resistance.table`, or leave it out.",
        too_low,
        speed=speeds[0] / KNOT,
        given=totals[0] / KILONEWTON,
        own=friction / KILONEWTON,
    )
    notices.warn(
        _CODE,
        _FIELD,
        "The resistance table may be another ship's. From {low:.3g} to {high:.3g} knots it goes from "
        "{first:.2g} to {last:.2g} times what the published methods give this hull. Check "
        "`resistance.table`, or leave it out.",
        ~(far | too_low) & (np.abs(np.log(ratios[-1] / ratios[0])) > np.log(_DRIFT)),
        low=speeds[0] / KNOT,
        high=speeds[-1] / KNOT,
        first=ratios[0],
        last=ratios[-1],
    )
    return notices
