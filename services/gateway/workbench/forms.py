"""The workbench's forms: every field of the request schemas, with its label, unit and choices."""

from collections.abc import Callable
from typing import Any

from marshmallow import Schema, fields

from services._hulls.options import HULL_IMPORT, HullImportOptionsSchema
from services.gateway.workbench.labels import choice_label, first_keys, own_label, table_name
from services.reports.columns import heading_of_column, main_columns
from services.reports.words import heading_of
from shared.schemas.fields import Choice, Quantities, Quantity
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import Json
from shared.schemas.section import instance
from shared.schemas.sweep import SweepRequestSchema
from shared.schemas.sweep_columns import row_form

REQUEST_SCHEMAS = {name: entry.request for name, entry in CALCULATIONS.items()} | {
    "sweep": SweepRequestSchema
}

_KINDS = ((Quantities, "numbers"), (Quantity, "number"), (fields.Boolean, "flag"), (fields.String, "text"))


class Forms:
    """`routes` name the section that is their request, and `sections` hold each schema's fields once.

    `say` puts an English text into the reader's language.
    """

    def __init__(self, say: Callable[[str], str]) -> None:
        self._say = say
        self.sections: dict[str, list[Json]] = {}
        self.routes = {name: self._route(name, schema) for name, schema in REQUEST_SCHEMAS.items()}
        self.routes[HULL_IMPORT] = self._route(HULL_IMPORT, HullImportOptionsSchema) | {"is_upload": True}

    def _route(self, name: str, schema: type[Schema]) -> Json:
        section = self._section(instance(schema))
        route = {"label": self._say(choice_label(name)), "kind": "part", "section": section}
        if name not in CALCULATIONS:
            return route
        return route | {"point_key": row_form(name).point_key, "columns": self._columns(name)}

    def _section(self, schema: Schema) -> str:
        name = f"{type(schema).__module__}.{type(schema).__name__}"
        if name not in self.sections:
            first = first_keys(schema)
            self.sections[name] = [
                self._field(table_name(schema), key, schema.load_fields[key]) | {"first": key in first}
                for key in dict.fromkeys([*first, *schema.load_fields])
            ]
        return name

    def _field(self, table: str, key: str, field: fields.Field[Any]) -> Json:
        hint, innermost = field.metadata.get("description", ""), field
        while isinstance(innermost, fields.List):
            innermost = innermost.inner
        heading = heading_of(key, innermost)
        return {
            "key": key,
            "name": f"{table}.{key}",
            "label": self._say(own_label(table, key) or heading.label),
            "unit": self._unit(heading.unit),
            "money": heading.kind == "money" or table == "Prices",
            "hint": hint and self._say(hint),
            "required": field.required,
        } | self._shape(field)

    def _shape(self, field: Any) -> Json:
        """What kind of control a field needs, and what that control has to know."""
        if isinstance(field, fields.Nested):
            return {"kind": "part", "section": self._section(field.schema)}
        if isinstance(field, fields.List):
            return {"kind": "list", "item": self._shape(field.inner), "least": getattr(field, "least", 0)}
        shape: Json = {"kind": next((kind for known, kind in _KINDS if isinstance(field, known)), "any")}
        if default := getattr(field, "fallback", None):
            shape["default"] = default.value
        if isinstance(field, Choice):
            choices = [[choice, self._say(choice_label(choice))] for choice in field.choices]
            shape |= {"kind": "choice", "choices": choices}
        if isinstance(field, Quantity):
            shape |= {"low": field.low, "high": field.high, "symbol": field.unit.symbol}
            shape |= {"nullable": field.allow_none, "other_units": bool(field.unit.others)}
        return shape

    def _columns(self, calculation: str) -> list[Json]:
        """The figures of a result's summary or of one of its points, the foremost first."""
        kinds, main = row_form(calculation).columns, main_columns(calculation)
        headings = {key: heading_of_column(calculation, key) for key in [*main, *kinds] if key in kinds}
        return [
            {
                "key": key,
                "label": self._say(own_label("results", key) or heading.label),
                "unit": self._unit(heading.unit),
                "money": heading.kind == "money",
                "kind": kinds[key],
                "main": key in main,
            }
            for key, heading in headings.items()
        ]

    def _unit(self, symbol: str) -> str:
        return self._say(symbol) if symbol in ("knots", "years", "h", "nmi") else symbol
