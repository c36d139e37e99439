"""What a schema's `dump` and `load` give, by the same fields and hooks, several times sooner.

For each field of each object, marshmallow works out anew what the schema alone decides. Here that is done
once for a schema. Whatever is wrong with a request is left for marshmallow to say.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from marshmallow import Schema, fields, missing
from marshmallow.utils import get_value


def dump(schema: Schema, source: Any) -> dict[str, Any]:
    before, writers, after = _plan_of_dump(schema)
    for hook in before:
        source = hook(source)
    keyed, written = hasattr(source, "__getitem__"), {}
    for key, attribute, dotted, default, write in writers:
        value = (
            get_value(source, attribute, missing) if keyed or dotted else getattr(source, attribute, missing)
        )
        if value is missing:
            value = default
        if value is not missing:
            written[key] = None if value is None else write(value)
    for hook in after:
        written = hook(written)
    return written


def dump_field(field: fields.Field[Any], value: Any) -> Any:
    return None if value is None else _writer(field)(value)


def load(schema: Schema, body: dict[str, Any]) -> dict[str, Any]:
    """Raises a `ValidationError` at the first fault, without its path."""
    readers, validators = _plan_of_load(schema)
    values = {}
    for key, attribute, field, nested in readers:
        value = body.get(key, missing)
        if value is missing:
            if field.required:
                field.deserialize(value)
        elif value is None or field.validators:
            values[attribute] = field.deserialize(value, key, body)
        elif nested and type(value) is dict:
            values[attribute] = load(nested, value)
        else:
            values[attribute] = field._deserialize(value, key, body)
    for validate in validators:
        validate(values, body)
    return values


@cache
def _plan_of_dump(schema: Schema) -> tuple[list[Any], list[Any], list[Any]]:
    writers = [
        (key, field.attribute or key, "." in (field.attribute or key), field.dump_default, _writer(field))
        for key, field in schema.dump_fields.items()
    ]
    return _hooks(schema, "pre_dump"), writers, _hooks(schema, "post_dump")


@cache
def _plan_of_load(schema: Schema) -> tuple[list[Any], list[Any]]:
    readers = [
        (key, field.attribute or key, field, field.schema if isinstance(field, fields.Nested) else None)
        for key, field in schema.load_fields.items()
    ]
    return readers, _hooks(schema, "validates_schema")


def _writer(field: Any) -> Callable[[Any], Any]:
    if type(field)._serialize is fields.Nested._serialize:
        return partial(dump, field.schema)
    if type(field)._serialize is fields.List._serialize:
        write = _writer(field.inner)
        return lambda items: [None if item is None else write(item) for item in items]
    serialize = field._serialize
    return lambda value: serialize(value, None, None)


def _hooks(schema: Schema, kind: str) -> list[Any]:
    return [getattr(schema, name) for name, _, _ in schema._hooks[kind]]
