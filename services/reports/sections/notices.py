"""Warnings, assumptions, and the request as it was given."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from marshmallow import Schema

from services.reports.content import Fact, Facts, Heading, Section, Table
from services.reports.rounding import is_number
from services.reports.words import TIMES, heading_of_input, in_words
from shared.schemas.results import Json, cautions_first

_FIELD = Heading("Field", kind="path")
_LONGEST_LIST = 24


def warnings_of(warnings: list[Json]) -> Table:
    rows = [
        (in_words(warning["code"]), warning["message"], warning["field"], in_words(warning["severity"]))
        for warning in cautions_first(warnings)
    ]
    return Table(
        "Warnings", (Heading("Kind"), Heading("Warning"), _FIELD, Heading("Severity")), rows, (3, 0, 1, 2)
    )


def of_severity(warnings: Table, severity: str) -> Table:
    """The cautions, or the notes, of a table of warnings."""
    return replace(
        warnings, rows=[row for row in warnings.rows if row[-1] == in_words(severity)], shown=(0, 1, 2)
    )


def assumptions_of(assumptions: list[Json], request: Schema, currency: str) -> Table:
    rows = []
    for assumption in assumptions:
        heading, value = heading_of_input(request, assumption["field"], currency), assumption["value"]
        rows.append(
            (heading.label, _shortened(value), heading.unit, assumption["basis"], assumption["field"])
        )
    headings = (
        Heading("Quantity"),
        Heading("Value", kind="mixed"),
        Heading("Unit"),
        Heading("Basis"),
        _FIELD,
    )
    return Table("Assumptions", headings, rows, range(5))


def request_section(body: Json, request: Schema, currency: str) -> Section:
    facts = []
    for path, value in _leaves(body, ""):
        heading = heading_of_input(request, path, currency)
        # A quantity that was given as text may carry a unit of its own.
        numeric = all(map(is_number, value if isinstance(value, list) else [value]))
        facts.append(
            Fact(Heading(heading.label, heading.unit if numeric else "", path, "given"), _shortened(value))
        )
    return Section("The request", Facts("", facts), place="appendix")


def _leaves(value: Any, path: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, list) and any(isinstance(entry, dict) for entry in value):
        value = dict(enumerate(value))
    if isinstance(value, list) and any(isinstance(entry, list) for entry in value):
        yield path, f"{len(value)}{TIMES}{len(value[0])}"
    elif isinstance(value, dict):
        for key, entry in value.items():
            yield from _leaves(entry, f"{path}.{key}" if path else str(key))
    else:
        yield path, "none" if value == [] else value


def _shortened(value: Any) -> Any:
    if isinstance(value, list) and len(value) > _LONGEST_LIST:
        return [*value[: _LONGEST_LIST - 2], f"… {len(value):,} in all …", value[-1]]
    return value[0] if isinstance(value, list) and len(value) == 1 else value
