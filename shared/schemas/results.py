"""The fields that results are made of. They read SI dataclasses and write JSON in the keys' units."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from marshmallow import Schema, fields

from shared._severity import CAUTION, severity_of
from shared.notices import Assumption, Notice, Notices, Outcome
from shared.schemas.fields import Measured, tidy
from shared.schemas.units import NUMBER, Unit

Json = dict[str, Any]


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
        ok = _listed(outcome.ok)
        lists = [_listed(values) for _, _, values in columns]
        sizes = [len(values) for values in (ok, *lists)]
        count = max(sizes) if all(sizes) else 0
        ok = _spread(ok, count)
        cells = [
            outcome.labels(count) if values is outcome else _cells(field, _spread(listed, count), ok)
            for (_, field, values), listed in zip(columns, lists, strict=True)
        ]
        keys = [key for key, _, _ in columns]
        return [dict(zip(keys, row, strict=True)) for row in zip(*cells, strict=True)]


def _cells(field: fields.Field[Any], values: list[Any], ok: list[bool]) -> list[Any]:
    if not isinstance(field, Figure):
        return [value if shown else None for value, shown in zip(values, ok, strict=True)]
    factor, always = field.unit.factor, field.input
    return [
        tidy(value / factor) if (shown or always) and value is not None else None
        for value, shown in zip(values, ok, strict=True)
    ]


def _listed(values: Any) -> list[Any]:
    if isinstance(values, np.ndarray | np.generic):
        return values.ravel().tolist()
    return list(values) if isinstance(values, list | tuple) else [values]


def _spread(values: list[Any], count: int) -> list[Any]:
    return values * count if len(values) == 1 else values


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
