"""One trip: the time, fuel and money of each leg, and the speeds at which it costs least.

Durations are in seconds, and a rate of fuel in kg/s. What is not known is NaN.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.economics.fuels import Fuel
from shared.units import TONNE


@dataclass(frozen=True)
class Steaming:
    """The plant at one speed through the water, or at many. `rate` is all the main engines' fuel."""

    speed: Floats
    brake_power_per_shaft: Floats
    engine_revs: Floats
    load: Floats
    rate: Floats

    def at(self, position: int) -> "Steaming":
        return Steaming(*(np.ravel(values)[position] for values in vars(self).values()))


@dataclass(frozen=True)
class Leg:
    """A positive `current` is fair. `in_reach` is the plant at close speeds, up to its limit on this leg."""

    name: str
    distance: Floats
    current: Floats
    towing: bool
    sailed: Steaming
    in_reach: Steaming

    def hours_at(self, speed: Floats) -> NDArray[Any]:
        over_ground = speed + self.current
        return self.distance / np.where(over_ground > 0, over_ground, np.nan)


@dataclass(frozen=True)
class Terms:
    """`generator_rate` runs in port too. `time_cost` is money a second, for all but the fuel."""

    fuel: Fuel
    generator_rate: Floats
    port_hours: Floats
    time_cost: Floats
    cargo: Floats
    reserve: Floats


@dataclass(frozen=True)
class Spent:
    """`cost` is the fuel's, and `total_cost` adds that of the time."""

    hours: Floats
    fuel: Floats
    volume: Floats
    cost: Floats
    total_cost: Floats

    def times(self, factor: Floats) -> "Spent":
        return Spent(
            *(factor * each for each in (self.hours, self.fuel, self.volume, self.cost, self.total_cost))
        )


@dataclass(frozen=True)
class SailedLeg(Spent):
    name: str
    distance: Floats
    towing: bool
    ground_speed: Floats
    steaming: Steaming


@dataclass(frozen=True)
class Trip(Spent):
    """`per_tonne` is for each tonne of cargo. `bunkers` are the trip's fuel with the reserve."""

    legs: list[SailedLeg]
    port: Spent
    per_tonne: Spent | None
    bunkers: Floats
    bunker_volume: Floats


def sail(legs: Sequence[Leg], terms: Terms) -> Trip:
    return _trip(legs, [leg.sailed for leg in legs], terms)


def sail_at_least_cost(legs: Sequence[Leg], terms: Terms) -> Trip | None:
    """The cargo is the same at any speed, so each leg's own least cost gives the least for a tonne."""
    cheapest = []
    for leg in legs:
        costs = _spent(leg.hours_at(leg.in_reach.speed), leg.in_reach.rate, terms).total_cost
        if np.isnan(costs).all():
            return None
        cheapest.append(leg.in_reach.at(int(np.nanargmin(costs))))
    return _trip(legs, cheapest, terms)


def _trip(legs: Sequence[Leg], steaming: Sequence[Steaming], terms: Terms) -> Trip:
    sailed = [
        SailedLeg(
            **vars(_spent(leg.hours_at(each.speed), each.rate, terms)),
            name=leg.name,
            distance=leg.distance,
            towing=leg.towing,
            ground_speed=each.speed + leg.current,
            steaming=each,
        )
        for leg, each in zip(legs, steaming, strict=True)
    ]
    port = _spent(terms.port_hours, 0.0, terms)
    whole = Spent(*(sum(getattr(part, name) for part in (port, *sailed)) for name in vars(port)))
    return Trip(
        **vars(whole),
        legs=sailed,
        port=port,
        per_tonne=None if np.isnan(terms.cargo) else whole.times(TONNE / terms.cargo),
        bunkers=whole.fuel * (1 + terms.reserve),
        bunker_volume=whole.volume * (1 + terms.reserve),
    )


def _spent(hours: Floats, rate: Floats, terms: Terms) -> Spent:
    mass = (rate + terms.generator_rate) * hours
    cost = mass * terms.fuel.price
    return Spent(hours, mass, mass / terms.fuel.density, cost, cost + terms.time_cost * hours)
