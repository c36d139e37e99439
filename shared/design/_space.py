"""The propellers that a designer may choose from, each worked out at every duty of the brief.

None of this depends on the engine, so it is done once and every engine is then tried against it.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.design._duties import Duties
from shared.design._nozzles import FINE_PITCH_STEP, Nozzles
from shared.design._trials import Trials
from shared.matching.power_chain import Load, PropelledShip
from shared.propeller.blading import Blading
from shared.propeller.operating_point import OperatingPoint, Propeller
from shared.propeller.optimise import Demand, Optimiser
from shared.propeller.selection import Search

# Shares of the largest diameter: close together near it, where most designs end up.
_DIAMETER_SHARES = np.array([1, 0.94, 0.87, 0.79, 0.71, 0.63, 0.54, 0.45, 0.36])
# In W/m2, the lightest among built azimuth drives: tugs' in a nozzle, and a ferry's open ones.
_LEAST_DISC_LOADINGS = (300e3, 195e3)
_PITCH_STEP = 0.05
_NEARBY_DIAMETERS = np.linspace(0.92, 1.08, 9)
_NEARBY_PITCHES = FINE_PITCH_STEP * np.arange(-18, 19)

# A blading of several members, and their numbers.
_Family = tuple[Blading, NDArray[Any]]


@dataclass(frozen=True)
class DesignSpace:
    """The propellers that a ship may have, and its duties.

    A member is one series with one number of blades and one area ratio. Members are numbered through the
    search's bladings, in order.
    """

    ship: PropelledShip
    search: Search
    duties: Duties
    controllable_pitch: bool = False

    @cached_property
    def blades(self) -> NDArray[Any]:
        """Each member's number of blades."""
        return np.concatenate([np.ravel(blading.blades) for blading in self.search.bladings])

    def least_rating(self, trials: Trials) -> Floats:
        """An azimuth unit is built for a power: none has a large propeller on a small engine."""
        if not self.ship.propulsion.azimuth or self.search.diameter is not None:
            return 0.0
        return self._least_disc_loadings[trials.member] * np.pi / 4 * trials.diameter**2

    def least_power(self) -> float:
        """Of all the engines, by the coarse grid and whatever the limits; NaN if nothing will do."""
        ratings = self.survey().rating
        return float(ratings.min()) * self.ship.propulsion.screws if ratings.size else np.nan

    def least_open_rating(self) -> float:
        """No open screw gives the brief's pull on less, since a pull takes least on the largest disc."""
        at_the_pull, least = replace(self, duties=self.duties.heaviest), np.inf
        for blading in self.search.bladings:
            if not blading.ducted:
                largest = Propeller(
                    blading.reshaped(np.s_[:, None]), self._diameters[0], self._pitches(blading)
                )
                least = np.fmin.reduce(at_the_pull.loads(largest).brake_power, axis=None, initial=least)
        return least

    def survey(self, diameters: NDArray[Any] | None = None, *, ducted: bool | None = None) -> Trials:
        """Every member on a coarse grid of diameter and pitch, less those that cannot do a duty.

        `ducted` keeps it to those in a nozzle, or to the open ones.
        """
        diameter = (self._diameters if diameters is None else diameters)[:, None, None]
        families = [family for family in self._worked_together if ducted in (None, family[0].ducted)]
        return Trials.joined([self._trials(*each, diameter, self._pitches(each[0])) for each in families])

    def around(self, seeds: Trials) -> Trials:
        """The seeds, and a fine grid about each."""
        parts = [seeds]
        for blading, own in _grouped(seeds, self._worked_together):
            seed, diameter = self._nearby_diameters(own.diameter)
            pitch = own.pitch_ratio[seed, None]
            if self.search.pitch_of(blading) is None:
                pitch = (pitch + _NEARBY_PITCHES).round(3).clip(*blading.series.pitch_ratios)
            parts.append(
                self._trials(blading.reshaped(seed), own.member[seed], diameter[None, :, None], pitch)
            )
        return Trials.joined(parts)

    def by_family(self, trials: Trials) -> list[tuple[Blading, Trials]]:
        """The trials of each series, with a blading that has one element for each of them."""
        return _grouped(trials, self._families)

    def propeller(self, trials: Trials, position: int) -> Propeller:
        member = trials.member[position]
        blading, members = next(family for family in self._families if member <= family[1][-1])
        figures = trials.diameter[position], trials.pitch_ratio[position]
        return self.search.site.holding(Propeller(blading.reshaped(member - members[0]), *figures))

    def loads(self, propeller: Propeller) -> Load[OperatingPoint]:
        """One shaft's load at each duty, along a new first axis.

        A controllable pitch is the given one at the heaviest duty, and keeps that rpm at the others.
        """
        by_duty = (slice(None), *[None] * np.ndim(propeller.diameter))
        ship, duties, propeller = self.ship, self.duties, self.search.site.holding(propeller)
        margin = ship.model.ship.options.sea_margin
        demand = ship.demand(
            propeller, duties.speed[by_duty], margin, duties.pull[by_duty], duties.calm_resistance[by_duty]
        )
        load = ship.load(propeller, demand)
        if not self._pitch_varies:
            return load
        low, high = propeller.blading.series.pitch_ratios
        revs = np.asarray(load.point.revs)[-1]
        optimiser = Optimiser(
            propeller.blading, lambda _: Demand(demand.advance_speed, demand.thrust), ship.water
        )
        pitch = optimiser.for_both(propeller.diameter, revs).propeller.pitch_ratio
        nearest = np.where(optimiser.excess(propeller.diameter, revs, low) > 0, low, high)
        pitch = np.where(np.isnan(pitch), nearest, pitch)
        pitch[-1] = propeller.pitch_ratio
        return ship.load(replace(propeller, pitch_ratio=pitch), demand)

    def _trials(self, blading: Blading, members: NDArray[Any], diameter: Floats, pitch: Floats) -> Trials:
        """Over three axes, of which the members are the second and the pitches the third."""
        load = self.loads(Propeller(blading.reshaped(np.s_[:, None]), diameter, pitch))
        cavitation = np.fmax(self.search.site.burrill(load.point).ratio, 0.0)
        grid, duties = (members[:, None], diameter, pitch), len(self.duties.names)
        shape = np.broadcast(*grid).shape
        cavitation, revs, power = (
            _filled(part, (duties, *shape)).reshape(duties, -1)
            for part in (cavitation, load.point.revs, load.brake_power)
        )
        member, diameter, pitch = (_filled(part, shape).ravel() for part in grid)
        rating = (power / self.duties.allowed_share[:, None]).max(axis=0)
        return Trials(member, diameter, pitch, rating, cavitation, revs, power).where(np.isfinite(rating))

    def _pitches(self, blading: Blading) -> NDArray[Any]:
        """Those of the coarse grid."""
        (low, high), fixed = blading.series.pitch_ratios, self.search.pitch_of(blading)
        return np.arange(low, high + 1e-9, _PITCH_STEP) if fixed is None else np.array([fixed])

    def _nearby_diameters(self, diameters: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
        """Which of `diameters` each is near to, and the diameters of the fine grid."""
        if self.search.diameter is not None:
            return np.arange(diameters.size), diameters
        nearby = np.minimum((diameters[:, None] * _NEARBY_DIAMETERS).round(2), self._diameters[0])
        is_new = np.ones(nearby.shape, dtype=bool)
        is_new[:, 1:] = nearby[:, 1:] > nearby[:, :-1]
        return is_new.nonzero()[0], nearby[is_new]

    @property
    def _pitch_varies(self) -> bool:
        return self.controllable_pitch and len(self.duties.names) > 1

    @cached_property
    def _diameters(self) -> NDArray[Any]:
        """Those of the coarse grid, largest first."""
        if self.search.diameter is not None:
            return np.array([self.search.diameter])
        return _whole_millimetres(self.search.site.largest_diameter * _DIAMETER_SHARES)

    @cached_property
    def _least_disc_loadings(self) -> NDArray[Any]:
        ducted = [blading.ducted for blading, members in self._families for _ in members]
        return np.where(ducted, *_LEAST_DISC_LOADINGS)

    @cached_property
    def _families(self) -> list[_Family]:
        families, first = [], 0
        for blading in self.search.bladings:
            families.append((blading, first + np.arange(np.size(blading.blades))))
            first += np.size(blading.blades)
        return families

    @cached_property
    def _worked_together(self) -> list[_Family]:
        """The families, with the Ka series as one where every pitch is on the fine grid."""
        ka = [family for family in self._families if family[0].series.ducted]
        if not ka or self._pitch_varies or self.search.pitch_ratio is not None:
            return self._families
        nozzles = Nozzles.of([blading for blading, _ in ka]), np.concatenate([members for _, members in ka])
        return [*(family for family in self._families if not family[0].series.ducted), nozzles]


def _grouped(trials: Trials, families: list[_Family]) -> list[tuple[Blading, Trials]]:
    groups = []
    for blading, members in families:
        positions, within = (trials.member[:, None] == members).nonzero()
        if positions.size:
            groups.append((blading.reshaped(within), trials[positions]))
    return groups


def _filled(part: Floats, shape: tuple[int, ...]) -> NDArray[Any]:
    return np.asarray(part) if np.shape(part) == shape else np.full(shape, part)


def _whole_millimetres(length: Floats) -> NDArray[Any]:
    return np.floor(np.asarray(length) * 1000 + 1e-6) / 1000
