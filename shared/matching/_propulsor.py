"""All that the power chain and matching ask of whatever drives the ship.

`Propeller`, open or in a nozzle, on a shaft or an azimuth drive, is a `Propulsor`, and its
`Installation` gives its `Limits`. So are `Waterjet` and `JetLimits`.
Every quantity is one value or an array, and that of one unit.
"""

from collections.abc import Callable
from typing import Any, Protocol, Self, TypeVar

from shared.arrays import Floats
from shared.notices import Notices
from shared.water import Water


class WorkingPoint(Protocol):
    """A propulsor at one speed of advance and rotation, in open water. NaN where it has no data.

    One whose thrust breaks down in cavitation also has `breakdown`, which is 1 where that begins.
    """

    @property
    def revs(self) -> Floats: ...

    @property
    def thrust(self) -> Floats: ...

    @property
    def power(self) -> Floats:
        """What it absorbs: its torque times its angular speed."""

    @property
    def efficiency(self) -> Floats: ...

    @property
    def advance_ratio(self) -> Floats: ...

    @property
    def pitch_ratio(self) -> Floats: ...


Point_co = TypeVar("Point_co", bound=WorkingPoint, covariant=True)


class Propulsor(Protocol[Point_co]):
    """The diameter and the two ratios bear on the wake; a ratio is NaN where it has no meaning."""

    @property
    def diameter(self) -> Floats: ...

    @property
    def pitch_ratio(self) -> Floats: ...

    @property
    def area_ratio(self) -> Floats: ...

    @property
    def ducted(self) -> bool: ...

    def giving(self, thrust: Floats, advance_speed: Floats, water: Water) -> Point_co:
        """The point at which it gives `thrust`."""

    def turning(
        self, revs: Floats, advance_speed: Floats, water: Water, *, clipped: bool = False
    ) -> Point_co:
        """The point at `revs`. With `clipped` it is held inside the data, to keep a search finite."""

    def absorbing(self, power: Floats, thrust: Floats, advance_speed: Floats) -> Point_co:
        """The point that a stated efficiency implies, whose speed of rotation is not known."""

    def pitched(self, pitch_ratio: Floats) -> Self:
        """The same propulsor at another setting."""

    def best_pitched(self, merit: Callable[[Self], Floats], *, on_a_limit: bool = False) -> Self:
        """At the setting of greatest `merit`, which may lie `on_a_limit` of the engine."""


class Limits(Protocol):
    """What a propulsor must keep to where it is fitted. Each `point` is of that propulsor's own kind."""

    @property
    def cavitation_limit(self) -> str:
        """The limit in words, as in "Burrill's tug limit"."""

    def cavitation_ratio(self, point: Any) -> Floats:
        """The loading over that limit: above 1 it cavitates."""

    def cavitation_factors(self, point: Any, notices: Notices) -> tuple[Floats, Floats]:
        """The factors by which cavitation would raise rpm and power."""

    def remark_on(self, point: Any, notices: Notices) -> Floats:
        """Report what was assumed of the site and what is at risk there. Returns the cavitation ratio."""

    def warn_of_cavitation(self, point: Any, speed: Floats, notices: Notices) -> None:
        """Where it cavitates as the ship runs steadily at `speed`."""
