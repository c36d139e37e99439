"""Equipment on the market: engines, gearboxes and thrusters; and the vessels that a yard has built."""

from dataclasses import dataclass, field

from shared._fleet.vessels import Vessel
from shared.engine import Engine
from shared.notices import Notice


@dataclass(frozen=True)
class Gearbox:
    """One ratio of one gearbox. None means that the source does not give the figure.

    `power_per_revs` is its torque as makers print it: power over speed. `rating` is its duty class.
    """

    ratio: float
    maker: str | None = None
    model: str | None = None
    max_power: float | None = None
    max_revs: float | None = None
    efficiency: float | None = None
    note: str | None = None
    power_per_revs: float | None = None
    rating: str | None = None

    @property
    def input_rating(self) -> float | None:
        """In W for each rev/s: the maker's figure, or else the greatest power at the greatest speed."""
        if self.power_per_revs is None and self.max_power and self.max_revs:
            return self.max_power / self.max_revs
        return self.power_per_revs


@dataclass(frozen=True)
class ThrusterUnit:
    """`kind` is `tunnel`, `azimuth` or `azimuth ducted`; `power` is at the unit's input, in W."""

    model: str
    kind: str = "tunnel"
    maker: str | None = None
    power: float | None = None
    diameter: float | None = None
    note: str | None = None
    max_revs: float | None = None


@dataclass(frozen=True)
class Catalogue:
    """`fleet` has the yard's own built vessels.

    `doubts` are the warnings about figures in the yard's files, each filed as `catalogue.<kind>`.
    """

    engines: tuple[Engine, ...] = ()
    gearboxes: tuple[Gearbox, ...] = ()
    thrusters: tuple[ThrusterUnit, ...] = ()
    fleet: tuple[Vessel, ...] = ()
    doubts: tuple[Notice, ...] = field(default=(), compare=False)
