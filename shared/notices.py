"""What a calculation has to say besides its numbers: warnings, assumptions, gaps and faults.

A notice holds a mask of the rows that it concerns, so one call serves a single request and a sweep.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._elementwise import anywhere, both
from shared._severity import severity_of
from shared.arrays import Mask

OK = "ok"
INVALID = "invalid"


@dataclass(frozen=True)
class Fault:
    """One thing to change in a request."""

    field: str
    message: str


class Refusal(ValueError):
    """The request has no answer. `faults` say what to change."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(dict.fromkeys(faults))
        super().__init__("; ".join(f"{fault.field}: {fault.message}" for fault in self.faults))

    @classmethod
    def of(cls, field: str, message: str) -> Refusal:
        return cls([Fault(field, message)])


@dataclass(frozen=True)
class Notice:
    """A message about the rows in `where`. `values` fill its template, each one value or one a row.

    A value named `excess` says how bad the matter is, so that of its repeats the worst can be kept.
    One named `minor` is true where a warning that is otherwise a caution is only a note.
    """

    code: str
    field: str
    template: str
    where: Mask
    values: Mapping[str, Any]

    @property
    def message(self) -> str:
        """The message for the last row concerned, which in a list of speeds is the fastest."""
        values = self.for_last_row().values
        return self.template.format(**values) if values else self.template

    @property
    def identity(self) -> tuple[str, ...]:
        """What a notice of one row has in common with its repeats: everything but its figures."""
        names = (value for value in self.values.values() if isinstance(value, str))
        return self.code, self.field, self.template, *names

    @property
    def excess(self) -> float:
        excess = self.values.get("excess", 0.0)
        return float(excess.max() if isinstance(excess, np.ndarray) else excess)

    @property
    def severity(self) -> str:
        """`caution` if it could change the decision for any row concerned, else `note`."""
        minor = self.values.get("minor", False)
        return severity_of(self.code, not anywhere(both(np.logical_not(minor), self.where)))

    def for_last_row(self) -> Notice:
        """This notice with one value for each of its figures: that of the last row concerned."""
        arrays = [value for value in self.values.values() if isinstance(value, np.ndarray) and value.ndim]
        shape = np.broadcast(self.where, *arrays).shape if arrays else ()
        row = _spread(self.where, shape).ravel().nonzero()[0][-1] if arrays else 0
        values = {name: _cell(value, shape, row) for name, value in self.values.items()}
        return Notice(self.code, self.field, self.template, True, values)

    def messages(self, shape: tuple[int, ...], rows: NDArray[np.intp]) -> list[str]:
        """The message for each of `rows`, which are flat positions in an array of `shape`."""
        if not self.values:
            return [self.template] * len(rows)
        columns = [_spread(value, shape).flat[rows].tolist() for value in self.values.values()]
        return [
            self.template.format(**dict(zip(self.values, row, strict=True)))
            for row in zip(*columns, strict=True)
        ]


def _spread(value: Any, shape: tuple[int, ...]) -> NDArray[Any]:
    value = np.asarray(value)
    return value if value.shape == shape else np.broadcast_to(value, shape)


def _cell(value: Any, shape: tuple[int, ...], row: int) -> Any:
    if not isinstance(value, np.ndarray | np.generic):
        return value
    return value.item() if value.size == 1 else _spread(value, shape).item(row)


@dataclass(frozen=True)
class Assumption:
    """A value that was estimated or defaulted, in the unit of its field."""

    field: str
    value: Any
    basis: str


@dataclass(frozen=True)
class Outcome:
    """Which points have an answer, and why the others have none."""

    gaps: tuple[Notice, ...] = ()

    @property
    def ok(self) -> Mask:
        failed: Mask = np.False_
        for gap in self.gaps:
            failed = failed | gap.where
        return np.logical_not(failed)

    def raise_gaps(self) -> None:
        """Refuse the request with the reasons for its gaps, if it has any."""
        if self.gaps:
            raise Refusal(Fault(gap.field, gap.message) for gap in self.gaps)

    def labels(self, count: int) -> list[str]:
        """The status of each point. The first gap met is the cause; later ones follow from it."""
        labels = np.full(count, OK, dtype=object)
        for gap in reversed(self.gaps):
            labels[np.broadcast_to(gap.where, (count,))] = gap.code
        return labels.tolist()


class Notices:
    """Collects the notices of one calculation.

    Fields are named as in the request (`hull.beam_m`). A template is formatted only when values are
    passed, so a user's text goes in as a value, never into the template.

    `independent_rows` is set by sweeps: each point is then a design of its own, and whatever spans
    points or fills no column may be left out.

    `summary_only` is set where a sweep's row is a whole request. Only the result's `summary`, its checks'
    verdicts, the warnings and the assumptions are then read, so what is for show may be left out.
    """

    def __init__(self, *, independent_rows: bool = False, summary_only: bool = False) -> None:
        self.independent_rows, self.summary_only = independent_rows, summary_only
        self.warnings: list[Notice] = []
        self.gaps: list[Notice] = []
        self.faults: list[Notice] = []
        self.assumptions: dict[str, Assumption] = {}
        self._prefix = ""

    def under(self, section: str) -> Notices:
        """A view for a nested section: `under("tow")` files `hull.beam_m` as `tow.hull.beam_m`."""
        return self._view(f"{self._prefix}{section}.")

    def outermost(self) -> Notices:
        """The view of the whole request."""
        return self._view("")

    def path(self, field: str) -> str:
        """The whole path of a field of this view's section, or of the section itself if `field` is empty."""
        return self._prefix + field if field else self._prefix.removesuffix(".")

    def warn(self, code: str, field: str, template: str, where: Mask = True, **values: Any) -> None:
        """The answer stands, with a doubt."""
        self._add(self.warnings, code, field, template, where, values)

    def void(self, status: str, field: str, template: str, where: Mask = True, **values: Any) -> None:
        """These points have no answer. They get `status` and null values; the others go on."""
        self._add(self.gaps, status, field, template, where, values)

    def refuse(self, field: str, template: str, where: Mask = True, **values: Any) -> None:
        """The input is impossible. Work goes on, so that every fault is reported at once."""
        self._add(self.faults, INVALID, field, template, where, values)

    def assume(self, field: str, value: Any, basis: str) -> None:
        path = self.path(field)
        if path not in self.assumptions:
            self.assumptions[path] = Assumption(path, value, basis)

    def adopt(self, other: Notices) -> None:
        """Keep the warnings and assumptions of a trial that turned out to be the answer."""
        self.warnings += other.warnings
        self.assumptions.update(other.assumptions)

    def outcome(self) -> Outcome:
        return Outcome(tuple(self.gaps))

    def raise_faults(self) -> None:
        if self.faults:
            raise Refusal(Fault(fault.field, fault.message) for fault in self.faults)

    def _view(self, prefix: str) -> Notices:
        view = object.__new__(type(self))
        vars(view).update(vars(self), _prefix=prefix)
        return view

    def _add(
        self, kind: list[Notice], code: str, field: str, template: str, where: Mask, values: dict[str, Any]
    ) -> None:
        if where is not False and anywhere(where := np.asarray(where)):
            kind.append(Notice(code, self.path(field), template, where, values))
