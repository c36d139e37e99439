"""What is built: the gear ratios for an engine's torque and a ship's duty, and the speeds for a rating."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.catalogue import Gearbox
from shared.engine import HIGH_SPEED, LEAST_HIGH_SPEED, MEDIUM_SPEED, Engine
from shared.matching._service import Service
from shared.matching.equipment import is_of_a_size

DIRECT_DRIVE = 1.0
# A generic rating over the least that would do.
GENERIC_SPARE = 1.01
# The deepest among the built vessels: of tugs and pushers, and of ships that run free.
_DEEPEST_PULLING, _DEEPEST_FREE = 7.1, 6.1
# An azimuth drive reduces twice, to suit its engine. These are ratios to ask its maker for.
_AZIMUTH_RATIOS = np.round(np.geomspace(2.2, 12, 44), 2)
# A ratio this near to one of a box that will do is not worth a box still to be found.
_NEAR = 0.11
_STRONGEST = 3
_NEIGHBOURS = 8


@dataclass(frozen=True)
class Market:
    """`engines` and `gearboxes` are those that suit the `service`."""

    engines: tuple[Engine, ...]
    gearboxes: tuple[Gearbox, ...]
    service: Service
    azimuth: bool

    @staticmethod
    @lru_cache(maxsize=16)
    def of(
        engines: tuple[Engine, ...], gearboxes: tuple[Gearbox, ...], service: Service, azimuth: bool
    ) -> "Market":
        """From a whole catalogue's. It is kept, and with it each engine's ratios."""
        return Market(service.engines_among(engines), service.gearboxes_among(gearboxes), service, azimuth)

    @cached_property
    def ratios_for(self) -> Callable[[Engine], NDArray[Any]]:
        return lru_cache(maxsize=256)(self._ratios_for)

    def _ratios_for(self, engine: Engine) -> NDArray[Any]:
        """Those of the boxes that carry it, and others in wide gaps, as deep as its torque and duty allow."""
        if self.azimuth:
            return _AZIMUTH_RATIOS
        ratios, torques = self.ratios, self._torques
        if np.isfinite(torques).any():
            least = min(engine.power_per_revs, np.sort(torques[np.isfinite(torques)])[-_STRONGEST:][0])
            built = ratios[torques >= least]
            ratios = ratios[(ratios >= built.min()) & (ratios <= built.max())]
        usual = ratios <= (_DEEPEST_PULLING if self.service.pulls else _DEEPEST_FREE)
        ratios = np.unique(ratios[usual] if usual.any() else ratios)
        named = np.isin(ratios, self.listed_ratios_for(engine))
        near = (np.abs(ratios[:, None] / ratios[named] - 1) < _NEAR).any(axis=1)
        return ratios[named | ~near]

    def listed_ratios_for(self, engine: Engine) -> list[float]:
        """Those of the boxes that are known to carry it."""
        return [box.ratio for box in _carrying(engine, self.gearboxes)]

    def gearbox_for(self, engine: Engine, ratio: float) -> Gearbox:
        """The smallest that carries the engine at this ratio, or else one with no model."""
        boxes = (
            [] if self.azimuth else _carrying(engine, (box for box in self.gearboxes if box.ratio == ratio))
        )
        return min(boxes, key=lambda box: box.input_rating or box.max_power or 0, default=Gearbox(ratio))

    def speed_for(self, power: float) -> float:
        """The commonest among the listed engines nearest in power; above any high-speed one, medium."""
        high_speed = [engine.power for engine in self.engines if engine.revs >= LEAST_HIGH_SPEED]
        if power > max(high_speed, default=np.inf):
            return MEDIUM_SPEED
        nearest = sorted(self.engines, key=lambda engine: abs(math.log(engine.power / power)))[:_NEIGHBOURS]
        return Counter(engine.revs for engine in nearest).most_common(1)[0][0] if nearest else HIGH_SPEED

    @cached_property
    def ratios(self) -> NDArray[Any]:
        """One for each gearbox."""
        return np.array([box.ratio for box in self.gearboxes] or [1.0])

    @cached_property
    def _torques(self) -> NDArray[Any]:
        return np.array([box.input_rating or np.nan for box in self.gearboxes] or [np.nan])


def _carrying(engine: Engine, boxes: Iterable[Gearbox]) -> list[Gearbox]:
    return [box for box in boxes if (box.input_rating or box.max_power) and is_of_a_size(box, engine)]
