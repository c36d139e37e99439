"""The smallest engine that meets the brief, with the propeller and gear ratio that let it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from shared.design._market import DIRECT_DRIVE, GENERIC_SPARE
from shared.design._pairing import MOST_USAGE, Pairing, contenders, excess_over_limits, pair
from shared.design._space import DesignSpace
from shared.design._trials import Trials
from shared.design.machinery import Machinery
from shared.engine import Engine
from shared.matching.equipment import MOST_OVERSIZE, generic_engine
from shared.notices import Refusal

# Where no propeller keeps the limits, this much over the least excess is traded for efficiency.
_NEAR_THE_LEAST_EXCESS = 1.03
# An engine whose usage on the coarse grid is above this is passed over: the fine grid gains less.
_MOST_COARSE_USAGE = 1.15
# Likewise for the power needed over its rating. The rest of the gain is in the match to the engine.
_MOST_COARSE_POWER = 1.04
_MOST_RESIZINGS = 3


@dataclass(frozen=True)
class EngineSearch:
    """The search over the engines on offer.

    For each engine that may do, the best `finalists` among the members of the series go on to a fine grid.
    With `ducted`, only propellers in a nozzle compete.
    """

    space: DesignSpace
    machinery: Machinery
    finalists: int
    ducted: Literal[True] | None = None
    # By their seeds, which engines of about one rating often share.
    _fine_grids: dict[frozenset[object], Trials] = field(default_factory=dict, init=False)

    def choose(self) -> Pairing:
        """The smallest engine that meets the brief, with its trials; where none does, the nearest."""
        if pairing := self._smallest_that_does(np.inf):
            return pairing
        nearest = self.machinery.engines if self.machinery.own_engines else [self.least_engine[0]]
        pairings = (self._refined(self._coarse_grid[0], engine) for engine in nearest)
        return min(pairings, key=lambda pairing: pairing.cost.min())

    def choose_below(self, power: float) -> Pairing | None:
        """The same choice, if it is of less than this power, meets the brief and keeps every limit."""
        return self._smallest_that_does(power) if len(self._survey) and self._coarse_grid[1] == 1 else None

    def with_rivals(self, engine: Engine) -> Pairing:
        """The chosen engine with the finalists among all members, even those that it cannot drive."""
        survey = self._coarse_grid[0]
        if self.ducted:
            survey = Trials.joined([self.space.survey(ducted=False), survey])
        return self._refined(survey, engine)

    @cached_property
    def least_engine(self) -> tuple[Engine, float, bool]:
        """The smallest generic engine, its gear ratio, and whether it turns fast enough for the brief."""
        machinery, market = self.machinery, self.machinery.market
        power, revs, attainable = self._least_rating_at(self._revs_on_offer)
        speed = None if market is None else market.speed_for(power)
        if machinery.own_ratios is not None:
            return *generic_engine(power, revs, machinery.own_ratios.tolist(), speed), attainable
        if speed is None:
            ratios = np.append(machinery.market_ratios, DIRECT_DRIVE)
            return *generic_engine(power, revs, ratios.tolist()), attainable
        ratios = machinery.market_ratios_for(Engine("", power, speed))
        # A speed and a ratio that are built may take a greater engine, for which fewer ratios are.
        for _ in range(_MOST_RESIZINGS if self._revs_on_offer is None else 0):
            geared_power, geared_revs, fast_enough = self._least_rating_at(np.sort(speed / ratios))
            if not fast_enough:
                ratios = np.append(ratios, DIRECT_DRIVE)
                break
            power, revs = geared_power, geared_revs
            built = machinery.market_ratios_for(Engine("", power, speed))
            if speed / revs <= built[-1] * (1 + 1e-9):
                break
            ratios = built
        return *generic_engine(power, revs, ratios.tolist(), speed), attainable

    def _least_rating_at(self, offered: NDArray[Any] | None) -> tuple[float, float, bool]:
        """The least rating, the propeller's speed at it, and whether any of `offered` is fast enough."""
        trials, allowed_share = self._within_limits, self.space.duties.allowed_share[:, None]
        site, (rated_revs, attainable) = self.space.search.site, _rated_revs(trials, offered)
        torque = (trials.power / trials.revs).max(axis=0)
        rating = np.maximum(trials.rating, torque * rated_revs)
        rating = np.maximum(rating, self.space.least_rating(trials))
        clear = attainable & (excess_over_limits(trials, rated_revs, site) <= self._coarse_grid[1])
        usable = clear if clear.any() else attainable
        best = int(
            np.where(usable, rating, np.inf).argmin() if usable.any() else trials.revs.max(axis=0).argmin()
        )
        revs, power = rated_revs[best], rating[best] * GENERIC_SPARE
        if self._revs_on_offer is None and site.clearance is None:
            # The margin's spare torque lets the rated speed rise to where the propeller curve meets MCR.
            through_mcr = (trials.revs[:, best] / np.cbrt(allowed_share[:, 0])).max()
            revs = max(revs, min(through_mcr, rating[best] / torque[best]))
        if not self.machinery.own_engines and power < self.machinery.least_power:
            # The same propeller takes the larger engine's power further up its curve.
            revs *= np.cbrt(self.machinery.least_power / power) if self._revs_on_offer is None else 1
            power = self.machinery.least_power
        if offered is not None:
            revs = offered[offered <= revs * (1 + 1e-9)].max()
        return power, revs, bool(attainable[best])

    def _smallest_that_does(self, below: float) -> Pairing | None:
        for equals in self._engines_by_size():
            if equals[0].power >= below:
                break
            if good := list(filter(None, map(self._if_it_does, _unlike(equals)))):
                return min(good, key=lambda pairing: round(pairing.cost.min(), 2))
        return None

    def _engines_by_size(self) -> Iterator[list[Engine]]:
        """Those of each rating that may do, and last a generic one, unless the request has its own."""
        machinery, least = self.machinery, self._within_limits.rating.min(initial=np.inf)
        engines = sorted(machinery.engines, key=lambda engine: engine.power)
        large_enough = [engine for engine in engines if engine.power >= machinery.least_power]
        if machinery.own_engines:
            large_enough = large_enough or engines[::-1]
        for power, equals in groupby(large_enough, key=lambda engine: engine.power):
            # The least engine has at least that rating, so it seldom needs to be found.
            may_be_oversize = not machinery.own_engines and power > least * MOST_OVERSIZE
            if may_be_oversize and power > self.least_engine[0].power * MOST_OVERSIZE:
                break
            if power * _MOST_COARSE_POWER >= least:
                yield list(equals)
        if not machinery.own_engines:
            yield [self.least_engine[0]]

    def _if_it_does(self, engine: Engine) -> Pairing | None:
        """The engine paired with those trials of a fine grid that are within its power, if any then does."""
        near = self._within_limits.where(self._within_limits.rating <= engine.power * _MOST_COARSE_USAGE)
        if len(near) == 0 or self._ratios_for(engine).size == 0:
            return None
        coarse = self._pair(near, engine)
        if coarse.usage.min() > _MOST_COARSE_USAGE:
            return None
        if self.space.search.site.clearance is not None:
            # The clearance depends on the gear ratio, so a member's best may then be none of those near.
            coarse = self._pair(self._coarse_grid[0], engine)
        fine = self._fine_grid(coarse)
        fine = fine.where(
            (fine.rating <= engine.power) & (fine.cavitation.max(axis=0) <= self._coarse_grid[1])
        )
        pairing = self._pair(fine, engine) if len(fine) else None
        return pairing if pairing and pairing.meets_brief else None

    def _refined(self, survey: Trials, engine: Engine) -> Pairing:
        site, tolerated = self.space.search.site, self._coarse_grid[1]
        fine = self._fine_grid(self._pair(contenders(survey, site, tolerated), engine))
        return self._pair(fine, engine)

    def _fine_grid(self, coarse: Pairing) -> Trials:
        """Around each finalist."""
        seeds = coarse.trials[coarse.trials.best_of_each_member(coarse.cost, self.finalists)]
        key = frozenset(zip(seeds.member, seeds.diameter, seeds.pitch_ratio, strict=True))
        if key not in self._fine_grids:
            self._fine_grids[key] = self.space.around(seeds)
        return self._fine_grids[key]

    def _pair(self, trials: Trials, engine: Engine) -> Pairing:
        space = self.space
        ratios, tolerated = self._ratios_for(engine), self._coarse_grid[1]
        return pair(trials, engine, ratios, space, tolerated, free_ratio=self.machinery.own_ratios is None)

    def _ratios_for(self, engine: Engine) -> NDArray[Any]:
        """The gear ratios on offer for this engine, in rising order."""
        machinery, revs = self.machinery, self.space.search.revs
        if engine.generic and not machinery.own_engines and engine is self.least_engine[0]:
            return np.array([self.least_engine[1]])
        if machinery.own_ratios is not None:
            return np.unique(machinery.own_ratios)
        if revs is None:
            return machinery.market_ratios_for(engine)
        ratios = np.unique(np.round(engine.revs / np.asarray(revs), 4))
        if machinery.own_engines:
            return ratios[ratios >= 1] if ratios[-1] >= 1 else np.array([DIRECT_DRIVE])
        return ratios[(ratios >= 1) & (ratios <= machinery.market_ratios_for(engine)[-1])]

    @cached_property
    def _revs_on_offer(self) -> NDArray[Any] | None:
        """The propeller's possible speeds at rated engine speed; None where a generic engine frees them."""
        if self.machinery.own_engines:
            return np.unique(np.hstack([e.revs / self._ratios_for(e) for e in self.machinery.engines]))
        revs = self.space.search.revs
        return None if revs is None or self.machinery.own_ratios is not None else np.unique(revs)

    def _excess(self, trials: Trials) -> NDArray[Any]:
        rated_revs, _ = _rated_revs(trials, self._revs_on_offer)
        # A generic engine's speed is rounded up, which the clearance must allow for.
        return excess_over_limits(trials, rated_revs / MOST_USAGE**2, self.space.search.site)

    @cached_property
    def _survey(self) -> Trials:
        return self.space.survey(ducted=self.ducted)

    @cached_property
    def _coarse_grid(self) -> tuple[Trials, float]:
        """The coarse grid, and the excess over the limits that has to be tolerated: 1 if they can be kept."""

        def usable_excess(trials: Trials) -> NDArray[Any]:
            _, attainable = _rated_revs(trials, self._revs_on_offer)
            return np.where(attainable | ~attainable.any(), self._excess(trials), np.inf)

        trials = self._survey
        if len(trials) == 0:
            raise Refusal.of(
                "propeller",
                "No candidate's open-water data cover every duty of the brief. Gawn-Burrill has none at the "
                "bollard, Ka4-55/19A none above an advance ratio of 0.5, and a table none beyond its rows.",
            )
        excess = usable_excess(trials)
        if excess.min() > 1:
            trials = Trials.joined([trials, self.space.around(trials[trials.best_of_each_member(excess, 3)])])
            excess = usable_excess(trials)
        if excess.min() <= 1:
            return trials, 1.0
        # The very least excess may lie at a hopeless efficiency. Take it only while it is cheap in power.
        nearest = (excess * trials.power.max(axis=0) ** 2).argmin()
        return trials, float(excess[nearest]) * _NEAR_THE_LEAST_EXCESS

    @cached_property
    def _within_limits(self) -> Trials:
        trials, tolerated = self._coarse_grid
        return trials.where(self._excess(trials) <= tolerated)


def _unlike(engines: list[Engine]) -> Iterable[Engine]:
    """Of engines that would take the same propeller, only the first. The most frugal come first."""
    firsts: dict[object, Engine] = {}
    for engine in sorted(engines, key=lambda engine: engine.sfoc or np.inf):
        key = engine.revs, engine.envelope, engine.power_per_revs, engine.cylinders
        firsts.setdefault(engine if engine.sfoc_map else key, engine)
    return firsts.values()


def _rated_revs(trials: Trials, offered: NDArray[Any] | None) -> tuple[NDArray[Any], NDArray[Any]]:
    """The lowest of the `offered` speeds that each trial can do its duties at, and whether there is one."""
    needed = trials.revs.max(axis=0) / MOST_USAGE
    if offered is None:
        return needed, np.ones(len(trials), dtype=bool)
    return offered[np.minimum(np.searchsorted(offered, needed), offered.size - 1)], needed <= offered[-1]
