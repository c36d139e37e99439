"""A sweep or a batch as it is stored with its job: a base request, and the inputs that vary over rows."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from services.spreadsheets.sheets import column_letters
from shared.schemas.calculation import Calculation
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import Json
from shared.schemas.section import instance
from shared.schemas.sweep_columns import ROW, STATUS, WARNINGS, Kind, RowForm, kind_of, row_form
from shared.schemas.sweep_paths import Target, locate, with_value

METHOD_PATH = "resistance.method"
# In a batch, the method that each row was computed by.
METHOD_COLUMN = "resistance_method"
SUMMARY_PREFIX = "summary."

_SIGNIFICANT_DIGITS = 13


@dataclass(frozen=True)
class Axis:
    """`count` values of one field, each kept for `stride` rows: listed, or evenly spaced over `span`.

    The columns of a batch are axes that all have one stride, so that they move together.
    """

    path: str
    count: int
    stride: int = 1
    values: list[Any] | None = None
    span: Sequence[float] = ()
    header: str | None = None

    def runs(self, rows: range) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The positions along the axis that `rows` visit, and for each row the index of its own."""
        first, last = rows.start // self.stride, (rows.stop - 1) // self.stride
        visited = np.arange(first, first + min(last - first + 1, self.count)) % self.count
        turns = np.tile(np.arange(len(visited)), (last - first) // len(visited) + 1)[: last - first + 1]
        if self.stride == 1:
            return visited, turns
        lengths = np.full(len(turns), self.stride)
        lengths[0] -= rows.start % self.stride
        lengths[-1] -= -rows.stop % self.stride
        return visited, np.repeat(turns, lengths)

    def spaced(self, positions: NDArray[np.intp]) -> NDArray[np.float64]:
        """The values at `positions`, as one would type them: 0.3, never 0.30000000000000004."""
        first, last = self.span
        values = first + (last - first) * (positions / max(self.count - 1, 1))
        size = max(abs(first), abs(last), 1e-200)
        rounded = np.round(values, _SIGNIFICANT_DIGITS - math.ceil(math.log10(size)))
        return np.clip(rounded, min(first, last), max(first, last))


@dataclass(frozen=True)
class Study:
    """`shown` are the result columns that the user gets; those that pick `best` are computed too.

    A batch has `row_numbers`, the file's own, and in `unread` the faults of its rows by position. With
    `across` those are the file's columns. `doubted` has the positions that each warning of the reader
    concerns, and `carried` the `column`, `header` and `texts` of each column that gives no field.
    `warnings` and `assumptions` are what planning had to say. `posted` is a sweep's body, less its base.
    """

    calculation: str
    base: Json
    axes: list[Axis]
    name: str | None = None
    across: bool = False
    doubted: dict[str, list[int]] = field(default_factory=dict)
    carried: list[Json] = field(default_factory=list)
    posted: Json | None = None
    shown: list[str] = field(default_factory=list)
    where: list[Json] = field(default_factory=list)
    objectives: list[Json] = field(default_factory=list)
    best_count: int = 0
    row_numbers: list[int] = field(default_factory=list)
    unread: dict[str, list[Json]] = field(default_factory=dict)
    warnings: list[Json] = field(default_factory=list)
    assumptions: list[Json] = field(default_factory=list)

    @classmethod
    def from_json(cls, stored: Json) -> Study:
        # Release 1.0.0 stored a `method`, which was always null.
        stored = {key: value for key, value in stored.items() if key != "method"}
        return replace(cls(**stored), axes=[Axis(**axis) for axis in stored["axes"]])

    def to_json(self) -> Json:
        stored = {name: getattr(self, name) for name in self.__dataclass_fields__}
        return stored | {"axes": [vars(axis) for axis in self.axes]}

    @property
    def entry(self) -> Calculation:
        return CALCULATIONS[self.calculation]

    @property
    def form(self) -> RowForm:
        return row_form(self.calculation)

    @property
    def rows(self) -> int:
        return self.axes[0].count * self.axes[0].stride

    @cached_property
    def targets(self) -> list[Target]:
        return [locate(instance(self.entry.request), axis.path) for axis in self.axes]

    @cached_property
    def axis_kinds(self) -> dict[str, Kind]:
        return {target.path: kind_of(target.field) for target in self.targets}

    @cached_property
    def result_kinds(self) -> dict[str, Kind]:
        """An axis keeps its name. A point's own speed is that axis, and a summary's key gets a prefix."""
        return {
            f"{SUMMARY_PREFIX}{key}" if key in self.axis_kinds else key: kind
            for key, kind in self.form.columns.items()
            if not (self.form.point_key and key in self.axis_kinds)
        }

    @cached_property
    def computed(self) -> dict[str, Kind]:
        """The result columns that are stored."""
        wanted = [*self.shown, *(use["column"] for use in (*self.objectives, *self.where))]
        known: dict[str, Kind] = {**self.result_kinds, METHOD_COLUMN: "text"}
        return {key: known[key] for key in wanted if key in known}

    @property
    def columns(self) -> list[str]:
        """The columns of the table that the user gets."""
        results = (key for key in self.shown if key in self.computed)
        return [ROW, *self.axis_kinds, *(each["column"] for each in self.carried), STATUS, WARNINGS, *results]

    @cached_property
    def may_use_auto(self) -> bool:
        """Whether any row leaves the choice of the resistance method to Tunda."""
        if "resistance" not in instance(self.entry.request).fields:
            return False
        requests = [self.base]
        for axis, target in zip(self.axes, self.targets, strict=True):
            if axis.path in (METHOD_PATH, "resistance"):
                values = axis.values or ()
                requests = [
                    self.base if value is None else with_value(self.base, target.keys, value)
                    for value in values
                ]
        return not all(map(named_method, requests))

    def name_row(self, row: int) -> str:
        """For a batch, as its file numbers it."""
        if not self.row_numbers:
            return f"row {row}"
        number = self.row_numbers[self.file_position(row)]
        return f"column {column_letters(number)} of the file" if self.across else f"row {number} of the file"

    def file_position(self, row: Any) -> Any:
        """Which of a batch file's rows this row comes from."""
        return row // self.axes[0].stride


def named_method(request: Json) -> str | None:
    """The resistance method that a request settles on by itself; None where it is left to `auto`."""
    options = request.get("resistance")
    options = options if isinstance(options, dict) else {}
    method = str(options.get("method", "auto")).strip().lower()
    return method if method != "auto" else "table" if options.get("table") else None
