"""The drag of inclined shafts, struts and rudders from their dimensions, by Hoerner."""

import numpy as np

from shared.arrays import Floats
from shared.ranges import Method
from shared.resistance._gear import RunningGear
from shared.resistance.friction import friction_coefficient
from shared.water import Water

HOERNER = Method(
    "hoerner",
    "added resistance",
    "Hoerner's shafts, struts and rudders",
    "Hoerner (1965), Fluid-Dynamic Drag, as applied by Molland, Turnock and Hudson (2011), 17.2.11.",
    "checked",
    "The open running gear of a fast hull, in a flow at the ship's speed.",
)

_INTERFERENCE = 1.05
_RACE = 1.2


def gear_drags(gear: RunningGear, speed: Floats, water: Water) -> dict[str, Floats]:
    """In N, for all of each part that is there. A strut's takes in its junction with the hull."""
    pressure, per_metre = 0.5 * water.density * speed * speed, speed / water.kinematic_viscosity
    areas = {}
    if (shafts := gear.shafts) is not None:
        cf = friction_coefficient(per_metre * shafts.diameter)
        bare = shafts.length * shafts.diameter * (1.1 * np.sin(shafts.angle) ** 3 + np.pi * cf)
        areas["shaft"] = shafts.count * bare * (_INTERFERENCE if gear.struts else 1.0)
    if (struts := gear.struts) is not None:
        ratio, cf = struts.thickness_ratio, friction_coefficient(per_metre * struts.chord)
        foil = 2 * struts.span * struts.chord * cf * (1 + 2 * ratio + 60 * ratio**4)
        junction = (ratio * struts.chord) ** 2 * np.maximum(0.75 * ratio - 0.0003 / ratio**2, 0)
        areas["strut"] = struts.count * (foil + junction)
    if (rudders := gear.rudders) is not None:
        areas["rudder"] = rudders.count * 0.013 * _RACE**2 * rudders.profile_area
    return {part: pressure * area for part, area in areas.items()}
