"""What a request's own spelling shows, and its loaded values no longer do."""

from collections.abc import Iterator, Mapping
from typing import Any

from marshmallow import fields

from shared.notices import Fault, Notices
from shared.schemas._written import split_multiple
from shared.schemas.fields import Quantity


def warn_of_readings(schema: Any, body: Mapping[str, Any], notices: Notices) -> None:
    """Warn of each quantity that could have been meant otherwise. `schema` has accepted `body`."""
    for key, value in body.items():
        warn_of_reading(schema.load_fields.get(key), key, value, notices)


def warn_of_reading(field: Any, key: str, value: Any, notices: Notices) -> None:
    """As `warn_of_readings`, for the value of one field."""
    if isinstance(value, str) and isinstance(field, Quantity):
        field.warn_of_reading(value, key, notices)
    elif isinstance(value, Mapping) and isinstance(field, fields.Nested):
        warn_of_readings(field.schema, value, notices.under(key))
    elif isinstance(value, list) and isinstance(field, Quantity | fields.List):
        for position, item in enumerate(value):
            warn_of_reading(getattr(field, "inner", field), f"{key}.{position}", item, notices)


def engine_count_faults(body: Mapping[str, Any], values: Mapping[str, Any]) -> Iterator[Fault]:
    """The faults of engines given as "2 x 380 hp" to a ship with another number of them, or with none.

    `values` is `body` as it was loaded.
    """
    yield from _miscounted(body, values, "")
    for position, (own, loaded) in enumerate(
        zip(body.get("alternatives", ()), values.get("alternatives", ()), strict=True)
    ):
        dropped = {*loaded.get("without", ()), *(("engine", "engines") if _engines(own) else ())}
        kept = [{key: each[key] for key in each.keys() - dropped} for each in (body, values)]
        yield from _miscounted({**kept[0], **own}, {**kept[1], **loaded}, f"alternatives.{position}.")


def _engines(body: Mapping[str, Any]) -> dict[str, Any]:
    listed = {f"engines.{position}": engine for position, engine in enumerate(body.get("engines", ()))}
    return listed | ({"engine": body["engine"]} if "engine" in body else {})


def _miscounted(body: Mapping[str, Any], values: Mapping[str, Any], prefix: str) -> Iterator[Fault]:
    count = values.get("propeller", {}).get("count") or values.get("operation", {}).get("engine_count")
    for path, engine in _engines(body).items():
        power, field = engine.get("power_kw"), f"{prefix}{path}.power_kw"
        written = split_multiple(power)[0] if isinstance(power, str) else None
        if written and count is None:
            yield Fault(
                field,
                f"This counts {written} engines, and the number of screws is never assumed. "
                f"Give `propeller.count` as {written}, or write the power of one engine.",
            )
        elif written and written != count:
            yield Fault(
                field,
                f"This counts {written} engines, and the ship has {count}: one for each screw. "
                "Change it, or `propeller.count`.",
            )
