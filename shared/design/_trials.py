"""Trial propellers, and their loads at each duty of a brief."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Trials:
    """The trials lie along the last axis of each array.

    `cavitation`, `revs` and `power` have a first axis of duties. `power` is brake power. `cavitation` is
    the loading over its limit, and 0 where there is no limit. `rating` is that of the least engine that
    would do every duty, margin included, if its match were perfect.
    """

    member: NDArray[Any]
    diameter: NDArray[Any]
    pitch_ratio: NDArray[Any]
    rating: NDArray[Any]
    cavitation: NDArray[Any]
    revs: NDArray[Any]
    power: NDArray[Any]

    def __len__(self) -> int:
        return self.member.size

    def __getitem__(self, positions: NDArray[Any] | list[int]) -> "Trials":
        return Trials(*(column.take(positions, axis=-1) for column in vars(self).values()))

    def where(self, wanted: NDArray[Any]) -> "Trials":
        positions = wanted.nonzero()[0]
        return self if positions.size == len(self) else self[positions]

    @classmethod
    def joined(cls, parts: Sequence["Trials"]) -> "Trials":
        if len(parts) == 1:
            return parts[0]
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(*(np.concatenate(column, axis=-1) for column in columns))

    def least_of_its_member(self, cost: NDArray[Any]) -> NDArray[Any]:
        least = np.full(self.member.max() + 1, np.inf)
        np.minimum.at(least, self.member, cost)
        return least[self.member]

    def best_of_each_member(self, cost: NDArray[Any], most: int) -> NDArray[Any]:
        """The position of each member's cheapest trial, cheapest member first."""
        # Backwards, so that the first of a member's equals is the one that stays.
        tied = (cost == self.least_of_its_member(cost)).nonzero()[0][::-1]
        firsts = dict(zip(self.member[tied].tolist(), tied.tolist(), strict=True))
        return np.array(sorted(firsts.values(), key=lambda at: (cost[at], self.member[at]))[:most])
