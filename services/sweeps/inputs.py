"""The inputs of some rows. Each distinct value is checked once by its own field, never once a row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import orjson
from marshmallow import ValidationError
from numpy.typing import NDArray

from services.sweeps.study import Axis, Study
from shared.notices import Fault, Notices
from shared.schemas.fields import Count, Quantities, Quantity, tidy
from shared.schemas.results import Json
from shared.schemas.section import faults_in
from shared.schemas.sweep_columns import kind_of
from shared.schemas.sweep_paths import Target, with_value

_SPREAD_ROWS = 30


@dataclass(frozen=True)
class Input:
    """One axis over some rows: row `i` has the value at `codes[i]`.

    `given` are the values as JSON, with None for "not given". `shown` are the same for the table:
    for a quantity, an array in the key's unit. `faults` are those of the values that the field refuses.
    """

    target: Target
    codes: NDArray[np.intp]
    given: Any
    shown: Any
    faults: dict[int, list[Fault]]

    @cached_property
    def doubted(self) -> list[int]:
        """The positions of the values that are written so that they draw a warning."""
        if isinstance(self.given, np.ndarray) or not isinstance(field := self.target.field, Quantity):
            return []
        notices = Notices()
        for at, value in enumerate(self.given):
            if isinstance(value, str) and at not in self.faults:
                field.warn_of_reading(value, str(at), notices)
        return [int(warning.field) for warning in notices.warnings]

    def value_in(self, row: int) -> Any:
        value = self.given[self.codes[row]]
        return value.item() if isinstance(value, np.generic) else value


@dataclass(frozen=True)
class Inputs:
    """Every axis over `rows`. Its methods count rows from the first of them."""

    study: Study
    rows: range
    axes: list[Input]

    @classmethod
    def of(cls, study: Study, rows: range) -> "Inputs":
        pairs = zip(study.axes, study.targets, strict=True)
        return cls(study, rows, [_input(axis, target, rows) for axis, target in pairs])

    @property
    def file_positions(self) -> NDArray[np.intp]:
        """In a batch, which of the file's rows each row comes from."""
        return self.study.file_position(np.arange(self.rows.start, self.rows.stop))

    def request(self, row: int) -> Json:
        request = self.study.base
        for axis in self.axes:
            if (value := axis.value_in(row)) is not None:
                request = with_value(request, axis.target.keys, value)
        return request

    def refused(self) -> Iterator[tuple[NDArray[np.intp], list[Fault]]]:
        """Each refused value, or unreadable row of a file, with the rows that it spoils."""
        if self.study.unread:
            for row, number in enumerate(self.rows):
                if faults := self.study.unread.get(str(self.study.file_position(number))):
                    yield np.array([row]), [Fault(**fault) for fault in faults]
        for axis in self.axes:
            if axis.faults:
                spoilt = np.flatnonzero(np.isin(axis.codes, list(axis.faults)))
                for rows in split_by(axis.codes[spoilt], spoilt):
                    yield rows, axis.faults[axis.codes[rows[0]]]


def spread_requests(study: Study) -> Iterator[Json]:
    """The requests of a few rows whose own values are sound: the middle, all over, and the ends."""
    for row in dict.fromkeys([*_spread_rows(study), 0, study.rows - 1]):
        inputs = Inputs.of(study, range(row, row + 1))
        if not any(inputs.refused()):
            yield inputs.request(0)


def _spread_rows(study: Study) -> Iterator[int]:
    """Each axis advances by an irrational share of its own, so that no two keep in step."""
    counts = {axis.stride: axis.count for axis in study.axes if axis.count > 1}
    for turn in range(_SPREAD_ROWS):
        yield sum(
            stride * int((0.5 + turn * 2 ** (order / (len(counts) + 1))) % 1 * count)
            for order, (stride, count) in enumerate(counts.items(), 1)
        )


def split_by(keys: NDArray[Any], rows: NDArray[np.intp]) -> list[NDArray[np.intp]]:
    """`rows` in groups of equal key, each in its first order."""
    order = np.argsort(keys, kind="stable")
    return np.split(rows[order], np.flatnonzero(np.diff(keys[order])) + 1) if len(rows) else []


def _input(axis: Axis, target: Target, rows: range) -> Input:
    positions, codes = axis.runs(rows)
    if axis.values is None:
        numbers = axis.spaced(positions)
        return Input(target, codes, numbers, numbers, _number_faults(target, numbers))
    given, renumbered = _distinct([axis.values[position] for position in positions.tolist()])
    codes = renumbered[codes]
    if not isinstance(target.field, Quantity):
        checked = [_check(target, value) for value in given]
        shown = [_label(target, value, loaded) for value, (loaded, _) in zip(given, checked, strict=True)]
        return Input(target, codes, given, shown, {at: bad for at, (_, bad) in enumerate(checked) if bad})
    numbers = np.array([value if type(value) in (int, float) else np.nan for value in given], dtype=float)
    faults = _number_faults(target, numbers)
    for at in np.flatnonzero(np.isnan(numbers)).tolist():
        loaded, refused = _check(target, given[at])
        if refused:
            faults[at] = refused
        elif loaded is not None:
            numbers[at] = tidy(np.ravel(loaded)[0] / target.field.unit.factor)
    return Input(target, codes, given, numbers, faults)


def _distinct(values: Sequence[Any]) -> tuple[list[Any], NDArray[np.intp]]:
    """Values of mixed types are told apart as JSON, since Python takes `True`, 1 and 1.0 for one."""
    keys = values if set(map(type, values)) <= {float, str} else list(map(orjson.dumps, values))
    distinct = dict(zip(keys, values, strict=True))
    codes = {key: code for code, key in enumerate(distinct)}
    return list(distinct.values()), np.fromiter(map(codes.__getitem__, keys), np.intp, len(keys))


def _number_faults(target: Target, numbers: NDArray[np.float64]) -> dict[int, list[Fault]]:
    """The bounds pick out the suspects at once; the field itself then judges each of those."""
    field: Any = target.field
    suspect = (numbers < field.low) | (numbers > field.high)
    if isinstance(field, Count):
        suspect |= numbers % 1 > 0
    typed = {at: numbers[at].item() for at in np.flatnonzero(suspect).tolist()}
    judged = {
        at: _check(target, int(x) if x.is_integer() and abs(x) < 1e15 else x)[1] for at, x in typed.items()
    }
    return {at: faults for at, faults in judged.items() if faults}


def _check(target: Target, value: Any) -> tuple[Any, list[Fault]]:
    if value is None:
        return None, []
    if isinstance(target.field, Quantities) and isinstance(value, list):
        return None, [Fault(target.path, "Give one value a row, not a list.")]
    try:
        return target.field.deserialize(value), []
    except ValidationError as error:
        return None, list(faults_in(error.messages, target.path))


def _label(target: Target, value: Any, loaded: Any) -> str | bool | None:
    if isinstance(loaded, str | bool):
        return loaded
    if value is None or kind_of(target.field) == "flag":
        return None
    return value if isinstance(value, str) else orjson.dumps(value).decode()
