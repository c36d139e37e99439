"""The form's labels in the trade's words, and which fields come first. `labels.toml` holds both."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from marshmallow import Schema

from services.reports.words import in_words
from shared.schemas.calculation import Request
from shared.schemas.estimate.request import AlternativeBriefSchema


@cache
def tables() -> dict[str, dict[str, Any]]:
    return tomllib.loads(Path(__file__).with_name("labels.toml").read_text(encoding="utf-8"))


def table_name(schema: Schema) -> str:
    """A section means the same in every calculation, so all requests share one table."""
    if isinstance(schema, Request | AlternativeBriefSchema):
        return "Request"
    return type(schema).__name__.removesuffix("Schema")


def own_label(table: str, key: str) -> str | None:
    return tables().get(table, {}).get(key)


def first_keys(schema: Schema) -> list[str]:
    """The fields that a section shows while they are empty, in order. A required one is always among them."""
    listed = own_label(table_name(schema), "_first")
    required = [key for key, field in schema.load_fields.items() if field.required]
    keys = [*listed.split(), *required] if listed else schema.load_fields
    return [key for key in dict.fromkeys(keys) if key in schema.load_fields]


def choice_label(choice: str) -> str:
    return own_label("choices", choice) or in_words(choice)
