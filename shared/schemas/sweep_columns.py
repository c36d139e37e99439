"""What a row of a sweep or a batch holds, for each calculation."""

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from marshmallow import fields

from shared.schemas.fields import Count, Measured, Quantities
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import Points, Status
from shared.schemas.section import instance

ROW, STATUS, WARNINGS = "row", "status", "warnings"

Kind = Literal["number", "whole", "flag", "text"]


@dataclass(frozen=True)
class RowForm:
    """A row is one of the result's `points`, or else its `summary`.

    `points` reads the columns of many rows from arrays, and is None where rows are whole requests in turn.
    `point_key` is the request's list that gives one point a value, such as `speed_knots`. A summary has none.
    """

    columns: dict[str, Kind]
    points: Points | None = None
    point_key: str | None = None


@cache
def row_form(calculation: str) -> RowForm:
    entry = CALCULATIONS[calculation]
    result = instance(entry.result).fields
    points = result.get("points")
    if not isinstance(points, Points):
        summary: Any = result["summary"]
        return RowForm(_columns_of(summary), Points(type(summary.schema)) if entry.vectorised else None)
    columns = _columns_of(points.inner)
    request = instance(entry.request).fields
    return RowForm(columns, points, next(key for key in columns if isinstance(request.get(key), Quantities)))


def kind_of(field: fields.Field[Any]) -> Kind:
    if isinstance(field, Count | fields.Integer):
        return "whole"
    if isinstance(field, Measured | fields.Number):
        return "number"
    return "flag" if isinstance(field, fields.Boolean) else "text"


def _columns_of(section: Any) -> dict[str, Kind]:
    return {
        key: kind_of(field)
        for key, field in section.schema.dump_fields.items()
        if not isinstance(field, Status)
    }
