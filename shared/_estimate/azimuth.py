"""An azimuth drive as the unit that it is: one of the catalogue's, or a size to buy against."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from shared._estimate.estimate import Estimate
from shared._estimate.settled import Plant
from shared.catalogue import Gearbox, ThrusterUnit
from shared.design.designer import Design, DesignRequest, design
from shared.engine import SAME_RATING
from shared.matching.equipment import MOST_OVERSIZE
from shared.notices import Notices
from shared.units import KILOWATT

# Veth's limits, second-hand: open, and in a nozzle.
_MOST_LOADING = {False: 400 * KILOWATT, True: 500 * KILOWATT}
_UNITS_TRIED = 2
# A unit's smaller propeller may cost this much more engine than a generic one's.
_MOST_EXTRA_POWER = 1.05


@dataclass(frozen=True)
class AzimuthDrive:
    name: str
    generic: bool
    ducted: bool
    power: float
    diameter: float
    disc_loading: float
    max_disc_loading: float


def on_a_listed_unit(
    request: DesignRequest,
    free: Design,
    listed: tuple[ThrusterUnit, ...],
    notices: Notices,
) -> Design | None:
    """The design again at the diameter of a unit that takes its engine, with `notices` of that design."""
    for unit in list(_units_for(request, free, listed))[:_UNITS_TRIED]:
        trial = Notices(summary_only=notices.summary_only)
        fitted = design(replace(request, search=replace(request.search, diameter=unit.diameter)), trial)
        if (
            all(check.passed for check in fitted.checks)
            and fitted.engine.power <= _MOST_EXTRA_POWER * free.engine.power
            and _takes(unit, fitted)
        ):
            notices.adopt(trial)
            gears = Gearbox(fitted.gearbox.ratio, unit.maker, unit.model, unit.power)
            return replace(fitted, gearbox=gears)
    return None


def azimuth_drive_of(plant: Plant, estimate: Estimate) -> AzimuthDrive:
    propeller, gears, power = plant.propeller, plant.gearbox, plant.engine.power or 0.0
    ducted = propeller.is_ducted
    diameter = float(propeller.diameter or 0)
    loading, most = power / (np.pi / 4 * diameter * diameter), _MOST_LOADING[ducted]
    if loading > most:
        estimate.warn(
            "disc_loading",
            "propeller.diameter_m",
            "The drive has {loading:.0f} kW on each m2 of its disc, and one maker's limit is {most:.0f}. "
            "This power wants a unit of {diameter:.2f} m.",
            loading=loading / KILOWATT,
            most=most / KILOWATT,
            diameter=diameter * np.sqrt(loading / most),
        )
    name = " ".join(filter(None, (gears.maker, gears.model)))
    generic = gears.model is None
    return AzimuthDrive(
        f"Generic {power / KILOWATT:g} kW azimuth drive" if generic else name,
        generic,
        ducted,
        gears.max_power or power,
        diameter,
        loading,
        most,
    )


def _units_for(
    request: DesignRequest, free: Design, listed: tuple[ThrusterUnit, ...]
) -> Iterator[ThrusterUnit]:
    """Largest propeller first, since that takes the least power."""
    given, largest = request.search.diameter, request.search.site.largest_diameter
    for unit in sorted(listed, key=lambda unit: (-(unit.diameter or 0), unit.power or 0)):
        if unit.diameter is not None and _takes(unit, free):
            fits = unit.diameter <= largest if given is None else abs(unit.diameter / given - 1) < SAME_RATING
            if fits:
                yield unit


def _takes(unit: ThrusterUnit, plant: Design) -> bool:
    """A unit that is listed as `azimuth` can be ordered open or in a nozzle."""
    engine = plant.engine
    return (
        (unit.kind == "azimuth" or (unit.kind == "azimuth ducted" and plant.propeller.ducted))
        and engine.power <= (unit.power or 0) <= MOST_OVERSIZE * engine.power
        and engine.revs <= (unit.max_revs or np.inf)
    )
