"""The propellers that a designer may choose from, each worked out at every duty of the brief.

None of this depends on the engine, so it is done once and every engine is then tried against it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.design._duties import Duties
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
_NEARBY_PITCHES = np.linspace(-0.09, 0.09, 37)


@dataclass(frozen=True)
class Trials:
    """Trial propellers, along the last axis of each array, and their loads at each duty.

    `cavitation`, `revs` and `power` have a first axis of duties. `power` is brake power. `cavitation` is
    the loading over its limit, and 0 where there is no limit.
    """

    member: NDArray[Any]
    diameter: NDArray[Any]
    pitch_ratio: NDArray[Any]
    cavitation: NDArray[Any]
    revs: NDArray[Any]
    power: NDArray[Any]

    def __len__(self) -> int:
        return self.member.size

    def __getitem__(self, index: Any) -> "Trials":
        return Trials(*(getattr(self, column.name)[..., index] for column in fields(self)))

    @classmethod
    def joined(cls, parts: Sequence["Trials"]) -> "Trials":
        return cls(*(np.concatenate([getattr(part, c.name) for part in parts], axis=-1) for c in fields(cls)))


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
        ducted = np.concatenate(
            [np.full(members.size, blading.ducted) for blading, members in self._families]
        )
        return np.where(ducted, *_LEAST_DISC_LOADINGS)[trials.member] * np.pi / 4 * trials.diameter**2

    def least_power(self) -> float:
        """Of all the engines, by the coarse grid and whatever the limits; NaN if nothing will do."""
        ratings = (self.survey().power / self.duties.allowed_share[:, None]).max(axis=0)
        return float(ratings.min()) * self.ship.propulsion.screws if ratings.size else np.nan

    def survey(self, diameters: NDArray[Any] | None = None) -> Trials:
        """Every member on a coarse grid of diameter and pitch, less those that cannot do a duty."""
        if diameters is None and self.search.diameter is not None:
            diameters = np.array([self.search.diameter])
        elif diameters is None:
            diameters = _whole_millimetres(self.search.site.largest_diameter * _DIAMETER_SHARES)
        parts = []
        for blading, members in self._families:
            low, high = blading.series.pitch_ratios
            fixed = self.search.pitch_of(blading)
            pitches = np.arange(low, high + 1e-9, _PITCH_STEP) if fixed is None else np.array([fixed])
            parts.append(self._trials(blading, members, diameters[None, :, None], pitches[None, None, :]))
        return Trials.joined(parts)

    def around(self, seeds: Trials) -> Trials:
        """The seeds, and a fine grid about each."""
        parts = [seeds]
        for blading, own in self.by_family(seeds):
            diameter, pitch = own.diameter[:, None, None], own.pitch_ratio[:, None, None]
            if self.search.diameter is None:
                nearby = np.round(diameter * _NEARBY_DIAMETERS[:, None], 2)
                diameter = np.minimum(nearby, _whole_millimetres(self.search.site.largest_diameter))
            if self.search.pitch_of(blading) is None:
                pitch = np.clip(np.round(pitch + _NEARBY_PITCHES, 3), *blading.series.pitch_ratios)
            parts.append(self._trials(blading, own.member, diameter, pitch))
        return Trials.joined(parts)

    def by_family(self, trials: Trials) -> list[tuple[Blading, Trials]]:
        """The trials of each series, with a blading that has one element for each of them."""
        groups = [
            (blading, members, trials[np.isin(trials.member, members)]) for blading, members in self._families
        ]
        return [
            (blading.reshaped(own.member - members[0]), own) for blading, members, own in groups if len(own)
        ]

    def loads(self, propeller: Propeller) -> Load[OperatingPoint]:
        """One shaft's load at each duty, along a new first axis.

        A controllable pitch is the given one at the heaviest duty, and keeps that rpm at the others.
        """
        by_duty = (slice(None), *[None] * np.ndim(propeller.diameter))
        ship, duties, propeller = self.ship, self.duties, self.search.site.holding(propeller)
        margin = ship.model.ship.options.sea_margin
        demand = ship.demand(
            propeller, duties.speed[by_duty], margin, duties.pull[by_duty], self._calm_resistance[by_duty]
        )
        load = ship.load(propeller, demand)
        if not self.controllable_pitch or len(duties.names) == 1:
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
        load = self.loads(Propeller(blading.reshaped(np.s_[:, None, None]), diameter, pitch))
        cavitation = np.fmax(self.search.site.burrill(load.point).ratio, 0.0)
        shape = np.broadcast_shapes((members.size, 1, 1), np.shape(diameter), np.shape(pitch))
        duties = len(self.duties.names)
        trials = Trials(
            *(np.broadcast_to(part, shape).ravel() for part in (members[:, None, None], diameter, pitch)),
            *(
                np.broadcast_to(part, (duties, *shape)).reshape(duties, -1)
                for part in (cavitation, load.point.revs, load.brake_power)
            ),
        )
        works = np.isfinite(trials.power).all(axis=0)
        return trials if works.all() else trials[works]

    @cached_property
    def _calm_resistance(self) -> NDArray[Any]:
        return np.asarray(self.ship.model.total(self.duties.speed))

    @cached_property
    def _families(self) -> list[tuple[Blading, NDArray[Any]]]:
        ends = np.cumsum([np.size(blading.blades) for blading in self.search.bladings])
        return [
            (blading, np.arange(end - np.size(blading.blades), end))
            for blading, end in zip(self.search.bladings, ends, strict=True)
        ]


def _whole_millimetres(length: Floats) -> NDArray[Any]:
    return np.floor(np.asarray(length) * 1000 + 1e-6) / 1000
