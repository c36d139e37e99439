"""What resistance depends on: the hull, the water, the surroundings and the user's choices."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from shared.arrays import Floats, Mask
from shared.hull import Hull
from shared.resistance._air import Air
from shared.resistance._anodes import Anodes
from shared.resistance._gear import RunningGear
from shared.resistance._planing_additions import Flaps
from shared.units import KNOT
from shared.water import Water

AUTO = "auto"
BLEND = "blend"
HIGHEST_SPEED = 100 * KNOT

_P = ParamSpec("_P")
_T = TypeVar("_T")


@dataclass(frozen=True)
class Wind:
    """The true wind. `angle` is off the bow, and `profile` is a row of Blendermann's table."""

    speed: Floats
    angle: Floats
    frontal_area: Floats
    side_area: Floats
    profile: str


@dataclass(frozen=True)
class Waves:
    """Head waves. `bow_length` runs from the stem to where the waterline reaches 95 % of the beam.

    `method` is None where the calm-water method chooses. `loa` is the hull's length overall, if known.
    """

    height: Floats
    bow_length: Floats
    method: str | None = None
    loa: Floats | None = None


@dataclass(frozen=True)
class Chines:
    """The chines in plan: their length, and the area between them over that length."""

    length: Floats | None = None
    mean_beam: Floats | None = None


@dataclass(frozen=True)
class Options:
    """The choice of method, the margin and the surroundings.

    `sea_margin` and `allowance` are fractions. `table` holds (speed, total) with the speeds rising.
    """

    method: str = AUTO
    sea_margin: Floats = 0.15
    compare: bool = False
    table: tuple[tuple[float, float], ...] = ()
    correlation_allowance: Floats | None = None
    roughness: Floats | None = None
    loading: str | None = None
    wind: Wind | None = None
    waves: Waves | None = None
    water_depth: Floats | None = None
    allowance: Floats | None = None
    anodes: Anodes | None = None
    form_factor: bool | None = None
    bilge: str | None = None
    chines: Chines | None = None
    hump: Floats | None = None
    whisker_spray: bool | None = None
    air: Air | None = None
    flaps: Flaps | None = None
    running_gear: RunningGear | None = None

    @property
    def in_calm_deep_water(self) -> bool:
        return self.wind is None and self.waves is None and self.water_depth is None


@dataclass(frozen=True)
class Ship:
    """A hull in its water, with the options for predicting its resistance.

    `stated` gives, for each input that only some methods use, the rows in which the user stated it. A
    method that ignores such an input then says so.
    """

    hull: Hull
    water: Water = field(default_factory=Water)
    options: Options = field(default_factory=Options)
    propeller_count: int | None = None
    propeller_diameter: Floats | None = None
    stated: Mapping[str, Mask] = field(default_factory=dict)
    has_waterjets: bool = False
    _terms: dict[Any, Any] = field(default_factory=dict, init=False, repr=False, compare=False)


def once_a_ship(function: Callable[Concatenate[Ship, _P], _T]) -> Callable[Concatenate[Ship, _P], _T]:
    """Cache a function of a ship on that ship. It is for terms that do not depend on speed."""

    @wraps(function)
    def remembered(ship: Ship, /, *args: _P.args, **kwargs: _P.kwargs) -> _T:
        key = (function, *args, *kwargs.items()) if args or kwargs else function
        if key not in ship._terms:
            ship._terms[key] = function(ship, *args, **kwargs)
        return ship._terms[key]

    return remembered
