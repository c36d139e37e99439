"""Trial propellers paired with one engine: the best gear ratio for each, and how well the pair does."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.design._space import DesignSpace
from shared.design._trials import Trials
from shared.economics.consumption import specific_consumption
from shared.engine import Engine
from shared.notices import Notices
from shared.propeller.candidates import Installation

# A design keeps this little in hand, so that matching, which solves afresh, agrees with it.
MOST_USAGE = 0.999

# Preferences, not physics: 1 % of reserve is given up for 5 % of mean power, or for 3 % of loading over
# the cavitation limit at full power.
_FUEL_WEIGHT = 0.2
_CAVITATION_WEIGHT = 1 / 3
# Likewise for a ratio lower by a fifth, whose gearbox and shaft are lighter.
_GEAR_WEIGHT = 0.05
# And 5 % for a number of blades that does not divide that of the cylinders.
_RESONANCE_COST = 1.05

_COST_OF_FALLING_SHORT = 1e3
_COST_OF_BREAKING_A_LIMIT = 1e6


@dataclass(frozen=True)
class Pairing:
    """One engine with many trial propellers, each at its best gear ratio.

    `usage` is the share of the engine that a trial's hardest duty takes, margin included; it meets the
    brief up to `MOST_USAGE`. `excess` is its worst ratio to the cavitation and clearance limits. `cost`
    orders the trials: within those limits first, then meeting the brief, then by the least reserve over any
    duty.
    """

    engine: Engine
    trials: Trials
    gear_ratio: NDArray[Any]
    usage: NDArray[Any]
    excess: NDArray[Any]
    cost: NDArray[Any]

    @property
    def best(self) -> int:
        return int(self.cost.argmin())

    @property
    def meets_brief(self) -> bool:
        return bool(self.cost.min() < _COST_OF_FALLING_SHORT)


def excess_over_limits(trials: Trials, rated_revs: NDArray[Any], site: Installation) -> NDArray[Any]:
    """Each trial's worst ratio to the cavitation limit and to the stern's clearance."""
    cavitation = trials.cavitation.max(axis=0)
    if site.clearance is None:
        return cavitation
    return np.maximum(cavitation, site.clearance.usage(rated_revs, trials.diameter))


def pair(
    trials: Trials,
    engine: Engine,
    ratios: NDArray[Any],
    space: DesignSpace,
    tolerated: float,
    *,
    free_ratio: bool,
) -> Pairing:
    """The engine with each trial, at the best of the sorted `ratios`.

    `tolerated` is the excess over the limits that counts as within them.
    """
    allowed_share, site = space.duties.allowed_share[:, None], space.search.site
    ratio = ratios.take(_ratios_worth_trying(trials, engine, ratios, allowed_share), mode="clip")
    engine_revs = trials.revs * ratio[:, None]
    revs_share, limit_share = engine_revs / engine.revs, trials.power / engine.limit(engine_revs)
    # Along a propeller curve power goes with rpm cubed and with torque to the power 1.5. In these terms
    # each limit is the share that the duty takes of the power at which the curve meets that limit.
    share = np.maximum(revs_share * revs_share * revs_share, limit_share * np.sqrt(limit_share))
    usage = np.maximum(
        share.max(axis=1), np.maximum(trials.rating, space.least_rating(trials)) / engine.power
    )
    excess = np.full(usage.shape, excess_over_limits(trials, engine.revs / ratio, site))
    preferences = _preferences(trials, share, engine, engine_revs) * _for_resonance(
        space.blades[trials.member], engine
    )
    balance = np.minimum(
        (share / allowed_share).max(axis=1) * preferences * (ratio**_GEAR_WEIGHT if free_ratio else 1),
        _COST_OF_FALLING_SHORT * MOST_USAGE,
    )
    cost = (
        balance
        + _COST_OF_FALLING_SHORT * (usage > MOST_USAGE)
        + _COST_OF_BREAKING_A_LIMIT * excess * (excess > tolerated)
    )
    chosen = cost.argmin(axis=0), np.arange(len(trials))
    return Pairing(engine, trials, ratio[chosen], usage[chosen], excess[chosen], cost[chosen])


def contenders(trials: Trials, site: Installation, tolerated: float) -> Trials:
    """Less those that cavitate so much more than their member's best that no engine would prefer them."""
    if site.clearance is not None:
        return trials
    cavitation = trials.cavitation.max(axis=0)
    penalty = _COST_OF_BREAKING_A_LIMIT * cavitation * (cavitation > tolerated)
    return trials.where(penalty <= trials.least_of_its_member(penalty) + 2 * _COST_OF_FALLING_SHORT)


def _preferences(
    trials: Trials, share: NDArray[Any], engine: Engine, engine_revs: NDArray[Any]
) -> NDArray[Any]:
    """A factor on the cost that settles near ties: for less fuel at every duty, and for clear blades."""
    fuel = trials.power / engine.power
    if engine.sfoc_map:
        at_duty, rated = (
            specific_consumption(engine, power, Notices(), revs=revs)
            for power, revs in (
                (np.minimum(trials.power, engine.power), engine_revs),
                (engine.power, engine.revs),
            )
        )
        fuel = fuel * at_duty / rated
    power_factor = np.exp(_FUEL_WEIGHT * np.log(fuel).sum(axis=-2) / len(trials.power))
    # Opened up to the engine's limit, a propeller's loading nears its limit about in step with rpm.
    at_full_power = (trials.cavitation / np.cbrt(np.minimum(share, 1))).max(axis=1)
    return power_factor * (1 + _CAVITATION_WEIGHT * np.maximum(at_full_power - 1, 0))


def _for_resonance(blades: NDArray[Any], engine: Engine) -> Floats:
    """A factor on the cost of blades whose number divides the engine's cylinders."""
    return np.where(engine.cylinders % blades == 0, _RESONANCE_COST, 1.0) if engine.cylinders else 1.0


def _ratios_worth_trying(
    trials: Trials, engine: Engine, ratios: NDArray[Any], allowed_share: NDArray[Any]
) -> NDArray[Any]:
    """The highest ratio at which the engine turns fast enough, and the two around the best balance."""
    if ratios.size <= 3:
        return np.arange(ratios.size)[:, None].repeat(len(trials), axis=1)
    torque = max(power / revs for revs, power in engine.envelope[1:])
    # At a ratio i the rpm limit is used by `fast` x i^3, and the torque limit by `heavy` / i^1.5.
    fast = ((trials.revs / engine.revs) ** 3 / allowed_share).max(axis=0)
    heavy = ((trials.power / (trials.revs * torque)) ** 1.5 / allowed_share).max(axis=0)
    above = ratios.searchsorted((heavy / fast) ** (1 / 4.5))
    highest = ratios.searchsorted(engine.revs * MOST_USAGE / trials.revs.max(axis=0)) - 1
    return np.array([highest, above - 1, above])
