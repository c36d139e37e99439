"""The fields that results are made of. They read SI dataclasses and write JSON in the keys' units."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from marshmallow import Schema, fields
from numpy.typing import NDArray

from shared._severity import CAUTION, severity_of
from shared.notices import OK, Assumption, Notice, Notices, Outcome
from shared.schemas.fields import Measured, tidy
from shared.schemas.units import NUMBER, Unit

Json = dict[str, Any]

# Fewer numbers are tidied sooner one by one.
_LEAST_AT_ONCE = 40
# These are all that a float holds exactly.
_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])


class Figure(Measured):
    """A computed number; null where there is none.

    In `Points`, a figure is null wherever the status is not "ok", unless it is an `input`.
    """

    def __init__(self, unit: Unit = NUMBER, doc: str = "", *, input: bool = False, **options: Any) -> None:
        super().__init__(unit, doc, allow_none=True, **options)
        self.input = input

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> float:
        return np.float64(value * self.unit.factor)


class Whole(fields.Integer):
    """A computed count; null where there is none."""

    def __init__(self, doc: str = "", **options: Any) -> None:
        super().__init__(metadata={"description": doc}, allow_none=True, **options)

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> Any:
        return None if value is None or np.isnan(value) else int(value)


class Label(fields.String):
    """A name or a sentence; null where there is none."""

    def __init__(self, doc: str = "", **options: Any) -> None:
        super().__init__(metadata={"description": doc}, allow_none=True, **options)


class Verdict(fields.Boolean):
    """True or false; null where the question does not arise."""

    def __init__(self, doc: str = "", **options: Any) -> None:
        super().__init__(metadata={"description": doc}, allow_none=True, **options)

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> Any:
        return None if value is None else bool(value)


class Status(fields.String):
    """The `Outcome` of a set of points: "ok" for each, or the reason why it has no values."""

    def __init__(self) -> None:
        super().__init__(metadata={"description": '"ok", or why this point has no values.'})


class Group(fields.Nested):
    """A nested result; null where there is none."""

    def __init__(self, schema: type[Schema], doc: str = "", **options: Any) -> None:
        super().__init__(schema, metadata={"description": doc}, allow_none=True, **options)


class Groups(fields.List[Any]):
    """A list of results, from a sequence of dataclasses."""

    def __init__(self, schema: type[Schema], doc: str = "", **options: Any) -> None:
        super().__init__(fields.Nested(schema), metadata={"description": doc}, **options)


class Points(Groups):
    """A list of flat points, from one dataclass whose attributes are arrays that broadcast."""

    def __init__(self, schema: type[Schema], doc: str = "", **options: Any) -> None:
        super().__init__(schema, doc, allow_none=True, **options)

    def columns(self, points: Any) -> Iterator[tuple[str, fields.Field[Any], Any]]:
        """Each key with its field and its values in SI: what both JSON and a sweep's rows are made of."""
        nested: Any = self.inner
        for key, field in nested.schema.dump_fields.items():
            yield key, field, field.get_value(points, field.attribute or key)

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> list[Any] | None:
        if value is None:
            return None
        columns = list(self.columns(value))
        outcome = next((values for _, _, values in columns if isinstance(values, Outcome)), Outcome())
        sizes = [_size(values) for values in (outcome.ok, *(values for _, _, values in columns))]
        count = max(sizes) if all(sizes) else 0
        ok = np.full(count, outcome.ok) if outcome.gaps else None
        figures = iter(_figures([each for each in columns if isinstance(each[1], Figure)], ok, count))
        cells = [
            next(figures) if isinstance(field, Figure) else _others(values, ok, count)
            for _, field, values in columns
        ]
        keys = [key for key, _, _ in columns]
        return [dict(zip(keys, row, strict=True)) for row in zip(*cells, strict=True)]


def _figures(columns: list[Any], ok: NDArray[Any] | None, count: int) -> list[list[Any]]:
    table = np.empty((len(columns), count))
    for row, (_, _, values) in enumerate(columns):
        table[row] = values
    table /= np.array([field.unit.factor for _, field, _ in columns])[:, np.newaxis]
    if ok is not None:
        table[~(ok | np.array([field.input for _, field, _ in columns], bool)[:, np.newaxis])] = np.nan
    cells = tidy_all(table.ravel())
    return [cells[row * count : (row + 1) * count] for row in range(len(columns))]


def tidy_all(values: NDArray[Any]) -> list[float | None]:
    """`tidy` of each. That itself takes those that are near a tie, or too large or small to scale exactly."""
    if len(values) < _LEAST_AT_ONCE:
        return [tidy(value) for value in values.tolist()]
    with np.errstate(all="ignore"):
        scale = _POWERS_OF_TEN.take((12 - np.floor(np.log10(np.abs(values)))).astype(int), mode="clip")
        scaled = values * scale
        digits = np.rint(scaled)
        size = np.abs(scaled)
        sure = (size > 1e12) & (size < 1e13) & (np.abs(scaled - digits) < 0.49) | (values == 0)
    cells = (digits / scale + 0.0).tolist()
    for at in np.flatnonzero(~sure).tolist():
        cells[at] = tidy(values.item(at))
    return cells


def _others(values: Any, ok: NDArray[Any] | None, count: int) -> list[Any]:
    if isinstance(values, Outcome):
        return values.labels(count) if values.gaps else [OK] * count
    cells = np.full(count, values, object)
    if ok is not None:
        cells[~ok] = None
    return cells.tolist()


def _size(values: Any) -> int:
    return (
        values.size
        if isinstance(values, np.ndarray)
        else len(values)
        if isinstance(values, list | tuple)
        else 1
    )


class WarningSchema(Schema):
    code = fields.String(required=True)
    field = fields.String(required=True)
    message = fields.String(required=True)
    severity = fields.String(
        metadata={"description": "`caution` if it could change the decision for this ship, else `note`."}
    )


class AssumptionSchema(Schema):
    field = fields.String(required=True)
    value = fields.Raw(required=True, allow_none=True)
    basis = fields.String(required=True)


def dump_notices(notices: Notices) -> Json:
    """The `warnings` and `assumptions` of a result document. A gap's reason is among the warnings."""
    return {
        "warnings": dump_warnings((*notices.gaps, *notices.warnings)),
        "assumptions": dump_assumptions(notices.assumptions.values()),
    }


def dump_warnings(notices: Iterable[Notice]) -> list[Json]:
    """This is where a warning is put into words."""
    written = {(notice.code, notice.field, notice.message): notice.severity for notice in notices}
    return cautions_first(
        {"code": code, "field": field, "message": message, "severity": severity}
        for (code, field, message), severity in written.items()
    )


def cautions_first(warnings: Iterable[Json]) -> list[Json]:
    """In their order otherwise. A warning that an earlier release stored gets the severity of its code."""
    graded = ({**each, "severity": each.get("severity") or severity_of(each["code"])} for each in warnings)
    return sorted(graded, key=lambda warning: warning["severity"] != CAUTION)


def dump_assumptions(assumptions: Iterable[Assumption]) -> list[Json]:
    return [{"field": each.field, "value": plain(each.value), "basis": each.basis} for each in assumptions]


def plain(value: Any) -> Any:
    """An assumed value as JSON has it."""
    if isinstance(value, float):
        return tidy(value)
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return tidy(value) if isinstance(value, float) else value
