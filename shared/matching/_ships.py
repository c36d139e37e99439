"""Many ships in one match. They lie along the last axis of every array, where one ship has a length of 1."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.notices import Notice


def per_ship(values: NDArray[Any]) -> Any:
    """Without the ships' axis, where there is one value for all of them."""
    return values[..., 0][()] if values.shape[-1] == 1 else values


def stacked(figures: list[Floats]) -> NDArray[Any]:
    """Figures that are each one value or one a ship, as (figure, ship)."""
    return np.array(np.broadcast_arrays(*figures)).reshape(len(figures), -1)


def by_ship(notice: Notice) -> Notice:
    """A notice about several points of each ship, with the figures of each ship's last point concerned."""
    if all(np.ndim(each) < 2 for each in (notice.where, *notice.values.values())):
        return notice
    where, *columns = (
        each.reshape(-1, each.shape[-1])
        for each in np.broadcast_arrays(notice.where, *notice.values.values())
    )
    last = len(where) - 1 - where[::-1].argmax(axis=0), np.arange(where.shape[1])
    values = {name: column[last] for name, column in zip(notice.values, columns, strict=True)}
    return replace(notice, where=where[last], values=values)
