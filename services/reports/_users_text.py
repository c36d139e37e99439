"""The texts in a job that are its user's own, which no report translates."""

from collections.abc import Iterator, Sequence
from typing import Any

from marshmallow import fields

from services._hulls.results import schemas_of
from services.reports.view import value_at
from shared.schemas.fields import Text
from shared.schemas.results import Json
from shared.schemas.sweep_columns import STATUS, WARNINGS


def users_text(document: Json, request: Json, rows: Sequence[Json] = ()) -> Iterator[str]:
    """`request` is the one posted, or a sweep's `base`. A row's cells may come from the user's file."""
    yield from _texts_in(request, schemas_of(document["calculation"])[0])
    result = document["result"]
    if document["calculation"] == "estimate" and "ok_rows" not in result:
        # These may come from the yard's catalogue files.
        yield from (vessel["name"] for vessel in value_at(result, "fleet.comparables") or ())
        if (engine := value_at(result, "design.engine")) and engine.get("model"):
            yield engine["name"]
    if "ok_rows" in result:
        cells = (
            cell
            for row in (*rows, *result["best"])
            for key, cell in row.items()
            if key not in (STATUS, WARNINGS)
        )
        yield from (each["header"] for each in result.get("carried") or ())
        yield from (cell for cell in (result["name"], *cells) if isinstance(cell, str))


def _texts_in(section: Any, schema: Any) -> Iterator[str]:
    for key, given in section.items() if isinstance(section, dict) else ():
        field = getattr(schema.fields.get(key), "inner", schema.fields.get(key))
        for value in given if isinstance(given, list) else [given]:
            if isinstance(field, fields.Nested):
                yield from _texts_in(value, field.schema)
            elif isinstance(field, Text) and isinstance(value, str):
                yield value
