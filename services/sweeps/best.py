"""The best rows of a table that is never held whole: the leaders of each chunk, and then theirs.

A candidate is one row of an array: its row number, then each objective, signed so that less is better.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from services.sweeps.study import Study
from shared.notices import OK
from shared.schemas.results import Json
from shared.schemas.sweep_columns import ROW, STATUS

Candidates = NDArray[np.float64]

# Past this many rows a front is thinned as it grows, so that its memory stays bounded.
_LARGEST_FRONT = 250_000
_SAMPLE_STRIDE = 61
_CHAMPIONS = 10


def deciding_columns(study: Study) -> list[str]:
    return [ROW, STATUS, *(use["column"] for use in (*study.objectives, *study.where))]


def eligible_in(frame: pl.DataFrame, study: Study) -> pl.Series:
    """Which rows have an answer, meet `where`, and have a value for each objective."""
    eligible = frame[STATUS] == OK
    for limit in study.where:
        for condition in _conditions(frame[limit["column"]], limit):
            eligible &= condition.fill_null(False)
    for objective in study.objectives:
        eligible &= frame[objective["column"]].is_not_null()
    return eligible


def leaders_of(frame: pl.DataFrame, eligible: pl.Series, study: Study) -> Candidates:
    if not study.best_count:
        return np.empty((0, 1))
    signed = [
        frame[objective["column"]].cast(pl.Float64) * (1 if objective["goal"] == "minimise" else -1)
        for objective in study.objectives
    ]
    columns = [column.filter(eligible).to_numpy() for column in (frame[ROW], *signed)]
    return _narrowed(np.column_stack(columns).astype(float, copy=False), study.best_count)


class Leaders:
    """The best of all the candidates added so far. `complete` is False once a front has been thinned."""

    def __init__(self, study: Study) -> None:
        self._count, self._width = study.best_count, 1 + len(study.objectives)
        self._held = [np.empty((0, self._width))]
        self._unsorted = 0
        self.complete = True

    def add(self, candidates: Any) -> None:
        self._held.append(np.reshape(candidates, (-1, self._width)))
        self._unsorted += len(self._held[-1])
        if self._unsorted > _LARGEST_FRONT:
            self.rows()

    def rows(self) -> Candidates:
        """In order of the first objective, then of the next, and last of the row number."""
        kept = _narrowed(np.concatenate(self._held), self._count)
        if len(kept) > _LARGEST_FRONT:
            kept, self.complete = thinned(kept, _LARGEST_FRONT // 2), False
        self._held, self._unsorted = [kept], 0
        return kept


def thinned(front: Candidates, most: int) -> Candidates:
    """`most` rows spread evenly along a sorted front, with the best of each objective among them."""
    if len(front) <= most:
        return front
    extremes = list(dict.fromkeys(front[:, 1:].argmin(axis=0).tolist()))[:most]
    others = np.delete(np.arange(len(front)), extremes)
    spread = np.linspace(0, len(others) - 1, most - len(extremes) + 2)[1:-1].round().astype(int)
    return front[np.union1d(extremes, others[spread]).astype(int)]


def _narrowed(candidates: Candidates, count: int) -> Candidates:
    scores = candidates[:, 1:]
    if scores.shape[1] > 1:
        return _front(_without_the_plainly_beaten(candidates))
    if scores.shape[1] and len(scores) > count:
        candidates = candidates[scores[:, 0] <= np.partition(scores[:, 0], count - 1)[count - 1]]
    return _in_order(candidates)[:count]


def _front(candidates: Candidates) -> Candidates:
    import moocore  # It takes a while to import, and most sweeps have no front.

    if len(candidates) > 1:
        candidates = candidates[moocore.is_nondominated(candidates[:, 1:], keep_weakly=True)]
    return _in_order(candidates)


def _without_the_plainly_beaten(candidates: Candidates) -> Candidates:
    """A few rows from the front of a sample beat most others, which spares the sorting of those."""
    if len(candidates) < 10 * _SAMPLE_STRIDE:
        return candidates
    columns = np.ascontiguousarray(candidates.T)
    for champion in thinned(_front(candidates[::_SAMPLE_STRIDE]), _CHAMPIONS)[:, 1:, np.newaxis]:
        beaten = (columns[1:] >= champion).all(axis=0) & (columns[1:] > champion).any(axis=0)
        columns = columns.compress(~beaten, axis=1)
    return columns.T


def _in_order(candidates: Candidates) -> Candidates:
    return candidates[np.lexsort([candidates[:, 0], *candidates.T[:0:-1]])]


def _conditions(cells: pl.Series, limit: Json) -> Iterator[pl.Series]:
    if "min" in limit:
        yield cells.cast(pl.Float64) >= limit["min"]
    if "max" in limit:
        yield cells.cast(pl.Float64) <= limit["max"]
    if "equals" in limit:
        yield _holds(cells, limit["equals"])
    if "is_not" in limit:
        yield ~_holds(cells, limit["is_not"])


def _holds(cells: pl.Series, value: str | float) -> pl.Series:
    if isinstance(value, str):
        return cells.cast(pl.String).str.to_lowercase().eq_missing(value.lower())
    return cells.cast(pl.Float64).eq_missing(float(value))
